// A variable of a formula, such as log(x), factor(year), lag(x, 1:4) or poly(x, 3).
// It is computed on all rows, which shows where it is missing, and then taken on the rows in use.
#pragma once

#include <string>
#include <vector>

#include "language/syntax.h"
#include "values/values.h"

namespace manyreg {

class Evaluator;

struct Variable {
  [[nodiscard]] bool isFactor() const { return !codes.empty(); }

  std::string name;
  std::vector<std::string> levels;  // a factor's levels in order, a polynomial's degrees, or a range's steps
  std::vector<int> codes;           // a factor's level in each row
  int base = 0;                     // the level that the others are measured against
  bool hasChosenBase = false;       // by ref, and not as the first
  Matrix values;                    // otherwise, its columns
};

class ComputedVariable {
 public:
  // The expression must outlive it.
  ComputedVariable(const Expression& expression, Evaluator& evaluator);

  [[nodiscard]] const Expression& expression() const { return *expression_; }
  [[nodiscard]] const std::vector<Values>& inputs() const { return inputs_; }

  // How many columns of numbers it gives: none for a factor.
  [[nodiscard]] int width() const;

  void checkFinite(const Rows& rows, Evaluator& evaluator) const;

  // Frees the values on all rows.
  Variable takeOn(const Rows& rows);

 private:
  const Expression* expression_;
  std::vector<Values> inputs_;  // one, or one for each of `steps_`
  std::vector<int> steps_;      // of a range of lags
  int degree_ = 0;              // of a polynomial
  bool isRaw_ = false;          // its columns are plain powers
};

}  // namespace manyreg
