// Least squares of y on dense columns X and absorbed dummies D. Every row is multiplied by the root of its weight.
//   X = DΠ + QR
// Π holds the columns' coefficients on the dummies, and QR factors what is left. A column that is collinear with the
// dummies and the columns before it is dropped.
//
// The "unknowns" are the coefficients of the kept columns, and then those of D's columns.
#pragma once

#include <vector>

#include "fit/space.h"

namespace manyreg {

// A dropped column is X · slopes + D · effects + offset. Terms that are only rounding are zero.
struct Dependency {
  Index column = 0;
  Vector slopes;  // on the kept columns
  Vector effects;
  double offset = 0;
};

struct LeastSquares {
  // Column j of X, kept or not, times the root weights.
  [[nodiscard]] Vector column(Index j) const;
  // D · coefficients
  [[nodiscard]] Vector ofEffects(const Vector& coefficients) const;

  Space space;
  Vector rootWeights;
  Matrix triangle;                     // R, in the units of X
  std::vector<Index> kept;             // the columns of X that remain
  std::vector<Index> nearlyCollinear;  // those of them of which only rounding may be left
  std::vector<Dependency> dropped;
  Vector columnSizes;  // the norms of the kept columns

  // With effects, Π is `onEffects` plus each column's mean in the rows of the swept groups.
  Matrix onEffects;
  Vector means;

  // The next three are in multiples of `unit`, a power of two that keeps fourth powers in range.
  double unit = 1;
  Vector coordinates;  // Q'y
  Vector residuals;
  Vector centred;  // y less its mean with an intercept or effects, else y

  Vector estimates;      // of the unknowns
  bool perfect = false;  // the residuals are only rounding
};

// The roots of the weights over the largest; ones without weights.
Vector rootWeightsOf(const Vector& weights, Index rows);

// With `intercept`, the first column is the constant. With that or with effects, columns are centred before they are
// factored, which costs no accuracy, however far they are from zero. `weights` is empty without weights.
LeastSquares solveLeastSquares(Matrix x, Vector y, const Vector& weights, bool intercept,
                               std::vector<SharedGrouping> factors);

}  // namespace manyreg
