// The robust Wald statistic of a draw, signed if r = 1, and the kernels that compute it in batches.
#pragma once

#include "bootstrap/sampler.h"
#include "bootstrap/wild_errors.h"
#include "fit/sandwich.h"

namespace manyreg {

// The scheme draws the rows' errors. Picks the fastest kernel for the design.
Statistic waldStatistic(const Sandwich& sandwich);

// The scheme draws one weight for each cluster, which multiplies that cluster's part of `scale`.
Statistic clusterWaldStatistic(const Sandwich& sandwich, const Vector& scale);

// r = 1 and sign flips: the statistic follows from about 2m signed sums, which are looked up four units at a time.
// Null for other schemes, and where the tables would not pay.
std::unique_ptr<Kernel> makeSignTableKernel(const ErrorScheme& scheme, const Sandwich& sandwich,
                                            const Vector* clusterScale = nullptr);

// Few restrictions: forms every draw's covariance in one matrix product, and factors them side by side.
std::unique_ptr<Kernel> makeCovarianceKernel(const ErrorScheme& scheme, const Sandwich& sandwich);

// Many restrictions: conjugate gradients. A value is certainly on the right side of `observed`, and within about
// 1e-4 of the statistic. Null if the expected covariance is too near to singular.
std::unique_ptr<Kernel> makeGradientKernel(const ErrorScheme& scheme, const Sandwich& sandwich, double observed);

// Clusters: works from the clusters' sums, so a draw's cost does not grow with n.
std::unique_ptr<Kernel> makeClusterKernel(const ErrorScheme& scheme, const Sandwich& sandwich, const Vector& scale);

// Calls visit(firstRow, the squared residuals of those rows) over a batch, and returns its coordinates Q'u.
template <class Visit>
Batch visitSquaredResiduals(BatchRows& rows, Index firstDraw, const Sandwich& sandwich, const Visit& visit) {
  const Matrix& q = sandwich.basis().q;
  Batch coordinates = rows.project(firstDraw, q);
  Batch residuals;
  rows.forEach(firstDraw, [&](Index row, const BatchRows::Rows& errors) {
    residuals = errors;
    addProduct(residuals, q.block(row, 0, errors.rows(), sandwich.projected()),
               coordinates.topRows(sandwich.projected()), -1);
    residuals = residuals.cwiseAbs2();
    visit(row, residuals);
  });
  return coordinates;
}

}  // namespace manyreg
