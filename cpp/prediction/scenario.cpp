#include "prediction/scenario.h"

#include <utility>

#include "expression/builtins.h"

namespace manyreg {
namespace {

void markPlaces(const Expression& node, std::vector<char>& isRead) {
  if (node.kind == Expression::kName) isRead[node.place] = 1;
  if (summarizesColumn(node)) return;
  for (const Expression& operand : node.operands) markPlaces(operand, isRead);
}

// The rows of the smallest and the largest finite cell.
std::pair<int, int> extremeRows(const Values& x) {
  int low = 0;
  int high = 0;
  for (int row = 0; row < x.size(); ++row) {
    if (!std::isfinite(x[row])) continue;
    if (!std::isfinite(x[low]) || x[row] < x[low]) low = row;
    if (!std::isfinite(x[high]) || x[row] > x[high]) high = row;
  }
  return {low, high};
}

}  // namespace

bool summarizesColumn(const Expression& node) {
  return node.kind == Expression::kCall && matchCall(node).function.evaluate == evaluateSummary;
}

std::vector<char> placesRead(const std::vector<const Expression*>& roots, const ParsedModel& model, int columns) {
  std::vector<char> isRead(columns + model.variables.size());
  for (const Expression* root : roots) markPlaces(*root, isRead);
  for (Index place = sizeOf(isRead) - 1; place >= columns; --place) {
    if (isRead[place] != 0) markPlaces(model.variables[place - columns].expression, isRead);
  }
  return isRead;
}

void Scenario::redefine(int place, const Expression& definition) {
  if (named_.count(place) == 0 && apply(definition)) named_[place] = changed_.evaluate(definition);
}

bool Scenario::apply(const Expression& node) {
  if (node.kind == Expression::kName) {
    const auto found = named_.find(node.place);
    if (found != named_.end()) changed_.pin(node, found->second);
    return found != named_.end();
  }
  if (summarizesColumn(node)) return false;
  bool changes = false;
  for (const Expression& operand : node.operands) changes = apply(operand) || changes;
  if (changes && node.calls("scale")) keepScale(node);
  if (changes && (node.calls("factor") || node.calls("cut") || node.calls("as.numeric"))) keepLevels(node);
  return changes;
}

double Scenario::gainOf(const Expression& scaleCall) {
  const Values x = data_.numbers(matchCall(scaleCall).x());
  const Values scaled = data_.evaluate(scaleCall);
  const auto [low, high] = extremeRows(x);
  return (scaled[high] - scaled[low]) / (x[high] - x[low]);
}

void Scenario::keepScale(const Expression& call) {
  const Expression& argument = matchCall(call).x();
  const Values before = data_.numbers(argument);
  const Values x = changed_.numbers(argument);
  const int known = extremeRows(before).first;
  const double scaled = data_.evaluate(call)[known];
  const double gain = gainOf(call);
  changed_.pin(
      call, computeValues(Values::kNumber, {&x}, [&](Index row) { return scaled + gain * (x[row] - before[known]); }));
}

// These calls may number or name their levels by the values that occur. So each row takes the level of a row in the
// data that has its value, if there is one.
void Scenario::keepLevels(const Expression& call) {
  const Expression& argument = matchCall(call).x();
  const Values before = data_.evaluate(argument);
  const Values x = changed_.evaluate(argument);
  const bool numbersLevels = call.calls("as.numeric");
  if (numbersLevels && !x.isFactor) return;
  std::map<double, double> rowWith;
  for (int row = 0; row < data_.rows(); ++row) {
    if (!std::isnan(x[row])) rowWith.emplace(x[row], -1);
  }
  const bool hasSameLabels = x.labels == before.labels || (x.labels && before.labels && *x.labels == *before.labels);
  for (int row = 0; row < data_.rows() && hasSameLabels; ++row) {
    const auto found = std::isnan(before[row]) ? rowWith.end() : rowWith.find(before[row]);
    if (found != rowWith.end()) found->second = row;
  }
  std::vector<int> sources(data_.rows(), -1);
  for (int row = 0; row < data_.rows(); ++row) {
    if (std::isnan(x[row])) continue;
    sources[row] = static_cast<int>(rowWith[x[row]]);
    if (sources[row] >= 0) continue;
    if (numbersLevels) wrongUse(call, "It numbers only the levels that the data has.");
    if (call.calls("cut") && data_.list(*matchCall(call).find("breaks")).size() == 1)
      wrongUse(call, "For a value that the data lacks, give the ends of the intervals: cut(x, c(0, 10, 20)).");
    return;
  }
  changed_.pin(call, fromRows(data_.evaluate(call), sources));
}

}  // namespace manyreg
