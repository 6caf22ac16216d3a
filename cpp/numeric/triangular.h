// Systems with a triangular matrix. Each reads only the triangle that it names.
#pragma once

#include "numeric/matrix.h"

namespace manyreg {

Vector solveUpper(const Columns& upper, Vector b);
Vector solveTransposedUpper(const Columns& upper, Vector b);
Vector solveLower(const Columns& lower, Vector b);

Matrix invertTriangle(const Matrix& upper);

}  // namespace manyreg
