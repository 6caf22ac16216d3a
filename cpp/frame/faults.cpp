#include "frame/faults.h"

#include "common/text.h"
#include "expression/builtins.h"
#include "expression/lag_call.h"

namespace manyreg {
namespace {

// A cell of an expression.
struct Place {
  const Expression* node;
  int row;
};

bool isFault(double cell) { return !std::isfinite(cell) && !isMissing(cell); }

bool summarizes(const Expression& node) {
  if (node.kind != Expression::kCall) return false;
  const auto evaluate = matchCall(node).function.evaluate;
  return evaluate == evaluateSummary || evaluate == evaluateScale;
}

// The cells that this one is computed from. For a summary of a column, only its first fault.
std::vector<Place> inputsOf(const Expression& node, int row, Evaluator& evaluator) {
  if (isLagCall(node)) {
    const LagCall lag = readLagCall(node);
    const Place moved{lag.of, evaluator.panel().sources(lag.earlier(lag.steps[0]))[row]};
    return lag.isDifference ? std::vector<Place>{{lag.of, row}, moved} : std::vector{moved};
  }
  std::vector<Place> inputs;
  if (node.kind != Expression::kCall) {
    for (const Expression& operand : node.operands) inputs.push_back({&operand, row});
    return inputs;
  }
  const Call call = matchCall(node);
  if (const Expression* test = call.find("test")) {
    const double holds = evaluator.evaluate(*test)[row];
    return {{std::isnan(holds) ? test : call.find(holds != 0 ? "yes" : "no"), row}};
  }
  for (const Expression* argument : call.rest) inputs.push_back({argument, row});
  if (!inputs.empty()) return inputs;
  if (summarizes(node)) {
    const Values x = evaluator.evaluate(call.x());
    for (row = 0; row + 1 < x.size() && !isFault(x[row]);) ++row;
  }
  return {{&call.x(), row}};
}

// A subset comes after lags and summaries, so it cannot keep a row from them.
std::string remedy(const Expression& operand, const char* comparison, bool subsetHelps) {
  const std::string text = canonicalText(operand);
  const std::string condition = text + " " + comparison;
  if (subsetHelps) return " To leave such rows out, set the subset to " + condition + ".";
  return " To count such values as missing, write ifelse(" + condition + ", " + text + ", NA) in place of " + text +
         ".";
}

std::string causeText(const Expression& node, int row, bool subsetHelps, Evaluator& evaluator) {
  const std::string text = canonicalText(node);
  const std::string where = " in row " + countText(row + 1) + ".";
  if (node.kind == Expression::kCall) {
    const Call call = matchCall(node);
    if (const char* domain = call.function.domain) {
      const std::string x = canonicalText(call.x());
      return text + " needs " + x + " " + domain + ", but " + x + " is " +
             numberText(evaluator.evaluate(call.x())[row]) + where + remedy(call.x(), domain, subsetHelps);
    }
    if (node.calls("scale") || node.calls("sd")) return text + " needs values that vary.";
  }
  for (const Expression& operand : node.operands) {
    const bool divides = operand.joinedBy == "/" || operand.joinedBy == "%%" || operand.joinedBy == "%/%";
    if (!divides || evaluator.evaluate(operand)[row] != 0) continue;
    const std::string advice = columnsRead(operand).empty() ? "" : remedy(operand, "!= 0", subsetHelps);
    return (text + " divides by zero").append(where).append(advice);
  }
  return text + " is not a finite number" + where + " Leave such rows out with a subset, or change the expression.";
}

}  // namespace

void checkFinite(const Values& values, const Expression& node, const Rows& rows, Evaluator& evaluator) {
  const std::optional<int> usedRow = firstNonFinite(values, rows);
  if (!usedRow) return;
  Place place{&node, *usedRow};
  std::string field;
  bool subsetHelps = true;
  for (bool descended = true; descended;) {
    descended = false;
    const Expression& current = *place.node;
    if (current.kind == Expression::kName && evaluator.definitionOf(current) != nullptr) {
      field = evaluator.definitionOf(current)->field;
      place.node = &evaluator.definitionOf(current)->expression;
      descended = true;
      continue;
    }
    for (const Place& input : inputsOf(current, place.row, evaluator)) {
      if (descended || input.row < 0 || !isFault(evaluator.evaluate(*input.node)[input.row])) continue;
      subsetHelps = subsetHelps && input.row == place.row && !isLagCall(current) && !summarizes(current) &&
                    !evaluator.evaluate(current).isConstant;
      place = input;
      descended = true;
    }
  }
  throw InputError("out-of-domain", causeText(*place.node, place.row, subsetHelps, evaluator), place.node->span, field);
}

}  // namespace manyreg
