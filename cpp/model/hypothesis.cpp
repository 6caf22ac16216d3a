#include "model/hypothesis.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <span>

#include "common/text.h"
#include "model/limits.h"
#include "model/name_index.h"

namespace manyreg {
namespace {

using Tokens = std::span<const Token>;

// Bounds the memory for text that repeats a large term thousands of times.
void checkWeightCount(std::size_t weights) {
  if (weights <= 200 * static_cast<std::size_t>(kMostCoefficients)) return;
  throw InputError("too-many-restrictions", "The hypothesis is too large. Name each term only once.");
}

double sumOrZero(double a, double b) { return std::abs(a + b) < 1e-12 * std::abs(a) ? 0 : a + b; }

LinearForm scaled(double factor, const LinearForm& form) {
  LinearForm result;
  result.add(factor, form);
  return result;
}

[[noreturn]] void notLinear(const Expression& node) {
  throw InputError(
      "not-linear",
      inQuotes(canonicalText(node)) +
          " is not linear. Coefficients can only be added, subtracted, and multiplied or divided by numbers.",
      node.span);
}

LinearForm linearForm(const Expression& node, const NameIndex& index);

LinearForm productForm(const Expression& node, const NameIndex& index) {
  LinearForm result{{}, 1};
  for (const Expression& operand : node.operands) {
    const LinearForm next = linearForm(operand, index);
    if (operand.joinedBy == '/') {
      if (!next.weights.empty()) notLinear(node);
      if (next.constant == 0) throw InputError("out-of-domain", "This divides by zero.", node.span);
      result = scaled(1 / next.constant, result);
    } else if (next.weights.empty()) {
      result = scaled(next.constant, result);
    } else if (result.weights.empty()) {
      result = scaled(result.constant, next);
    } else {
      notLinear(node);
    }
  }
  return result;
}

LinearForm powerForm(const Expression& node, const NameIndex& index) {
  LinearForm result{{}, 1};
  for (auto operand = node.operands.rbegin(); operand != node.operands.rend(); ++operand) {
    const LinearForm base = linearForm(*operand, index);
    if (!base.weights.empty()) notLinear(node);
    result.constant = std::pow(base.constant, result.constant);
  }
  return result;
}

std::vector<int> coefficientsNamed(const Expression& name, const NameIndex& index) {
  try {
    return index.find(name);
  } catch (const InputError& error) {
    if (name.kind != Expression::kCall) throw;
    throw InputError(error.code, std::string(error.what()) + " A function of a coefficient is not linear.", error.span);
  }
}

LinearForm coefficientForm(const Expression& name, const NameIndex& index) {
  const std::vector<int> places = coefficientsNamed(name, index);
  if (places.size() == 1) return {{{places[0], 1}}, 0};
  throw InputError(
      "ambiguous-term",
      inQuotes(canonicalText(name)) + " has " + std::to_string(places.size()) +
          " coefficients. Name one, with its level in square brackets, or list the term without an = sign.",
      name.span);
}

LinearForm linearForm(const Expression& node, const NameIndex& index) {
  if (NameIndex::isName(node)) return coefficientForm(node, index);
  if (node.kind == Expression::kNumber) return {{}, node.number};
  if (node.kind == Expression::kProduct) return productForm(node, index);
  if (node.kind == Expression::kPower) return powerForm(node, index);
  LinearForm sum;
  for (const Expression& operand : node.operands) {
    sum.add(operand.joinedBy == '-' || node.text == "-" ? -1 : 1, linearForm(operand, index));
  }
  return sum;
}

void checkFinite(const LinearForm& form, Span span) {
  const auto finite = [](const auto& entry) { return std::isfinite(entry.second); };
  if (std::isfinite(form.constant) && std::all_of(form.weights.begin(), form.weights.end(), finite)) return;
  throw InputError("out-of-domain", "The arithmetic here does not give a finite number.", span);
}

// The runs between the separators that lie outside brackets. Each keeps its separator as its last token.
std::vector<Tokens> split(Tokens tokens, std::string_view separators) {
  std::vector<Tokens> runs;
  std::size_t start = 0;
  int depth = 0;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const Token& token = tokens[at];
    depth += static_cast<int>(token.is('(')) - static_cast<int>(token.is(')'));
    const bool separates = token.kind == Token::kSymbol && separators.find(token.text[0]) != std::string_view::npos;
    if (at + 1 < tokens.size() && (!separates || depth > 0)) continue;
    runs.push_back(tokens.subspan(start, at + 1 - start));
    start = at + 1;
  }
  return runs;
}

// The coefficients that an item with no = sign sets to zero.
std::vector<int> listedCoefficients(Tokens item, const NameIndex& index) {
  const Tokens words = item.first(item.size() - 1);
  const bool hasStar = std::any_of(words.begin(), words.end(), [](const Token& token) {
    return token.is('*') || (token.kind == Token::kLevel && token.text.find('*') != std::string::npos);
  });
  try {
    const Expression name = parseExpression(item);
    if (NameIndex::isName(name)) return index.find(name);
    const std::string text = inQuotes(canonicalText(name));
    throw InputError("syntax",
                     name.kind == Expression::kNumber
                         ? text + " is only a number. Use a point for decimals, and backticks (`) around a name."
                         : text + " needs an = sign. To test several terms at once, separate them with commas.",
                     name.span);
  } catch (const InputError& error) {
    if (!hasStar || error.code == "too-deep") throw;
  }
  return index.match(words);  // a star that is no part of a name such as I(a * b)
}

// A chain sets each side equal to the last. "term = 0" holds for each of the term's coefficients.
HypothesisItem parseItem(Tokens tokens, const NameIndex& index) {
  HypothesisItem item{{}, false, {tokens.front().span.start, tokens[tokens.size() - 2].span.end}};
  const auto addZeros = [&](const std::vector<int>& places) {
    for (const int place : places) item.forms.push_back({{{place, 1}}, 0});
  };
  const std::vector<Tokens> sides = split(tokens, "=");
  if (sides.size() == 1) {
    addZeros(listedCoefficients(tokens, index));
    return item;
  }
  std::vector<Expression> expressions;
  expressions.reserve(sides.size());
  for (const Tokens side : sides) expressions.push_back(parseExpression(side));
  const LinearForm last = linearForm(expressions.back(), index);
  expressions.pop_back();
  for (const Expression& side : expressions) {
    if (last.weights.empty() && last.constant == 0 && NameIndex::isName(side)) {
      addZeros(coefficientsNamed(side, index));
    } else {
      item.forms.push_back(linearForm(side, index));
      item.forms.back().add(-1, last);
      checkFinite(item.forms.back(), item.span);
    }
    checkWeightCount(item.forms.size() * (1 + last.weights.size()));
  }
  item.isEquation = item.forms.size() == expressions.size();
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

std::vector<HypothesisItem> parseHypothesis(std::string_view text, const ModelNames& names) {
  const NameIndex index(names);
  const std::vector<Token> tokens = tokenize(text, index.levels());
  std::vector<HypothesisItem> items;
  std::size_t weights = 0;
  for (const Tokens item : split({tokens.data(), tokens.size()}, ",;\n")) {
    if (item.size() == 1) continue;
    items.push_back(parseItem(item, index));
    for (const LinearForm& form : items.back().forms) weights += 1 + form.weights.size();
    checkWeightCount(weights);
  }
  if (items.empty())
    throw InputError("empty-hypothesis", "The hypothesis is empty. Name a term, or write an equation.");
  return items;
}

LinearForm parseContrast(std::string_view text, const ModelNames& names) {
  const NameIndex index(names);
  const std::vector<Token> tokens = tokenize(text, index.levels());
  const Expression expression = parseExpression({tokens.data(), tokens.size()});
  LinearForm form = linearForm(expression, index);
  checkFinite(form, expression.span);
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
