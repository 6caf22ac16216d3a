// What an expression gives: one cell for each row of the table, or one for all of them.
//
// As in R, a cell can be missing (NA), or undefined, as the log of −1 is (NaN). Both are NaN here, told apart by their
// bits. A row with a missing cell is dropped, but an undefined or infinite cell in a row that is used is an error.
#pragma once

#include <cmath>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "language/table.h"

namespace manyreg {

double undefinedCell();
bool isUndefined(double cell);
inline bool isMissing(double cell) { return std::isnan(cell) && !isUndefined(cell); }

// What an operation on two cells gives when at least one is NaN: missing if either is, and otherwise undefined.
double unknownOf(double a, double b);

using Labels = std::vector<std::string>;

struct Values {
  // A condition's cells are 0 and 1. The cells of text are places in `labels`.
  enum Kind { kNumber, kCondition, kText };

  [[nodiscard]] double operator[](Index row) const { return cells->data()[isConstant ? 0 : row]; }
  [[nodiscard]] Index size() const { return cells->size(); }
  [[nodiscard]] const std::string& labelOf(double cell) const { return (*labels)[static_cast<std::size_t>(cell)]; }

  // Whether a model gives it a dummy for each level.
  [[nodiscard]] bool namesGroups() const { return kind == kText || isFactor; }

  // The constant NA.
  [[nodiscard]] bool isNothing() const { return isConstant && isMissing((*this)[0]); }

  Kind kind = kNumber;
  bool isConstant = false;
  std::shared_ptr<const Vector> cells{};  // shared, so that naming a column copies nothing
  std::shared_ptr<const Labels> labels{};
  std::shared_ptr<const std::vector<ValueLabel>> valueLabels{};
  std::string dateUnit{};
  bool isSingle = false;  // the numbers are compared and named in single precision
  bool isFactor = false;
  bool labelsAreInOrder = false;  // otherwise the levels of text are sorted
  std::optional<double> base{};   // the cell of the base level
};

struct NamedValues {
  std::string name;
  Values values;
};

Values constantValue(double cell, Values::Kind kind = Values::kNumber);
Values constantText(const std::string& label);

// Takes the column's cells and labels.
Values columnValues(Column& column);

// cellAt(row) for each row, or once if the operands are all constant.
template <class CellAt>
Values computeValues(Values::Kind kind, std::initializer_list<const Values*> operands, const CellAt& cellAt) {
  Values result{kind, true};
  Index size = 1;
  for (const Values* operand : operands) {
    if (operand->isConstant) continue;
    result.isConstant = false;
    size = operand->size();
  }
  auto cells = std::make_shared<Vector>(size);
  double* into = cells->data();
  for (Index row = 0; row < size; ++row) into[row] = cellAt(row);
  result.cells = std::move(cells);
  return result;
}

// The nearest number of single precision, for comparing with a column that was stored so.
inline double toSingle(double cell) { return std::abs(cell) < 3e38 ? static_cast<float>(cell) : cell; }

// The operation on each cell that is known. Where it gives NaN, the cell is undefined.
Values mapCells(const Values& x, double (*operation)(double));
Values combineCells(const Values& a, const Values& b, double (*operation)(double, double),
                    Values::Kind kind = Values::kNumber);

// Each row takes the cell of its source row, and is missing where that is −1.
Values fromRows(const Values& values, const std::vector<int>& sources);

// Clears `usable` in each row whose cell is missing, and returns how many it cleared.
int dropMissing(const Values& values, Eigen::ArrayX<bool>& usable);

// The rows whose cells are not NaN.
Rows filledRows(const Values& values, int rows);

// The first of the rows whose cell is not a finite number.
std::optional<int> firstNonFinite(const Values& values, const Rows& rows);

void gatherCells(const Values& values, const Rows& rows, double* into);

}  // namespace manyreg
