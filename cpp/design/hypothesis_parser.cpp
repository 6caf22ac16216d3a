#include "design/hypothesis_parser.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <utility>

#include "common/text.h"
#include "design/name_index.h"
#include "language/advice.h"
#include "language/limits.h"

namespace manyreg {
namespace {

struct Vocabulary : NameIndex {
  Vocabulary(const ModelNames& names, Averages averages) : NameIndex(names), averages(std::move(averages)) {}

  Averages averages;
};

bool isAverage(const Expression& node) { return node.calls("slope") || node.calls("predict"); }

// Bounds the memory for text that repeats a large term thousands of times.
void checkWeightCount(std::size_t weights, const Vocabulary& index) {
  if (weights <= 200 * static_cast<std::size_t>(kMostCoefficients) + 2 * index.coefficientCount()) return;
  throw InputError("too-many-restrictions", "The hypothesis is too large. Name each term only once.");
}

double sumOrZero(double a, double b) { return std::abs(a + b) < 1e-12 * std::abs(a) ? 0 : a + b; }

LinearForm scaled(double factor, const LinearForm& form) {
  LinearForm result;
  result.add(factor, form);
  return result;
}

[[noreturn]] void notLinear(const Expression& node, const Vocabulary& index) {
  throw InputError(
      "not-linear",
      inQuotes(canonicalText(node)) +
          " is not linear. Coefficients can only be added, subtracted, and multiplied or divided by numbers." +
          index.termHint(node),
      node.span);
}

// A condition can be a term of the model. Otherwise it is the alternative, or a list that lacks its commas.
[[noreturn]] void notAnEquation(const Expression& node, const Vocabulary& index) {
  std::string advice = " To test several restrictions at once, separate them with commas.";
  if (node.kind == Expression::kComparison) {
    advice = node.operands[1].joinedBy == "!="
                 ? " Write the null hypothesis, with =. The test is against its opposite."
                 : " Write it with =. For a one-sided test, set the wild bootstrap’s tail option.";
  }
  throw InputError(
      "syntax",
      inQuotes(canonicalText(node)) + " is not an equation." + (index.hasTermFor(node) ? index.termHint(node) : advice),
      node.span);
}

LinearForm linearForm(const Expression& node, const Vocabulary& index);

LinearForm productForm(const Expression& node, const Vocabulary& index) {
  LinearForm result{{}, 1};
  for (const Expression& operand : node.operands) {
    const LinearForm next = linearForm(operand, index);
    if (operand.joinedBy == "/") {
      if (!next.weights.empty()) notLinear(node, index);
      if (next.constant == 0) throw InputError("out-of-domain", "This divides by zero.", node.span);
      result = scaled(1 / next.constant, result);
    } else if (next.weights.empty()) {
      result = scaled(next.constant, result);
    } else if (result.weights.empty()) {
      result = scaled(result.constant, next);
    } else {
      notLinear(node, index);
    }
  }
  return result;
}

LinearForm powerForm(const Expression& node, const Vocabulary& index) {
  LinearForm result{{}, 1};
  for (auto operand = node.operands.rbegin(); operand != node.operands.rend(); ++operand) {
    const LinearForm base = linearForm(*operand, index);
    if (!base.weights.empty()) notLinear(node, index);
    result.constant = std::pow(base.constant, result.constant);
  }
  return result;
}

std::vector<int> coefficientsNamed(const Expression& name, const Vocabulary& index) {
  try {
    return index.find(name);
  } catch (const InputError& error) {
    if (name.kind != Expression::kCall) throw;
    throw InputError(error.code, std::string(error.what()) + " A function of a coefficient is not linear.", error.span);
  }
}

LinearForm coefficientForm(const Expression& name, const Vocabulary& index) {
  const std::vector<int> places = coefficientsNamed(name, index);
  if (places.size() == 1) return {{{places[0], 1}}, 0};
  throw InputError(
      "ambiguous-term",
      inQuotes(canonicalText(name)) + " has " + std::to_string(places.size()) +
          " coefficients. Name one, with its level in square brackets, or list the term without an = sign.",
      name.span);
}

LinearForm linearForm(const Expression& node, const Vocabulary& index) {
  if (isAverage(node)) {
    if (index.averages) return index.averages(node);
    throw InputError("needs-data", node.text + "() cannot be used here.", node.span);
  }
  if (NameIndex::isName(node)) return coefficientForm(node, index);
  if (node.kind == Expression::kNumber) return {{}, node.number};
  if (node.kind == Expression::kProduct) return productForm(node, index);
  if (node.kind == Expression::kPower) return powerForm(node, index);
  if (node.kind == Expression::kText) {
    throw InputError("syntax", "Write a name without quotes: " + writtenName(node.text) + ".", node.span);
  }
  if (isCondition(node) || node.kind == Expression::kPercent) notAnEquation(node, index);
  LinearForm sum;
  for (const Expression& operand : node.operands) {
    sum.add(operand.joinedBy == "-" || node.text == "-" ? -1 : 1, linearForm(operand, index));
  }
  return sum;
}

void checkForm(const LinearForm& form, Span span) {
  if (form.weights.count(kMeanOfEffects) > 0) {
    throw InputError("needs-effects",
                     "A prediction needs the fixed effects, which have no coefficients. Take the difference of two "
                     "predictions, or write the effects as factor() terms before the bar.",
                     span);
  }
  const auto finite = [](const auto& entry) { return std::isfinite(entry.second); };
  if (std::isfinite(form.constant) && std::all_of(form.weights.begin(), form.weights.end(), finite)) return;
  throw InputError("out-of-domain", "The arithmetic here does not give a finite number.", span);
}

// The coefficients that an item with no = sign sets to zero.
std::vector<int> listedCoefficients(Tokens item, const Vocabulary& index) {
  const Tokens words = item.first(item.size() - 1);
  const bool hasStar = std::any_of(words.begin(), words.end(), [](const Token& token) {
    return token.is("*") || (token.kind == Token::kLevel && token.text.find('*') != std::string::npos);
  });
  try {
    const Expression name = parseExpression(item);
    if (NameIndex::isName(name)) return index.find(name);
    if (isCondition(name)) notAnEquation(name, index);
    const std::string text = inQuotes(canonicalText(name));
    std::string message = text + " needs an = sign. To test several terms at once, separate them with commas.";
    if (name.kind == Expression::kNumber) {
      message = text + " is only a number. Use a point for decimals, and backticks (`) around a name.";
    } else if (name.kind == Expression::kText) {
      message = "Write a name without quotes: " + writtenName(name.text) + ".";
    } else if (name.kind == Expression::kPower || index.hasTermFor(name)) {
      message = text + " is not a term." + index.termHint(name);
    }
    throw InputError("syntax", message, name.span);
  } catch (const InputError& error) {
    if (!hasStar || error.code == "too-deep") throw;
  }
  return index.match(words);  // a star that is no part of a name such as I(a * b)
}

Span spanOf(Tokens item) { return {item.front().span.start, item[item.size() - 2].span.end}; }

std::vector<Tokens> itemsOf(const std::vector<Token>& tokens) {
  std::vector<Tokens> items = splitAt({tokens.data(), tokens.size()}, {",", ";", "\n"});
  items.erase(std::remove_if(items.begin(), items.end(), [](Tokens item) { return item.size() == 1; }), items.end());
  return items;
}

// A chain sets each side equal to the last. "term = 0" holds for each of the term's coefficients.
HypothesisItem parseItem(Tokens tokens, const Vocabulary& index) {
  HypothesisItem item{{}, false, spanOf(tokens)};
  refuseStataNotation(tokens, [&](const std::string& name) { return index.readsColumn(name); });
  const auto addZeros = [&](const std::vector<int>& places) {
    for (const int place : places) item.forms.push_back({{{place, 1}}, 0});
  };
  const std::vector<Tokens> sides = splitAt(tokens, {"=", "=="});
  if (sides.size() == 1 && tokens.size() > 2 && tokens[1].is("(") && isAverage({Expression::kCall, tokens[0].text})) {
    const Expression call = parseExpression(tokens);
    if (isAverage(call)) {
      checkForm(item.forms.emplace_back(linearForm(call, index)), item.span);
      item.isEquation = true;
      item.wording = canonicalText(call) + " = 0";
      return item;
    }
  }
  if (sides.size() == 1) {
    addZeros(listedCoefficients(tokens, index));
    return item;
  }
  std::vector<Expression> expressions;
  expressions.reserve(sides.size());
  for (const Tokens side : sides) expressions.push_back(parseExpression(side));
  const LinearForm last = linearForm(expressions.back(), index);
  const std::string lastText = canonicalText(expressions.back());
  bool hasAverage = false;
  for (const Expression& side : expressions)
    forEachNode(side, [&](const Expression& node) { hasAverage = hasAverage || isAverage(node); });
  expressions.pop_back();
  for (const Expression& side : expressions) {
    if (last.weights.empty() && last.constant == 0 && NameIndex::isName(side) && !isAverage(side)) {
      addZeros(coefficientsNamed(side, index));
    } else {
      item.forms.push_back(linearForm(side, index));
      item.forms.back().add(-1, last);
      checkForm(item.forms.back(), item.span);
    }
    checkWeightCount(item.forms.size() * (1 + last.weights.size()), index);
  }
  item.isEquation = item.forms.size() == expressions.size();
  if (hasAverage && item.forms.size() == 1) item.wording = canonicalText(expressions[0]) + " = " + lastText;
  return item;
}

}  // namespace

void LinearForm::add(double factor, const LinearForm& other) {
  constant = sumOrZero(constant, factor * other.constant);
  for (const auto& [place, weight] : other.weights) {
    const double sum = weights[place] = sumOrZero(weights[place], factor * weight);
    if (sum == 0) weights.erase(place);
  }
}

std::vector<HypothesisItem> parseHypothesis(std::string_view text, const ModelNames& names, const Averages& averages) {
  const Vocabulary index(names, averages);
  const std::vector<Token> tokens = tokenize(text, index.levels());
  std::vector<HypothesisItem> items;
  std::size_t weights = 0;
  for (const Tokens item : itemsOf(tokens)) {
    items.push_back(parseItem(item, index));
    for (const LinearForm& form : items.back().forms) weights += 1 + form.weights.size();
    checkWeightCount(weights, index);
  }
  if (items.empty())
    throw InputError("empty-hypothesis", "The hypothesis is empty. Name a term, or write an equation.");
  return items;
}

void readEachItem(std::string_view text, const ModelNames& names,
                  const std::function<void(const HypothesisItem&)>& visit) {
  const Vocabulary index(names, {});
  std::vector<Token> tokens;
  try {
    tokens = tokenize(text, index.levels());
  } catch (const InputError&) {
    visit({{}, false, {0, utf16Length(text)}});
    return;
  }
  // Each error looks for the nearest name, so after many the rest is left unread.
  constexpr int kMostErrors = 20;
  std::size_t weights = 0;
  int errors = 0;
  for (const Tokens tokensOfItem : itemsOf(tokens)) {
    HypothesisItem item{{}, false, spanOf(tokensOfItem)};
    try {
      if (errors < kMostErrors) item = parseItem(tokensOfItem, index);
      checkWeightCount(weights += 2 * item.forms.size(), index);
    } catch (const InputError&) {
      item.forms.clear();
      ++errors;
    }
    visit(item);
  }
}

LinearForm parseContrast(std::string_view text, const ModelNames& names, const Averages& averages) {
  const Vocabulary index(names, averages);
  const std::vector<Token> tokens = tokenize(text, index.levels());
  refuseStataNotation({tokens.data(), tokens.size()}, [&](const std::string& name) { return index.readsColumn(name); });
  const Expression expression = parseExpression({tokens.data(), tokens.size()});
  LinearForm form = linearForm(expression, index);
  checkForm(form, expression.span);
  if (form.weights.empty()) {
    throw InputError("empty-hypothesis", inQuotes(text) + " involves no coefficient.", expression.span);
  }
  return form;
}

std::string equationText(const LinearForm& form, const std::vector<std::string>& coefficientNames) {
  std::string text;
  for (const auto& [place, weight] : form.weights) {
    const char* negative = text.empty() ? "-" : " - ";
    const char* positive = text.empty() ? "" : " + ";
    text += weight < 0 ? negative : positive;
    if (std::abs(weight) != 1) text += roundedText(std::abs(weight)) + "*";
    text += coefficientNames[place];
  }
  return (text.empty() ? "0" : text) + " = " + roundedText(-form.constant);
}

}  // namespace manyreg
