// lag(), lead() and diff().
#include "expression/builtins.h"
#include "expression/lag_call.h"

namespace manyreg {

std::vector<Values> evaluateLags(Evaluator& evaluator, const Expression& call) {
  const LagCall lag = readLagCall(call);
  const Values x = lag.isDifference ? evaluator.numbers(*lag.of) : evaluator.evaluate(*lag.of);
  if (lag.isRange && x.namesGroups()) {
    wrongUse(call, "A range needs numbers. For a factor, write each step as a term: " +
                       canonicalText(withOneStep(call, lag.steps[0])) + " + ….");
  }
  std::vector<Values> columns;
  for (const int step : lag.steps) {
    const Values moved = fromRows(x, evaluator.panel().sources(lag.earlier(step)));
    columns.push_back(lag.isDifference ? combineCells(x, moved, [](double a, double b) { return a - b; }) : moved);
  }
  return columns;
}

Values evaluateLag(Evaluator& evaluator, const Call& call) {
  if (readLagCall(call.node).isRange) {
    call.refuse(
        "A range gives several columns, so it must be a whole term of the model. Put other functions inside it: "
        "lag(log(x), 1:4).");
  }
  return evaluateLags(evaluator, call.node)[0];
}

}  // namespace manyreg
