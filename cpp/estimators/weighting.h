// Turns an estimator that is known by its weights into least squares.
//
// Let D be the design's special columns, and M̃ the residual maker of all its other columns and effects. The estimator
// is (A'D)⁻¹A'y, for columns A that are orthogonal to those others. With V the part of M̃D that is orthogonal to A, that
// is the coefficient of D − V in least squares, and the other coefficients are those of y − Dθ̂.
#pragma once

#include "design/design.h"
#include "fit/least_squares.h"

namespace manyreg {

// The design's other columns, followed by `extra`, with its effects and `factors`. All are fitted to y.
LeastSquares solveWithout(const Design& design, const Matrix& extra = {}, std::vector<SharedGrouping> factors = {});

// Takes V from the design's columns, and gives it. The arguments and V are multiplied by the root weights.
Matrix weigh(Design& design, Matrix restrictedResiduals, Matrix weights);

}  // namespace manyreg
