// √W X = QR, without the columns that are collinear with earlier ones.
#pragma once

#include <vector>

#include "numeric/matrix.h"

namespace manyreg {

struct LeastSquares {
  Matrix q;
  Matrix triangle;                     // R, in the units of X
  std::vector<Index> kept;             // the columns of X that remain
  std::vector<Index> nearlyCollinear;  // those of them that R's lm() would drop
  Vector columnSizes;                  // the norms of the kept columns

  // The next three are in multiples of `unit`, a power of two that keeps fourth powers in range.
  double unit = 1;
  Vector coordinates;  // Q'y
  Vector residuals;
  Vector centred;  // y less its mean with an intercept, else y

  Vector estimates;
  bool perfect = false;  // the residuals are only rounding
};

// With `intercept`, the first column is the constant, and the others are centred before they are factored.
// That costs no accuracy, however far they are from zero.
LeastSquares solveLeastSquares(Matrix x, Vector y, const Vector& rootWeights, bool intercept);

}  // namespace manyreg
