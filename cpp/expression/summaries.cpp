// Functions of a whole column, or of each group's part of it.
#include <algorithm>

#include "expression/builtins.h"
#include "values/grouping.h"
#include "values/statistics.h"

namespace manyreg {
namespace {

using Summary = std::function<double(Cells&)>;

struct Summarizer {
  Summary summary;
  Index fewestCells = 1;  // with fewer, the summary is missing
  bool skipsMissing = true;

  // One undefined cell makes it undefined.
  [[nodiscard]] double of(Cells cells) const {
    if (!skipsMissing && std::any_of(cells.begin(), cells.end(), isMissing)) return kNotANumber;
    cells.erase(std::remove_if(cells.begin(), cells.end(), isMissing), cells.end());
    if (std::any_of(cells.begin(), cells.end(), isUndefined)) return undefinedCell();
    if (sizeOf(cells) < fewestCells) return kNotANumber;
    const double result = summary(cells);
    return std::isnan(result) ? undefinedCell() : result;
  }

  [[nodiscard]] Values of(const Values& x) const {
    return constantValue(of(Cells(x.cells->data(), x.cells->data() + x.size())));
  }
};

Summarizer summarizerOf(const std::string& name, double probability) {
  if (name == "count") return {[](Cells& cells) { return real(sizeOf(cells)); }, 0};
  if (name == "sum") return {[](Cells& cells) { return sumOver(cells, 1); }};
  if (name == "mean") return {meanOf};
  if (name == "sd") return {[](Cells& cells) { return spreadAround(cells, meanOf(cells)); }, 2};
  const double share = name == "min" ? 0 : name == "max" ? 1 : probability;
  return {[share](Cells& cells) { return quantileOf(cells, share); }};
}

// As after the bar, a:b and a^b are both the combination of a and b. `rows` loses those in which a factor is missing.
void collectGroupings(const Expression& by, Evaluator& evaluator, std::vector<NamedValues>& factors, Rows& rows) {
  if (by.kind == Expression::kInteraction || by.kind == Expression::kPower || by.calls("c")) {
    for (const Expression& operand : by.operands) collectGroupings(operand, evaluator, factors, rows);
    return;
  }
  const Values values = evaluator.evaluate(by);
  if (values.isConstant || by.kind == Expression::kSum || by.kind == Expression::kProduct) {
    wrongUse(by, "Groups are a column without quotes, or a combination: by = region:year.");
  }
  rows.erase(std::remove_if(rows.begin(), rows.end(), [&](int row) { return std::isnan(values[row]); }), rows.end());
  factors.push_back({"", values});
}

// Each row gets the summary of its group, and is missing if it has no group.
Values summaryInEachGroup(const Values& x, const Summarizer& summarizer, const Expression& by, Evaluator& evaluator) {
  std::vector<NamedValues> factors;
  Rows rows = firstIntegers(evaluator.rows());
  collectGroupings(by, evaluator, factors, rows);
  Grouping groups = groupingOf(factors[0], rows);
  for (std::size_t at = 1; at < factors.size(); ++at) groups = combined(groups, groupingOf(factors[at], rows));
  const std::vector<int> order = sortedByCode(firstIntegers(rows.size()), groups.codes, groups.count);
  auto result = std::make_shared<Vector>(evaluator.rows());
  std::fill_n(result->data(), result->size(), kNotANumber);
  const int* first = order.data();
  for (const int size : groupSizes(groups.codes, groups.count)) {
    Cells cells(size);
    for (int at = 0; at < size; ++at) cells[at] = x[rows[first[at]]];
    const double summary = summarizer.of(std::move(cells));
    for (int at = 0; at < size; ++at) (*result)[rows[*first++]] = summary;
  }
  return {Values::kNumber, false, std::move(result)};
}

Values summarize(Evaluator& evaluator, const Call& call, double probability) {
  const std::string& name = call.node.text;
  const Values x = name == "count" ? evaluator.evaluate(call.x()) : evaluator.numbers(call.x());
  Summarizer summarizer = summarizerOf(name, probability);
  summarizer.skipsMissing = evaluator.constant(call.find("na.rm"), 1) != 0;
  const Expression* by = call.find("by");
  Values result = by != nullptr ? summaryInEachGroup(x, summarizer, *by, evaluator) : summarizer.of(x);
  if (name == "min" || name == "max") {
    result.dateUnit = x.dateUnit;
    result.isSingle = x.isSingle;
  }
  return result;
}

// scale()'s center and scale are each TRUE for the column's own, FALSE for none, or a number.
Values scaleArgument(Evaluator& evaluator, const Expression* argument, const Values& own, double none) {
  if (argument == nullptr) return own;
  const Values value = evaluator.constant(*argument);
  if (value.kind != Values::kCondition) return constantValue(value[0]);
  return value[0] != 0 ? own : constantValue(none);
}

}  // namespace

std::vector<Values> evaluateQuantiles(Evaluator& evaluator, const Call& call) {
  std::vector<Values> quantiles;
  const std::vector<Values> probabilities = evaluator.list(*call.find("probs"));
  if (probabilities.size() > 1 && call.find("by") != nullptr) call.refuse();
  for (const Values& probability : probabilities) {
    if (probability.namesGroups() || !(probability[0] >= 0 && probability[0] <= 1)) call.refuse();
    quantiles.push_back(summarize(evaluator, call, probability[0]));
  }
  return quantiles;
}

Values evaluateSummary(Evaluator& evaluator, const Call& call) {
  if (call.find("probs") == nullptr) return summarize(evaluator, call, 0.5);
  const std::vector<Values> quantiles = evaluateQuantiles(evaluator, call);
  if (quantiles.size() > 1) call.refuse();
  return quantiles[0];
}

Values evaluateScale(Evaluator& evaluator, const Call& call) {
  const Values x = evaluator.numbers(call.x());
  const Values centre = scaleArgument(evaluator, call.find("center"), Summarizer{meanOf}.of(x), 0);
  const Values centred = combineCells(x, centre, [](double a, double b) { return a - b; });
  const Values spread = Summarizer{[](Cells& cells) { return spreadAround(cells, 0); }}.of(centred);
  return combineCells(centred, scaleArgument(evaluator, call.find("scale"), spread, 1),
                      [](double a, double b) { return a / b; });
}

}  // namespace manyreg
