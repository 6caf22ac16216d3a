#include "design/name_index.h"

#include <algorithm>
#include <numeric>
#include <string_view>

#include "common/text.h"
#include "expression/lag_call.h"
#include "language/advice.h"

namespace manyreg {
namespace {

constexpr char kAnyText = '\x01';  // a wildcard, as opposed to a star inside backticks
constexpr std::size_t kMostPermutedParts = 4;
constexpr std::size_t kMostSuggested = 20'000;

NameParts sorted(NameParts parts) {
  std::sort(parts.begin(), parts.end());
  return parts;
}

std::vector<int> coefficientsOf(const TermNames& term) {
  std::vector<int> places(term.count);
  std::iota(places.begin(), places.end(), term.first);
  return places;
}

bool isIntercept(const Expression& node) {
  return node.kind == Expression::kBrackets && node.operands[0].kind == Expression::kName &&
         node.operands[0].text == "Intercept";
}

// (x > 1) is I(x > 1), as in a model.
bool isIndicator(const Expression& node) { return node.kind == Expression::kBrackets && isCondition(node.operands[0]); }

std::string insideI(const Expression& node) { return "I(" + canonicalText(node) + ")"; }

// Spaces and backticks play no part in matching a wildcard.
std::string compact(std::string text) {
  text.erase(std::remove_if(text.begin(), text.end(), [](char c) { return c == ' ' || c == '`'; }), text.end());
  return text;
}

bool globMatches(std::string_view pattern, std::string_view text) {
  const std::size_t first = pattern.find(kAnyText);
  if (first == std::string_view::npos) return pattern == text;
  if (!text.starts_with(pattern.substr(0, first))) return false;
  text.remove_prefix(first);
  pattern.remove_prefix(first + 1);
  for (std::size_t next = pattern.find(kAnyText); next != std::string_view::npos; next = pattern.find(kAnyText)) {
    const std::size_t found = text.find(pattern.substr(0, next));
    if (found == std::string_view::npos) return false;
    text.remove_prefix(found + next);
    pattern.remove_prefix(next + 1);
  }
  return text.ends_with(pattern);
}

// A pattern with a colon may name the parts in any order.
bool nameMatches(const std::string& pattern, const NameParts& parts) {
  if (globMatches(pattern, compact(joinedName(parts)))) return true;
  if (pattern.find(':') == std::string::npos || parts.size() > kMostPermutedParts) return false;
  NameParts order = sorted(parts);
  do {
    if (globMatches(pattern, compact(joinedName(order)))) return true;
  } while (std::next_permutation(order.begin(), order.end()));
  return false;
}

std::string patternText(std::span<const Token> tokens) {
  std::string text;
  for (const Token& token : tokens) {
    std::string piece = token.kind == Token::kText ? writtenText(token.text) : token.text;
    if (token.kind != Token::kName) std::replace(piece.begin(), piece.end(), '*', kAnyText);
    text += token.kind == Token::kLevel ? "[" + piece + "]" : piece;
  }
  return compact(text);
}

}  // namespace

NameIndex::NameIndex(const ModelNames& names) : names_(names) {
  for (const TermNames& term : names.terms) {
    terms_[sorted(term.parts)] = &term;
    columns_.insert(term.columns.begin(), term.columns.end());
  }
  for (const EffectNames& effect : names.effects) columns_.insert(effect.columns.begin(), effect.columns.end());
  for (const VariableNames& variable : names.variables) {
    for (const std::string& level : variable.levels) {
      if (level.find(']') != std::string::npos) levels_.insert(level);
    }
  }
}

bool NameIndex::isName(const Expression& expression) {
  const Expression::Kind kind = expression.kind;
  return kind == Expression::kName || kind == Expression::kCall || kind == Expression::kLevel ||
         kind == Expression::kInteraction || kind == Expression::kDot || isIntercept(expression) ||
         isIndicator(expression);
}

std::vector<int> NameIndex::find(const Expression& name) const {
  if (names_.intercept && (isIntercept(name) || (name.kind == Expression::kName && name.text == kInterceptName)))
    return {0};
  NameParts parts;
  NameParts variables;
  for (Expression part : name.kind == Expression::kInteraction ? name.operands : std::vector{name}) {
    Expression& variable = part.kind == Expression::kLevel ? part.operands[0] : part;
    if (variable.calls("event") && variable.operands.size() == 2)
      variable.operands.pop_back();  // its name has no window
    parts.push_back((isIndicator(part) ? "I" : "") + canonicalText(part));
    variables.push_back(part.kind == Expression::kLevel ? canonicalText(part.operands[0]) : parts.back());
  }
  const auto found = terms_.find(sorted(variables));
  std::vector<int> places;
  if (found == terms_.end()) {
    if (isLagCall(name)) places = lagsNamed(name);
  } else if (parts == variables) {
    places = coefficientsOf(*found->second);
  } else {
    places = coefficientNamed(parts, variables, *found->second);
  }
  if (!places.empty()) return places;
  const std::string text = joinedName(parts);
  throw InputError("unknown-term",
                   "The model has no term or coefficient " + inQuotes(text) + "." + missingHint(name, text), name.span);
}

// A factor can have a million levels, so its coefficients are indexed only once one of them is named.
std::vector<int> NameIndex::coefficientNamed(const NameParts& parts, const NameParts& variables,
                                             const TermNames& term) const {
  if (indexed_.insert(term.first).second) {
    for (const int place : coefficientsOf(term)) coefficients_[names_.coefficients[place]] = place;
  }
  NameParts inOrder;
  for (const std::string& variable : term.parts) {
    inOrder.push_back(parts[std::find(variables.begin(), variables.end(), variable) - variables.begin()]);
  }
  const auto found = coefficients_.find(inOrder);
  return found == coefficients_.end() ? std::vector<int>{} : std::vector{found->second};
}

// lag(x, 2) is the same column whether the model has it alone or in a range.
std::vector<int> NameIndex::lagsNamed(const Expression& call) const {
  const LagCall wanted = readLagCall(call);
  const std::string start = call.text + "(" + canonicalText(*wanted.of);
  std::map<int, std::vector<int>> byStep;
  for (const TermNames& term : names_.terms) {
    if (term.parts.size() > 1 || !term.parts[0].starts_with(start)) continue;
    const std::vector<Token> tokens = tokenize(term.parts[0]);
    const Expression written = parseExpression({tokens.data(), tokens.size()});
    const LagCall lag = readLagCall(written);
    if (canonicalText(*lag.of) != canonicalText(*wanted.of)) continue;
    for (int at = 0; at < static_cast<int>(lag.steps.size()); ++at) {
      byStep.emplace(lag.steps[at], lag.isRange ? std::vector{term.first + at} : coefficientsOf(term));
    }
  }
  std::vector<int> places;
  for (const int step : wanted.steps) {
    if (byStep.count(step) == 0) return {};
    places.insert(places.end(), byStep[step].begin(), byStep[step].end());
  }
  return places;
}

std::string NameIndex::missingHint(const Expression& name, const std::string& text) const {
  const Expression& variable = name.kind == Expression::kLevel ? name.operands[0] : name;
  const std::string variableText = canonicalText(variable);
  const std::vector<std::string> columns = columnsRead(variable);
  if (!names_.effects.empty() && isIntercept(name)) return " The fixed effects take its place.";
  for (const EffectNames& effect : names_.effects) {
    if (effect.columns != columns) continue;
    return " It follows the bar, where effects get no coefficients. To test it, move it before the bar, as " +
           (variable.kind == Expression::kName ? "factor(" + variableText + ")" : "a factor") + ".";
  }
  for (const VariableNames& factor : names_.variables) {
    if (name.kind != Expression::kLevel || factor.name != variableText || factor.base < 0) continue;
    if (factor.levels[factor.base] == name.text) return " That is the base level, which has no coefficient.";
  }
  if (std::string advice = foreignNameAdvice(variable.text); !advice.empty()) return advice;

  // The same column under another function is a better guess than a near spelling: year for factor(year).
  const bool isInModel = terms_.count({variableText}) > 0;
  std::vector<std::string> candidates;
  for (const TermNames& term : names_.terms) {
    candidates.push_back(joinedName(term.parts));
    if (isInModel || term.parts.size() > 1 || term.columns != columns || name.kind == Expression::kInteraction)
      continue;
    return " Did you mean " + term.parts[0] +
           (name.kind == Expression::kLevel && term.count > 1 ? "[" + name.text + "]?" : "?");
  }
  for (std::size_t place = 0; place < std::min(names_.coefficients.size(), kMostSuggested); ++place) {
    candidates.push_back(joinedName(names_.coefficients[place]));
  }
  const std::string nearest = suggestion(text, candidates);
  return nearest.empty() ? " Add it to the model, or check its spelling." : nearest;
}

bool NameIndex::hasTermFor(const Expression& arithmetic) const { return terms_.count({insideI(arithmetic)}) > 0; }

std::string NameIndex::termHint(const Expression& arithmetic) const {
  if (hasTermFor(arithmetic)) return " For the model’s term, write " + insideI(arithmetic) + ".";
  if (arithmetic.kind != Expression::kPower) return "";
  return " For the power of a regressor, put " + insideI(arithmetic) + " in the model, and write the same here.";
}

std::vector<int> NameIndex::match(std::span<const Token> pattern) const {
  const std::string text = patternText(pattern);
  std::vector<int> places;
  for (const TermNames& term : names_.terms) {
    if (!nameMatches(text, term.parts)) continue;
    for (const int place : coefficientsOf(term)) places.push_back(place);
  }
  if (!places.empty()) return places;
  for (std::size_t place = names_.intercept ? 1 : 0; place < names_.coefficients.size(); ++place) {
    if (nameMatches(text, names_.coefficients[place])) places.push_back(static_cast<int>(place));
  }
  if (!places.empty()) return places;
  std::string shown = text;
  std::replace(shown.begin(), shown.end(), kAnyText, '*');
  throw InputError("unknown-term",
                   "No term of the model matches " + inQuotes(shown) +
                       ". Without an = sign, * is a wildcard; to multiply, write an equation.",
                   {pattern.front().span.start, pattern.back().span.end});
}

}  // namespace manyreg
