// Methods for a symmetric matrix A that is known only through its products with vectors.
#pragma once

#include <functional>

#include "numeric/matrix.h"

namespace manyreg {

using LinearMap = std::function<Vector(const Vector&)>;

// A solution of Ax = b by conjugate gradients, for a positive semidefinite A with b in its range. `inverseDiagonal`
// roughly inverts A's diagonal. It stops once the residual is `tolerance` times b, or has ceased to fall.
Vector conjugateGradients(const LinearMap& a, const Vector& b, const Vector& inverseDiagonal, double tolerance);

// A vector split along eigenvectors of A: column j of `parts` belongs to values[j], and the columns sum to the vector.
struct SpectralParts {
  Vector values;
  Matrix parts;
};

// By Lanczos's method, with as many parts as it takes for Σ f(values[j]) parts_j to be f(A)v.
SpectralParts splitByEigenvalue(const LinearMap& a, const Vector& v, const std::function<double(double)>& f);

}  // namespace manyreg
