#include "frame/row_filter.h"

#include <algorithm>

#include "common/text.h"

namespace manyreg {
namespace {

InputError notACondition(const Expression& subset, double cell, int row) {
  const std::string text = canonicalText(subset);
  return {"not-a-condition",
          text + " is not a condition: it is " + numberText(cell) + " in row " + countText(row + 1) +
              ". Compare it with a value: " + text + " == " + numberText(cell) + ".",
          subset.span};
}

}  // namespace

RowFilter::RowFilter(const std::optional<FieldExpression>& subset, Evaluator& evaluator, std::vector<Note>& notes)
    : notes_(notes), usable_(Eigen::ArrayX<bool>::Constant(evaluator.rows(), true)), inSubset_(evaluator.rows()) {
  if (subset) withField(subset->field.c_str(), [&] { applySubset(subset->expression, evaluator); });
}

void RowFilter::applySubset(const Expression& subset, Evaluator& evaluator) {
  const Values keeps = evaluator.condition(subset);
  const std::string text = canonicalText(subset);
  const int rows = evaluator.rows();
  int unknown = 0;
  for (int row = 0; row < rows; ++row) {
    const double cell = keeps[row];
    if (cell == 1) continue;
    if (cell != 0 && !std::isnan(cell)) throw notACondition(subset, cell, row);
    unknown += static_cast<int>(std::isnan(cell));
    usable_[row] = false;
    --inSubset_;
  }
  const std::string missing =
      unknown == 0 ? "" : " Its condition is missing in " + counted(unknown, "row") + ", which it leaves out.";
  if (inSubset_ == 0) {
    throw InputError("no-rows",
                     "No row satisfies the subset " + text + "." + missing + " Widen it, or check its values.",
                     subset.span);
  }
  notes_.push_back(
      {"subset", "The subset keeps " + counted(inSubset_, "row") + " of " + countText(rows) + "." + missing});
}

void RowFilter::require(const Values& values, const Expression& source) {
  const int dropped = dropMissing(values, usable_);
  if (dropped == 0) return;
  dropped_ += dropped;
  std::string cause = canonicalText(source);
  if (causes_.empty() || causes_.back() != cause) causes_.push_back(std::move(cause));
}

Rows RowFilter::rows(const std::string& hint) {
  if (dropped_ == inSubset_) {
    throw InputError("no-rows", "No rows are left: each has a missing value in " + listText(causes_) +
                                    ". Leave out the emptiest of these." + hint);
  }
  if (dropped_ > 0) {
    notes_.push_back({"rows-dropped", "Dropped " + counted(dropped_, "row") + " of " + countText(inSubset_) +
                                          " for missing values in " + listText(causes_) + "."});
  }
  Rows rows(inSubset_ - dropped_);
  int* next = rows.data();
  for (int row = 0, count = static_cast<int>(usable_.size()); row < count; ++row) {
    if (usable_[row]) *next++ = row;
  }
  return rows;
}

void dropWeightless(const NamedValues& weight, Rows& rows, std::vector<Note>& notes) {
  const Values& weights = weight.values;
  const auto negative = std::find_if(rows.begin(), rows.end(), [&](int row) { return weights[row] < 0; });
  if (negative != rows.end()) {
    throw InputError("negative-weight", "The weight " + inQuotes(weight.name) + " is negative, " +
                                            numberText(weights[*negative]) + ", in row " + countText(*negative + 1) +
                                            ". Weights must be zero or more.");
  }
  const auto end = std::remove_if(rows.begin(), rows.end(), [&](int row) { return weights[row] == 0; });
  if (end == rows.begin()) {
    throw InputError("no-rows", "No rows are left: every weight in " + inQuotes(weight.name) + " is zero.");
  }
  if (end == rows.end()) return;
  notes.push_back({"zero-weights", "Dropped " + counted(real(rows.end() - end), "row") + " with a weight of zero."});
  rows.erase(end, rows.end());
}

}  // namespace manyreg
