#include "bootstrap/wald_statistic.h"

#include "bootstrap/f_statistic.h"

namespace manyreg {
namespace {

constexpr Index kMostSideBySide = 80;      // restrictions
constexpr Index kMostTableColumns = 64;    // projected out
constexpr double kMostTableCells = 5e5;    // rows × columns: 32 MB of tables
constexpr double kMostClusterCells = 2e7;  // clusters × restrictions × columns
constexpr Index kMostClusterRestrictions = 400;

std::unique_ptr<Kernel> fastestKernel(const ErrorScheme& scheme, const Sandwich& sandwich, double observed) {
  const Basis& basis = sandwich.basis();
  const auto* signs = dynamic_cast<const SignFlips*>(&scheme);
  if (signs != nullptr && basis.r == 1 && basis.m() <= kMostTableColumns && 4 * basis.m() <= basis.n() &&
      real(basis.n()) * real(basis.m()) <= kMostTableCells) {
    return makeSignTableKernel(*signs, sandwich);
  }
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
      return makeClusterKernel(scheme, sandwich, scale);
    };
  }
  return statistic;
}

}  // namespace manyreg
