#include "fit/absorption.h"

#include "fit/factored_effects.h"
#include "fit/iterated_effects.h"

namespace manyreg {

void Absorption::solve(RowMatrix& sums) const {
  eliminateGroups(sums);
  if (others() == 0) return;
  solveOthers(sums.bottomRows(others()));
  recoverGroups(sums);
}

// A projection that takes nearly all of a vector leaves mostly its own rounding, so it is repeated.
Matrix Absorption::projectOut(std::span<double* const> vectors) const {
  constexpr double kLargeLoss = 1e-4;  // of a squared norm
  Matrix coefficients = Matrix::Zero(columns(), sizeOf(vectors));
  std::vector<int> pending = firstIntegers(sizeOf(vectors));
  RowMatrix one(columns(), 1);
  for (int pass = 0; pass < 3 && !pending.empty(); ++pass) {
    RowMatrix steps(columns(), pending.size());
    for (Index k = 0; k < steps.cols(); ++k) {
      one.setZero();
      addSums(0, {vectors[pending[k]], rows(), 1}, one);
      steps.col(k) = one;
    }
    solve(steps);
    std::vector<int> again;
    for (Index k = 0; k < steps.cols(); ++k) {
      const int j = pending[k];
      const Eigen::Map<Vector> v(vectors[j], rows());
      const double before = v.squaredNorm();
      one = steps.col(k);
      addFitted(one, -1, 0, {vectors[j], rows(), 1});
      coefficients.col(j) += one;
      if (v.squaredNorm() < kLargeLoss * before) again.push_back(j);
    }
    pending = std::move(again);
  }
  return coefficients;
}

SharedAbsorption absorb(std::vector<SharedGrouping> factors, Vector rootWeights) {
  constexpr double kAlwaysFactored = 5e8;  // operations
  if (factors.empty()) return nullptr;
  Sweep sweep(std::move(factors), std::move(rootWeights));
  // Only a factorisation finds the exact rank of three factors.
  const bool iterates = !FactoredEffects::canHold(sweep) ||
                        (sweep.factors().size() == 2 &&
                         FactoredEffects::expectedCost(sweep) > kAlwaysFactored + IteratedEffects::expectedCost(sweep));
  if (iterates) return std::make_shared<const IteratedEffects>(std::move(sweep));
  return std::make_shared<const FactoredEffects>(std::move(sweep));
}

}  // namespace manyreg
