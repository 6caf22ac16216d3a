#include "fit/absorption.h"

#include "fit/factored_effects.h"

namespace manyreg {

void Absorption::solve(RowMatrix& sums) const {
  eliminateGroups(sums);
  if (others() == 0) return;
  solveOthers(sums.bottomRows(others()));
  recoverGroups(sums);
}

// A projection that takes nearly all of a vector leaves mostly its own rounding, so it is repeated.
Matrix Absorption::projectOut(Eigen::Ref<Matrix> vectors) const {
  constexpr double kLargeLoss = 1e-4;  // of a squared norm
  Matrix coefficients = Matrix::Zero(columns(), vectors.cols());
  std::vector<int> pending = firstIntegers(vectors.cols());
  RowMatrix one(columns(), 1);
  for (int pass = 0; pass < 3 && !pending.empty(); ++pass) {
    RowMatrix steps(columns(), pending.size());
    for (Index k = 0; k < steps.cols(); ++k) {
      one.setZero();
      addSums(0, {&vectors(0, pending[k]), rows(), 1}, one);
      steps.col(k) = one;
    }
    solve(steps);
    std::vector<int> again;
    for (Index k = 0; k < steps.cols(); ++k) {
      const int j = pending[k];
      const double before = vectors.col(j).squaredNorm();
      one = steps.col(k);
      addFitted(one, -1, 0, {&vectors(0, j), rows(), 1});
      coefficients.col(j) += one;
      if (vectors.col(j).squaredNorm() < kLargeLoss * before) again.push_back(j);
    }
    pending = std::move(again);
  }
  return coefficients;
}

SharedAbsorption absorb(std::vector<SharedGrouping> factors, Vector rootWeights) {
  if (factors.empty()) return nullptr;
  return std::make_shared<const FactoredEffects>(Sweep(std::move(factors), std::move(rootWeights)));
}

}  // namespace manyreg
