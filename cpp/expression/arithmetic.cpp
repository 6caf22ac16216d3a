// Operators and functions on numbers, row by row.
#include <algorithm>

#include "expression/builtins.h"

namespace manyreg {
namespace {

using Operation = double (*)(double, double);

// The remainder takes the sign of the divisor, as in R.
double modulo(double a, double b) {
  const double rest = std::fmod(a, b);
  return rest != 0 && (rest < 0) != (b < 0) ? rest + b : rest;
}

Operation operationOf(const Expression& operand) {
  const std::string& symbol = operand.joinedBy;
  if (symbol == "+") return [](double a, double b) { return a + b; };
  if (symbol == "-") return [](double a, double b) { return a - b; };
  if (symbol == "*") return [](double a, double b) { return a * b; };
  if (symbol == "/") return [](double a, double b) { return a / b; };
  if (symbol == "%%") return modulo;
  return [](double a, double b) { return b == 0 ? a / b : std::nearbyint((a - modulo(a, b)) / b); };
}

// The nearer of the two numbers with that many decimals; at a tie, the even one.
double rounded(double x, double digits) {
  const double scale = std::pow(10.0, std::abs(std::nearbyint(digits)));
  const double scaled = digits < 0 ? x / scale : x * scale;
  if (!(std::abs(scaled) < 1e15)) return x;
  const auto unscaled = [&](double whole) { return digits < 0 ? whole * scale : whole / scale; };
  const double below = unscaled(std::floor(scaled));
  const double above = unscaled(std::ceil(scaled));
  const bool isEven = std::fmod(std::floor(scaled), 2) == 0;
  return x - below < above - x || (x - below == above - x && isEven) ? below : above;
}

}  // namespace

// Powers group from the right, and the rest from the left.
Values evaluateArithmetic(Evaluator& evaluator, const Expression& chain) {
  const std::vector<Expression>& operands = chain.operands;
  if (chain.kind == Expression::kPower) {
    Values result = evaluator.numbers(operands.back());
    for (auto base = operands.rbegin() + 1; base != operands.rend(); ++base) {
      result = combineCells(evaluator.numbers(*base), result,
                            [](double x, double p) { return p == 2 ? x * x : std::pow(x, p); });
    }
    return result;
  }
  Values result = evaluator.numbers(operands[0]);
  if (chain.kind == Expression::kSigned && chain.text == "-") {
    Values negated = mapCells(result, [](double x) { return -x; });
    negated.isSingle = result.isSingle;
    return negated;
  }
  for (auto operand = operands.begin() + 1; operand != operands.end(); ++operand) {
    if (operand->joinedBy == "%in%") wrongUse(chain, "Put brackets around the condition with %in%.");
    result = combineCells(result, evaluator.numbers(*operand), operationOf(*operand));
  }
  return result;
}

Values evaluateEach(Evaluator& evaluator, const Call& call) {
  const Values x = evaluator.numbers(call.x());
  Values result = mapCells(x, call.function.each);
  result.isSingle = x.isSingle && call.node.calls("abs");
  return result;
}

Values evaluateRound(Evaluator& evaluator, const Call& call) {
  const double digits = std::clamp(evaluator.constant(call.find("digits"), 0), -308.0, 308.0);
  return combineCells(evaluator.numbers(call.x()), constantValue(digits), rounded);
}

Values evaluateRowExtreme(Evaluator& evaluator, const Call& call) {
  const bool skipsMissing = evaluator.constant(call.find("na.rm"), 0) != 0;
  const bool wantsLarger = call.node.text == "pmax";
  Values result = evaluator.numbers(*call.rest[0]);
  for (std::size_t at = 1; at < call.rest.size(); ++at) {
    const Values next = evaluator.numbers(*call.rest[at]);
    result = computeValues(Values::kNumber, {&result, &next}, [&](Index row) {
      const double a = result[row];
      const double b = next[row];
      if (!std::isnan(a) && !std::isnan(b)) return wantsLarger ? std::max(a, b) : std::min(a, b);
      if (skipsMissing && (isMissing(a) || isMissing(b))) return isMissing(a) ? b : a;
      return unknownOf(a, b);
    });
  }
  return result;
}

}  // namespace manyreg
