// Chooses the rows that a model uses, and says what became of the others.
#pragma once

#include <string>
#include <vector>

#include "expression/evaluator.h"

namespace manyreg {

class RowFilter {
 public:
  // Starts from the rows where the subset, if there is one, is true.
  RowFilter(const std::optional<FieldExpression>& subset, Evaluator& evaluator, std::vector<Note>& notes);

  [[nodiscard]] int rowsInSubset() const { return inSubset_; }

  // Drops the rows where the values of `source` are missing.
  void require(const Values& values, const Expression& source);

  // The rows that are left. It is an error if there are none, and `hint` is added to that.
  Rows rows(const std::string& hint);

 private:
  void applySubset(const Expression& subset, Evaluator& evaluator);

  std::vector<Note>& notes_;
  Eigen::ArrayX<bool> usable_;
  int inSubset_;
  int dropped_ = 0;
  std::vector<std::string> causes_;
};

// Drops the rows whose weight is zero. A negative weight is an error.
void dropWeightless(const NamedValues& weight, Rows& rows, std::vector<Note>& notes);

}  // namespace manyreg
