// A variable of the formula under a scenario, coded as the fit coded it: with the same levels, or the same polynomials.
#pragma once

#include <vector>

#include "frame/variables.h"
#include "prediction/derivative.h"
#include "values/statistics.h"

namespace manyreg {

// On the rows in use.
struct RecodedVariable {
  [[nodiscard]] bool isSameInEveryRow() const;

  std::vector<int> codes;     // of a factor
  std::vector<Cells> values;  // otherwise, its columns
  std::vector<Cells> slopes;  // their derivatives; none if it is flat
};

struct Recoder {
  // `fitted` is the variable as the fit had it.
  [[nodiscard]] RecodedVariable recode(const Expression& expression, const Variable& fitted) const;

  // The same for one column of numbers.
  [[nodiscard]] RecodedVariable recodeNumbers(const Expression& expression) const;

  const Rows& rows;
  Evaluator& data;
  Scenario& scenario;
  Differentiator* differentiator;  // null if no slope is wanted
};

}  // namespace manyreg
