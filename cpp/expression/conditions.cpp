// Comparisons, logic and ifelse(), with R's rules for missing values.
#include <algorithm>
#include <unordered_map>

#include "common/text.h"
#include "expression/builtins.h"
#include "values/labels.h"

namespace manyreg {
namespace {

using Comparison = double (*)(double, double);

constexpr double truth(bool holds) { return holds ? 1 : 0; }

Comparison comparisonOf(const std::string& symbol) {
  if (symbol == "==") return [](double a, double b) { return truth(a == b); };
  if (symbol == "!=") return [](double a, double b) { return truth(a != b); };
  if (symbol == "<") return [](double a, double b) { return truth(a < b); };
  if (symbol == "<=") return [](double a, double b) { return truth(a <= b); };
  if (symbol == ">") return [](double a, double b) { return truth(a > b); };
  return [](double a, double b) { return truth(a >= b); };
}

// By character code.
Values compareTexts(const Values& a, const Values& b, Comparison comparison) {
  return computeValues(Values::kCondition, {&a, &b}, [&](Index row) {
    if (std::isnan(a[row]) || std::isnan(b[row])) return unknownOf(a[row], b[row]);
    return comparison(a.labelOf(a[row]).compare(b.labelOf(b[row])), 0);
  });
}

void checkComparable(const Expression& chain, const Values& a, const Values& b) {
  const Expression& left = chain.operands[0];
  const Expression& right = chain.operands[1];
  if (left.kind == Expression::kText && right.kind == Expression::kText) {
    wrongUse(chain, "Write a column’s name without quotes: " + writtenName(left.text) + ".");
  }
  if (right.kind == Expression::kConstant && right.text == "NA") {
    wrongUse(chain, std::string("For missing values, write ") + (right.joinedBy == "!=" ? "!" : "") + "is.na(" +
                        canonicalText(left) + ").");
  }
  const bool asksOrder = right.joinedBy != "==" && right.joinedBy != "!=";
  if (asksOrder && (a.labelsAreInOrder || b.labelsAreInOrder)) {
    wrongUse(chain,
             "A factor’s levels cannot be compared by size. Compare the numbers behind them, or list the levels after "
             "%in%.");
  }
  if (a.kind == b.kind) return;
  if (a.kind == Values::kText && !a.isConstant && (asksOrder || !b.isConstant)) checkNumeric(a, left);
  if (b.kind == Values::kText && !b.isConstant && (asksOrder || !a.isConstant)) checkNumeric(b, right);
}

// The branches of an ifelse() as text with one list of labels.
void shareLabels(Values& yes, Values& no) {
  yes = asText(yes);
  no = asText(no);
  auto labels = std::make_shared<Labels>(*yes.labels);
  std::unordered_map<std::string, int> places;
  for (const std::string& label : *labels) places.emplace(label, static_cast<int>(places.size()));
  std::vector<int> moved;
  for (const std::string& label : *no.labels) {
    const auto [place, isNew] = places.emplace(label, static_cast<int>(labels->size()));
    if (isNew) labels->push_back(label);
    moved.push_back(place->second);
  }
  no = computeValues(Values::kText, {&no}, [&](Index row) {
    return std::isnan(no[row]) ? no[row] : moved[static_cast<std::size_t>(no[row])];
  });
  yes.labels = no.labels = std::move(labels);
}

}  // namespace

// One operand can settle the matter even if another is missing: FALSE & NA is FALSE, and TRUE | NA is TRUE.
Values evaluateLogic(Evaluator& evaluator, const Expression& chain) {
  Values result = evaluator.condition(chain.operands[0]);
  if (chain.kind == Expression::kNot)
    return combineCells(result, constantValue(0), comparisonOf("=="), Values::kCondition);
  const bool settling = chain.kind == Expression::kOr;
  const auto settles = [&](double cell) { return !std::isnan(cell) && (cell != 0) == settling; };
  for (std::size_t at = 1; at < chain.operands.size(); ++at) {
    const Values next = evaluator.condition(chain.operands[at]);
    result = computeValues(Values::kCondition, {&result, &next}, [&](Index row) {
      const double a = result[row];
      const double b = next[row];
      if (settles(a) || settles(b)) return truth(settling);
      return std::isnan(a) || std::isnan(b) ? unknownOf(a, b) : truth(!settling);
    });
  }
  return result;
}

Values evaluateComparison(Evaluator& evaluator, const Expression& chain) {
  const Expression& left = chain.operands[0];
  const Expression& right = chain.operands[1];
  if (chain.operands.size() > 2) {
    const Expression& third = chain.operands[2];
    wrongUse(chain, "Join two comparisons with &: " + canonicalText(left) + " " + right.joinedBy + " " +
                        canonicalText(right) + " & " + canonicalText(right) + " " + third.joinedBy + " " +
                        canonicalText(third) + ".");
  }
  Values a = evaluator.evaluate(left);
  Values b = evaluator.evaluate(right);
  const bool areBothQuoted = left.kind == Expression::kText && right.kind == Expression::kText;
  if (std::optional<Values> byTime = areBothQuoted ? std::nullopt : compareDates(chain, a, b)) return *byTime;
  checkComparable(chain, a, b);
  const bool asksOrder = right.joinedBy != "==" && right.joinedBy != "!=";
  if (a.kind == Values::kText && b.kind == Values::kText && (asksOrder || a.isConstant == b.isConstant)) {
    return compareTexts(a, b, comparisonOf(right.joinedBy));
  }
  if (a.isSingle != b.isSingle && a.kind != Values::kText && b.kind != Values::kText) {
    (a.isSingle ? b : a) = mapCells(a.isSingle ? b : a, toSingle);
  } else if (b.isConstant && (!a.isConstant || b.kind == Values::kText)) {
    b = constantValue(cellsFor({b}, a, left, right.span)[0]);
  } else if (a.isConstant) {
    a = constantValue(cellsFor({a}, b, right, left.span)[0]);
  }
  return applyComparison(right.joinedBy, a, b);
}

Values applyComparison(const std::string& symbol, const Values& a, const Values& b) {
  return combineCells(a, b, comparisonOf(symbol), Values::kCondition);
}

// Never missing: a missing value is in the list only if NA is.
Values evaluateMembership(Evaluator& evaluator, const Expression& chain) {
  Expression left = chain;
  left.operands.pop_back();
  if (left.operands.size() == 1) left = chain.operands[0];
  const Expression& list = chain.operands.back();
  const Values x = evaluator.evaluate(left);
  std::vector<double> cells = cellsFor(evaluator.list(list), x, left, list.span);
  const auto unknown = std::remove_if(cells.begin(), cells.end(), [](double cell) { return std::isnan(cell); });
  const bool listsMissing = unknown != cells.end();
  cells.erase(unknown, cells.end());
  std::sort(cells.begin(), cells.end());
  return computeValues(Values::kCondition, {&x}, [&](Index row) {
    return truth(std::isnan(x[row]) ? listsMissing && isMissing(x[row])
                                    : std::binary_search(cells.begin(), cells.end(), x[row]));
  });
}

Values evaluateIsMissing(Evaluator& evaluator, const Call& call) {
  const Values x = evaluator.evaluate(call.x());
  return computeValues(Values::kCondition, {&x}, [&](Index row) { return truth(std::isnan(x[row])); });
}

Values evaluateIfElse(Evaluator& evaluator, const Call& call) {
  const Values test = evaluator.condition(*call.find("test"));
  Values yes = evaluator.evaluate(*call.find("yes"));
  Values no = evaluator.evaluate(*call.find("no"));
  Values result;
  if (yes.isNothing() || no.isNothing()) {
    result = yes.isNothing() ? no : yes;  // blanking some cells keeps the labels of the rest
  } else if (yes.kind == Values::kText || no.kind == Values::kText) {
    shareLabels(yes, no);
    result = no;
  } else {
    result.kind = yes.kind == no.kind ? yes.kind : Values::kNumber;
    result.isFactor = yes.isFactor || no.isFactor;
    if (yes.dateUnit == no.dateUnit) result.dateUnit = yes.dateUnit;
    const auto fitsSingle = [](const Values& x) { return x.isSingle || (x.isConstant && toSingle(x[0]) == x[0]); };
    result.isSingle = (yes.isSingle || no.isSingle) && fitsSingle(yes) && fitsSingle(no);
  }
  const Values chosen = computeValues(result.kind, {&test, &yes, &no}, [&](Index row) {
    return std::isnan(test[row]) ? test[row] : test[row] != 0 ? yes[row] : no[row];
  });
  result.isConstant = chosen.isConstant;
  result.cells = chosen.cells;
  return result;
}

}  // namespace manyreg
