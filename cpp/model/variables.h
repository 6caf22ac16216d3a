// A variable of a formula, such as log(x), factor(year) or poly(x, 3), evaluated on the rows in use.
#pragma once

#include <string>
#include <vector>

#include "model/syntax.h"
#include "model/table.h"

namespace manyreg {

struct Variable {
  [[nodiscard]] bool isFactor() const { return !codes.empty(); }

  std::string name;
  std::vector<std::string> levels;  // a factor's levels in order, or a polynomial's degrees
  std::vector<int> codes;           // a factor's level in each row
  int base = 0;                     // the level that the others are measured against
  Matrix values;                    // otherwise, its columns
};

// Clears `complete` in each row where the expression would read a missing value.
void markMissing(const Expression& expression, const Table& table, std::vector<char>& complete);

// Text is a factor, and the rest numbers. The rows must be complete.
Variable evaluateVariable(const Expression& expression, const Table& table, const Rows& rows);

// The same, where only numbers will do, and where even numbers name groups.
Vector evaluateNumbers(const Expression& expression, const Table& table, const Rows& rows);
Variable evaluateFactor(const Expression& expression, const Table& table, const Rows& rows);

}  // namespace manyreg
