#include "expression/lag_call.h"

#include <cmath>
#include <set>

#include "expression/functions.h"
#include "language/limits.h"

namespace manyreg {
namespace {

constexpr double kLongestLag = 1e7;

std::vector<int> stepsOf(const Expression& node, const Call& call, bool& isRange) {
  if (node.kind == Expression::kNumber) {
    if (node.number != std::floor(node.number) || node.number > kLongestLag) call.refuse();
    return {static_cast<int>(node.number)};
  }
  const bool isSpan = node.kind == Expression::kInteraction;
  if (!isSpan && !node.calls("c") && node.kind != Expression::kSigned && node.kind != Expression::kBrackets)
    call.refuse();
  isRange = isRange || isSpan || node.calls("c");
  const auto checkCount = [&](std::size_t count) {
    if (count > kMostCoefficients) call.refuse("A range can have at most 5,000 steps.");
  };
  std::vector<int> steps;
  for (const Expression& operand : node.operands) {
    for (const int step : stepsOf(operand, call, isRange)) steps.push_back(node.text == "-" ? -step : step);
    checkCount(steps.size());
  }
  if (!isSpan) return steps;
  if (steps.size() != 2) call.refuse();
  const int last = steps[1];
  checkCount(std::abs(last - steps[0]) + 1);
  steps.pop_back();
  while (steps.back() != last) steps.push_back(steps.back() + (last > steps.back() ? 1 : -1));
  return steps;
}

}  // namespace

bool isLagCall(const Expression& node) { return node.calls("lag") || node.calls("lead") || node.calls("diff"); }

LagCall readLagCall(const Expression& node) {
  const Call call = matchCall(node);
  LagCall lag{&call.x(), {1}, false, node.calls("lead"), node.calls("diff")};
  if (const Expression* steps = call.find("k")) lag.steps = stepsOf(*steps, call, lag.isRange);
  if (std::set(lag.steps.begin(), lag.steps.end()).size() < lag.steps.size()) call.refuse("List each step once.");
  return lag;
}

Expression withOneStep(const Expression& node, int step) {
  const Expression number{Expression::kNumber, "", node.span, static_cast<double>(step)};
  return {Expression::kCall, node.text, node.span, 0, {*readLagCall(node).of, number}};
}

}  // namespace manyreg
