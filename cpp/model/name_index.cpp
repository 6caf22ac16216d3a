#include "model/name_index.h"

#include <algorithm>
#include <numeric>
#include <string_view>

#include "common/text.h"

namespace manyreg {
namespace {

constexpr char kAnyText = '\x01';  // a wildcard, as opposed to a star inside backticks
constexpr std::size_t kMostPermutedParts = 4;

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
    std::string piece = token.text;
    if (token.kind != Token::kName) std::replace(piece.begin(), piece.end(), '*', kAnyText);
    text += token.kind == Token::kLevel ? "[" + piece + "]" : piece;
  }
  return compact(text);
}

}  // namespace

NameIndex::NameIndex(const ModelNames& names) : names_(names), levels_(names.levels.begin(), names.levels.end()) {
  for (std::size_t place = 0; place < names.coefficients.size(); ++place) {
    byParts_[sorted(names.coefficients[place])] = {static_cast<int>(place)};
  }
  for (const TermNames& term : names.terms) byParts_[sorted(term.parts)] = coefficientsOf(term);
}

bool NameIndex::isName(const Expression& expression) {
  const Expression::Kind kind = expression.kind;
  return kind == Expression::kName || kind == Expression::kCall || kind == Expression::kLevel ||
         kind == Expression::kInteraction || kind == Expression::kDot || isIntercept(expression);
}

std::vector<int> NameIndex::find(const Expression& name) const {
  NameParts parts;
  if (name.kind == Expression::kInteraction) {
    for (const Expression& part : name.operands) parts.push_back(canonicalText(part));
  } else {
    parts.push_back(name.kind == Expression::kName && name.text == kInterceptName ? name.text : canonicalText(name));
  }
  const auto found = byParts_.find(sorted(parts));
  if (found != byParts_.end()) return found->second;

  const std::string text = joinedName(parts);
  std::string hint;
  if (name.kind == Expression::kLevel && levels_.count(name.text) > 0 &&
      byParts_.count({canonicalText(name.operands[0])}) > 0) {
    hint = " A factor’s first level is its base, and has no coefficient.";
  } else {
    std::vector<std::string> candidates;
    for (const TermNames& term : names_.terms) candidates.push_back(joinedName(term.parts));
    for (const NameParts& coefficient : names_.coefficients) candidates.push_back(joinedName(coefficient));
    hint = suggestion(text, candidates);
  }
  throw InputError("unknown-term",
                   "The model has no term or coefficient " + inQuotes(text) + "." +
                       (hint.empty() ? " Add it to the model, or check its spelling." : hint),
                   name.span);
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
