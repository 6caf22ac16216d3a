// Operators and functions on numbers, row by row or over a whole column.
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

// Neumaier's sum keeps what each addition rounds away, so that a cell which equals the mean compares as equal.
double meanOf(const std::vector<double>& cells) {
  double sum = 0;
  double lost = 0;
  for (const double cell : cells) {
    const double next = sum + cell;
    lost += std::abs(sum) >= std::abs(cell) ? (sum - next) + cell : (cell - next) + sum;
    sum = next;
  }
  const auto count = static_cast<double>(cells.size());
  const double rough = sum / count;
  return std::isfinite(rough) ? rough + (std::fma(-rough, count, sum) + lost) / count : rough;
}

// √(Σ(x − centre)² / (n − 1))
double spreadAround(const std::vector<double>& cells, double centre) {
  double squares = 0;
  for (const double cell : cells) squares += square(cell - centre);
  return std::sqrt(squares / (static_cast<double>(cells.size()) - 1));
}

double medianOf(std::vector<double> cells) {
  const auto middle = cells.begin() + static_cast<std::ptrdiff_t>(cells.size() / 2);
  std::nth_element(cells.begin(), middle, cells.end());
  return cells.size() % 2 == 1 ? *middle : *middle / 2 + *std::max_element(cells.begin(), middle) / 2;
}

// `summary` of the cells that are not missing. One undefined cell makes it undefined.
Values summarize(const Values& x, const std::function<double(const std::vector<double>&)>& summary) {
  std::vector<double> filled;
  filled.reserve(x.size());
  for (const double cell : *x.cells) {
    if (!std::isnan(cell)) {
      filled.push_back(cell);
    } else if (isUndefined(cell)) {
      return constantValue(cell);
    }
  }
  if (filled.empty()) return constantValue(kNotANumber);
  const double result = summary(filled);
  return constantValue(std::isnan(result) ? undefinedCell() : result);
}

// scale()'s center and scale are each TRUE for the column's own, FALSE for none, or a number.
Values scaleArgument(Evaluator& evaluator, const Expression* argument, const Values& own, double none) {
  if (argument == nullptr) return own;
  const Values value = evaluator.constant(*argument);
  if (value.kind != Values::kCondition) return constantValue(value[0]);
  return value[0] != 0 ? own : constantValue(none);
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
  if (chain.kind == Expression::kSigned && chain.text == "-") return mapCells(result, [](double x) { return -x; });
  for (auto operand = operands.begin() + 1; operand != operands.end(); ++operand) {
    if (operand->joinedBy == "%in%") wrongUse(chain, "Put brackets around the condition with %in%.");
    result = combineCells(result, evaluator.numbers(*operand), operationOf(*operand));
  }
  return result;
}

Values evaluateEach(Evaluator& evaluator, const Call& call) {
  return mapCells(evaluator.numbers(call.x()), call.function.each);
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

Values evaluateSummary(Evaluator& evaluator, const Call& call) {
  const Values x = evaluator.numbers(call.x());
  const bool skipsMissing = evaluator.constant(call.find("na.rm"), 1) != 0;
  if (!skipsMissing && std::any_of(x.cells->begin(), x.cells->end(), isMissing)) return constantValue(kNotANumber);
  return summarize(x, [&name = call.node.text](const std::vector<double>& cells) {
    if (name == "mean") return meanOf(cells);
    if (name == "median") return medianOf(cells);
    if (name == "sd") return spreadAround(cells, meanOf(cells));
    return name == "min" ? *std::min_element(cells.begin(), cells.end())
                         : *std::max_element(cells.begin(), cells.end());
  });
}

Values evaluateScale(Evaluator& evaluator, const Call& call) {
  const Values x = evaluator.numbers(call.x());
  const Values centre = scaleArgument(evaluator, call.find("center"), summarize(x, meanOf), 0);
  const Values centred = combineCells(x, centre, [](double a, double b) { return a - b; });
  const Values spread = summarize(centred, [](const std::vector<double>& cells) { return spreadAround(cells, 0); });
  return combineCells(centred, scaleArgument(evaluator, call.find("scale"), spread, 1),
                      [](double a, double b) { return a / b; });
}

}  // namespace manyreg
