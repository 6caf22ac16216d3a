#include "bootstrap/wald_statistic.h"

#include <utility>

#include "bootstrap/f_statistic.h"

namespace manyreg {
namespace {

constexpr Index kMostSideBySide = 80;      // restrictions
constexpr double kMostClusterCells = 2e7;  // clusters × restrictions × columns
constexpr Index kMostClusterRestrictions = 400;

std::unique_ptr<Kernel> fastestKernel(const ErrorScheme& scheme, const Sandwich& sandwich, double observed) {
  const Basis& basis = sandwich.basis();
  if (auto kernel = makeSignTableKernel(scheme, sandwich)) return kernel;
  if (basis.r <= kMostSideBySide) return makeCovarianceKernel(scheme, sandwich);
  // With fewer rows the iteration is slow, and the direct solve is itself mostly matrix products.
  return basis.n() >= 2 * basis.r ? makeGradientKernel(scheme, sandwich, observed) : nullptr;
}

}  // namespace

Statistic waldStatistic(const Sandwich& sandwich) {
  return {
      [&sandwich](const Vector& u) { return sandwich.ofErrors(u); },
      [&sandwich](const ErrorScheme& scheme, double observed) { return fastestKernel(scheme, sandwich, observed); }};
}

Statistic clusterWaldStatistic(const Sandwich& sandwich, const Vector& scale) {
  const Basis& basis = sandwich.basis();
  Statistic statistic;
  statistic.direct = [&, scale](const Vector& weights) {
    return sandwich.ofErrors(spreadOverRows(basis, scale, weights));
  };
  if (real(basis.clusterCount) * real(basis.r) * real(basis.m()) <= kMostClusterCells &&
      basis.r <= kMostClusterRestrictions) {
    statistic.batched = [&, scale](const ErrorScheme& scheme, double) {
      auto kernel = makeSignTableKernel(scheme, sandwich, &scale);
      return kernel ? std::move(kernel) : makeClusterKernel(scheme, sandwich, scale);
    };
  }
  return statistic;
}

}  // namespace manyreg
