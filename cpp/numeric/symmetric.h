// Decompositions of symmetric matrices. Only this file's source includes Eigen's, which are slow to compile.
#pragma once

#include "numeric/matrix.h"

namespace manyreg {

struct Spectrum {
  Vector values;
  Matrix vectors;
};

Spectrum eigenpairs(const Matrix& symmetric);
Vector eigenvalues(const Matrix& symmetric);

// Replaces the lower triangle of a by L, where a = LL'. False if a is singular: if a pivot is not above `tolerance`
// times its diagonal entry.
bool factorCholesky(Matrix& a, double tolerance);

}  // namespace manyreg
