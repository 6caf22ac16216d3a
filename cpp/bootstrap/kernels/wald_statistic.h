// The robust Wald statistic of a draw, signed if r = 1, and the kernels that compute it in batches.
#pragma once

#include "bootstrap/kernels/flipped_variance.h"

namespace manyreg {

// Picks the fastest kernel for the design.
Statistic waldStatistic(const RobustWald& robust, const Spread& spread);

// One restriction and sign flips: the statistic follows from about 2m signed sums.
std::unique_ptr<Kernel> makeSignTableKernel(std::unique_ptr<FlippedVariance> scores);

// Rows and few restrictions: forms every draw's covariance in one matrix product, and factors them side by side.
std::unique_ptr<Kernel> makeCovarianceKernel(const ErrorScheme& scheme, const RobustWald& robust);

// Rows and many restrictions: conjugate gradients. A value is certainly on the right side of `observed`, and within
// about 1e-4 of the statistic. Null if the expected covariance is too near to singular.
std::unique_ptr<Kernel> makeGradientKernel(const ErrorScheme& scheme, const RobustWald& robust, double observed);

// The squared residuals that a sandwich takes, for batches of the rows' errors.
class SquaredResiduals {
 public:
  SquaredResiduals(const ErrorScheme& scheme, const RobustWald& robust)
      : rows_(scheme), projection_(robust.hypothesis().ordered(), kLanes), spared_(robust.spared()) {}

  // Calls visit(firstRow, the squares of those rows), and returns coordinates whose last r rows are s.
  template <class Visit>
  Batch forEach(Index firstDraw, const Visit& visit) {
    rows_.project(firstDraw, projection_);
    rows_.forEach(firstDraw, [&](Index row, const BatchRows::Rows& errors) {
      residualsOf(projection_, row, errors, spared_, squares_);
      squares_ = squares_.cwiseAbs2();
      visit(row, squares_);
    });
    return projection_.coordinates();
  }

 private:
  BatchRows rows_;
  Projection projection_;
  Index spared_;
  Batch squares_;
};

}  // namespace manyreg
