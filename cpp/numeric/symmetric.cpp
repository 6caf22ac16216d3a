#include "numeric/symmetric.h"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <cmath>

#include "numeric/product.h"

namespace manyreg {

Spectrum eigenpairs(const Matrix& symmetric) {
  const Eigen::SelfAdjointEigenSolver<Matrix> solver(symmetric);
  return {solver.eigenvalues(), solver.eigenvectors()};
}

Vector eigenvalues(const Matrix& symmetric) {
  return Eigen::SelfAdjointEigenSolver<Matrix>(symmetric, Eigen::EigenvaluesOnly).eigenvalues();
}

// Left-looking, by panels. Eigen's LLT has no tolerance, and would bring a second product kernel into the download.
bool factorCholesky(Matrix& a, double tolerance) {
  constexpr Index kPanel = 12;
  const Index size = a.rows();
  const Vector smallest = tolerance * a.diagonal();
  for (Index start = 0; start < size; start += kPanel) {
    const Index width = std::min(kPanel, size - start);
    addProduct(a.block(start, start, size - start, width), a.block(start, 0, size - start, start),
               a.block(start, 0, width, start).transpose(), -1);
    for (Index j = start; j < start + width; ++j) {
      auto column = a.col(j).tail(size - j);
      for (Index k = start; k < j; ++k) column -= a(j, k) * a.col(k).tail(size - j);
      if (!(column[0] > smallest[j])) return false;
      column *= 1 / std::sqrt(column[0]);
    }
  }
  return true;
}

}  // namespace manyreg
