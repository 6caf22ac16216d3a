#include "numeric/iterative.h"

#include <algorithm>
#include <cmath>

#include "numeric/orthonormal.h"
#include "numeric/product.h"
#include "numeric/symmetric.h"

namespace manyreg {

Vector conjugateGradients(const LinearMap& a, const Vector& b, const Vector& inverseDiagonal, double tolerance) {
  constexpr int kMostSteps = 2000;
  constexpr int kPatience = 100;  // steps without a new least residual
  Vector x = Vector::Zero(b.size());
  Vector best = x;
  Vector residual = b;
  Vector direction = inverseDiagonal.cwiseProduct(b);
  double size = residual.dot(direction);
  const double goal = square(tolerance) * size;
  double least = size;
  for (int step = 0, bestStep = 0; least > goal && step < std::min(kMostSteps, bestStep + kPatience); ++step) {
    const Vector image = a(direction);
    const double curvature = direction.dot(image);
    if (!(curvature > 0)) break;
    x += size / curvature * direction;
    residual -= size / curvature * image;
    const double next = residual.dot(inverseDiagonal.cwiseProduct(residual));
    direction = inverseDiagonal.cwiseProduct(residual) + next / size * direction;
    size = next;
    if (size < least) {
      least = size;
      best = x;
      bestStep = step;
    }
  }
  return best;
}

// With V an orthonormal basis of v, Av, A²v, …, the matrix T = V'AV is tridiagonal, and f(A)v ≈ |v| V f(T) e₁.
SpectralParts splitByEigenvalue(const LinearMap& a, const Vector& v, const std::function<double(double)>& f) {
  constexpr Index kMostSteps = 160;
  constexpr Index kStepsPerCheck = 6;
  constexpr double kTolerance = 1e-12;
  const double length = v.norm();
  if (!(length > 0)) return {Vector(), Matrix(v.size(), 0)};
  Matrix basis = v / length;
  Matrix small = Matrix::Zero(1, 1);
  for (Index size = 1;; ++size) {
    Vector next = a(basis.col(size - 1));
    small(size - 1, size - 1) = projectOut(basis, next)[size - 1];
    const double rest = next.norm();
    const bool isLast = rest < kTolerance || size == std::min(kMostSteps, v.size());
    if (isLast || size % kStepsPerCheck == 0) {
      const Spectrum spectrum = eigenpairs(small);
      const Vector shares = spectrum.vectors.row(0);
      const Vector value = times(spectrum.vectors, shares.cwiseProduct(spectrum.values.unaryExpr(f)));
      if (isLast || rest * std::abs(value[size - 1]) < kTolerance * value.norm()) {
        return {spectrum.values, product(basis, spectrum.vectors) * (length * shares).asDiagonal()};
      }
    }
    basis.conservativeResize(Eigen::NoChange, size + 1);
    basis.col(size) = next / rest;
    small.conservativeResizeLike(Matrix::Zero(size + 1, size + 1));
    small(size, size - 1) = small(size - 1, size) = rest;
  }
}

}  // namespace manyreg
