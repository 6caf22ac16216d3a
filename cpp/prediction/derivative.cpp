#include "prediction/derivative.h"

#include <algorithm>
#include <array>
#include <numbers>

#include "expression/builtins.h"
#include "expression/lag_call.h"

namespace manyreg {
namespace {

Values times(const Values& a, const Values& b) {
  return combineCells(a, b, [](double x, double y) { return x * y; });
}

Values over(const Values& a, const Values& b) {
  return combineCells(a, b, [](double x, double y) { return x / y; });
}

Values power(const Values& a, const Values& b) {
  return combineCells(a, b, [](double x, double p) { return std::pow(x, p); });
}

// sum += factor · term. Where the term is zero it adds nothing, even if the factor is infinite.
void add(Derivative& sum, const Values& factor, const Derivative& term) {
  if (!term) return;
  const Values product = combineCells(factor, *term, [](double x, double y) { return y == 0 ? 0 : x * y; });
  sum = sum ? combineCells(*sum, product, [](double x, double y) { return x + y; }) : product;
}

Derivative scaledBy(const Values& factor, const Derivative& term) {
  Derivative product;
  add(product, factor, term);
  return product;
}

struct Rule {
  std::string_view function;
  double (*derivative)(double);
};

constexpr std::array kRules{
    Rule{"I", [](double) { return 1.0; }},
    Rule{"as.numeric", [](double) { return 1.0; }},
    Rule{"log", [](double x) { return 1 / x; }},
    Rule{"log2", [](double x) { return std::numbers::log2e / x; }},
    Rule{"log10", [](double x) { return std::numbers::log10e / x; }},
    Rule{"log1p", [](double x) { return 1 / (1 + x); }},
    Rule{"exp", [](double x) { return std::exp(x); }},
    Rule{"sqrt", [](double x) { return 0.5 / std::sqrt(x); }},
    Rule{"asinh", [](double x) { return 1 / std::hypot(1, x); }},
    Rule{"abs", [](double x) { return x < 0 ? -1.0 : 1.0; }},
};

}  // namespace

Differentiator::Differentiator(Scenario& scenario, int place) : scenario_(scenario), evaluator_(scenario.evaluator()) {
  named_[place] = constantValue(1);
}

void Differentiator::define(int place, const Expression& definition) {
  if (named_.count(place) > 0) return;
  if (const Derivative derivative = of(definition)) named_[place] = *derivative;
}

Derivative Differentiator::of(const Expression& node) {
  switch (node.kind) {
    case Expression::kName:
      return named_.count(node.place) > 0 ? Derivative(named_[node.place]) : std::nullopt;
    case Expression::kBrackets:
    case Expression::kSigned:
    case Expression::kSum:
      return ofSum(node);
    case Expression::kProduct:
      return ofProduct(node);
    case Expression::kPower:
      return ofPower(node);
    case Expression::kCall:
      return ofCall(node);
    case Expression::kPercent:
      for (const Expression& operand : node.operands) {
        if (!isCondition(node) && of(operand)) wrongUse(node, "A slope cannot be taken through %% or %/%.");
      }
      return {};
    default:
      return {};
  }
}

Derivative Differentiator::ofSum(const Expression& chain) {
  Derivative sum;
  for (const Expression& operand : chain.operands)
    add(sum, constantValue(operand.joinedBy == "-" || chain.text == "-" ? -1 : 1), of(operand));
  return sum;
}

// (uv)′ = u′v + uv′, and (u/v)′ = u′/v − (u/v) v′/v.
Derivative Differentiator::ofProduct(const Expression& chain) {
  Values product = constantValue(1);
  Derivative derivative;
  for (const Expression& operand : chain.operands) {
    const Values v = evaluator_.numbers(operand);
    const bool divides = operand.joinedBy == "/";
    derivative = scaledBy(divides ? over(constantValue(1), v) : v, derivative);
    const Values next = divides ? over(product, v) : times(product, v);
    add(derivative, divides ? times(constantValue(-1), over(next, v)) : product, of(operand));
    product = next;
  }
  return derivative;
}

// (uᵖ)′ = p uᵖ⁻¹ u′ + uᵖ log(u) p′. Powers group from the right.
Derivative Differentiator::ofPower(const Expression& chain) {
  Values p = evaluator_.numbers(chain.operands.back());
  Derivative derivative = of(chain.operands.back());
  for (auto base = chain.operands.rbegin() + 1; base != chain.operands.rend(); ++base) {
    const Values u = evaluator_.numbers(*base);
    const Values whole = power(u, p);
    if (derivative) derivative = scaledBy(times(whole, mapCells(u, [](double x) { return std::log(x); })), derivative);
    add(derivative, combineCells(u, p, [](double x, double k) { return k == 0 ? 0 : k * std::pow(x, k - 1); }),
        of(*base));
    p = whole;
  }
  return derivative;
}

Derivative Differentiator::ofCall(const Expression& node) {
  if (node.calls("ifelse")) return ofChoice(node);
  if (node.calls("pmin") || node.calls("pmax")) return ofExtreme(node);
  if (isLagCall(node)) {
    const std::vector<Values> steps = ofLags(node);
    return steps.empty() ? std::nullopt : Derivative(steps[0]);
  }
  const auto* rule = std::find_if(kRules.begin(), kRules.end(), [&](const Rule& r) { return node.calls(r.function); });
  if (rule == kRules.end() && !node.calls("scale")) return {};  // a step, a label, or a summary of the data
  const Expression& x = matchCall(node).x();
  const Derivative inner = of(x);
  if (!inner) return {};
  if (rule == kRules.end()) return scaledBy(constantValue(scenario_.gainOf(node)), inner);
  return scaledBy(mapCells(evaluator_.numbers(x), rule->derivative), inner);
}

Derivative Differentiator::ofChoice(const Expression& node) {
  const Call call = matchCall(node);
  const Derivative ifTrue = of(*call.find("yes"));
  const Derivative ifFalse = of(*call.find("no"));
  if (!ifTrue && !ifFalse) return {};
  const Values test = evaluator_.condition(*call.find("test"));
  const Values yes = ifTrue.value_or(constantValue(0));
  const Values no = ifFalse.value_or(constantValue(0));
  return computeValues(Values::kNumber, {&test, &yes, &no},
                       [&](Index row) { return (test[row] != 0 ? yes : no)[row]; });
}

// Of the arguments that reach the extreme in a row, the one that will still do so a little further on.
Derivative Differentiator::ofExtreme(const Expression& node) {
  const Values extreme = evaluator_.evaluate(node);
  const bool wantsLarger = node.calls("pmax");
  Values result = constantValue(kNotANumber);
  bool changes = false;
  for (const Expression* argument : matchCall(node).rest) {
    const Derivative own = of(*argument);
    changes = changes || own;
    const Values x = evaluator_.numbers(*argument);
    const Values slope = own.value_or(constantValue(0));
    result = computeValues(Values::kNumber, {&extreme, &slope, &result}, [&](Index row) {
      if (x[row] != extreme[row]) return result[row];
      return wantsLarger ? std::fmax(result[row], slope[row]) : std::fmin(result[row], slope[row]);
    });
  }
  return changes ? Derivative(result) : std::nullopt;
}

std::vector<Values> Differentiator::ofLags(const Expression& call) {
  const LagCall lag = readLagCall(call);
  const Derivative inner = of(*lag.of);
  std::vector<Values> steps;
  for (std::size_t at = 0; inner && at < lag.steps.size(); ++at) {
    const int earlier = lag.earlier(lag.steps[at]);
    Derivative moved = inner->isConstant ? *inner : fromRows(*inner, evaluator_.panel().sources(earlier));
    if (lag.isDifference) add(moved = scaledBy(constantValue(-1), moved), constantValue(1), inner);
    steps.push_back(*moved);
  }
  return steps;
}

}  // namespace manyreg
