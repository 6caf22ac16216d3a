#include "analysis/diagnostics.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "numeric/product.h"

namespace manyreg {
namespace {

constexpr Index kNamedRows = 5;

LeverageSummary summarizeLeverage(const Basis& basis, const Vector& leverage) {
  std::vector<Index> order(basis.n());
  std::iota(order.begin(), order.end(), 0);
  const auto named = order.begin() + std::min(kNamedRows, basis.n());
  std::partial_sort(order.begin(), named, order.end(), [&](Index a, Index b) {
    return leverage[a] > leverage[b] || (leverage[a] == leverage[b] && a < b);
  });
  LeverageSummary summary{leverage.mean(), std::min(1.0, leverage.maxCoeff()), {}};
  for (auto i = order.begin(); i != named; ++i)
    summary.highest.push_back({basis.rows[*i] + 1, std::min(1.0, leverage[*i])});
  return summary;
}

ClusterSummary summarizeClusters(const Basis& basis) {
  std::vector<int> sizes(basis.clusterCount);
  for (const int cluster : basis.clusters) ++sizes[cluster];
  std::vector<int> sorted = sizes;
  std::sort(sorted.begin(), sorted.end());
  const double median = (sorted[(sorted.size() - 1) / 2] + sorted[sorted.size() / 2]) / 2.0;
  return {basis.clusterCount, sorted.front(), median, sorted.back(), sizes};
}

// From the regressors Q and the contrast Z to X and the restriction as it was written.
std::optional<Misspecification> misspecificationOf(const Fit& fit, const LinearForm& restriction) {
  Misspecification terms = misspecificationTerms(fit.basis, fit.response);
  const double scale = contrastOf(fit, restriction).scale;
  terms.sigma2 *= scale * scale;
  terms.kappa *= scale * scale * scale;
  terms.gamma0 = transposedTimes(fit.triangle, fit.unrotated(terms.gamma0)) * (scale * scale / fit.unit);
  terms.gamma1 *= scale;
  if (!std::isfinite(terms.tMean + terms.kappa) || !terms.gamma0.allFinite()) return std::nullopt;
  return terms;
}

DesignMeasures designMeasuresOf(const Fit& fit) {
  const Vector deviations = fittedDeviations(fit.basis, fit.response);
  DesignMeasures measures = designMeasures(fit.basis, deviations);
  const Vector errors = withUnitMeanSquare(leverageAdjusted(fit.basis, fit.response).cwiseQuotient(deviations));
  measures.skewness = errors.cwiseAbs2().dot(errors) / real(errors.size());
  measures.kurtosis = errors.cwiseAbs2().squaredNorm() / real(errors.size());
  return measures;
}

}  // namespace

Diagnostics diagnose(FittedModel& model) {
  Fit& fit = model.fit;
  Basis& basis = fit.basis;
  Diagnostics diagnostics;
  diagnostics.regressorRatio = real(basis.m()) / real(basis.n());
  diagnostics.restrictionRatio = real(basis.r) / real(basis.n());
  diagnostics.lambda = real(basis.r) / real(basis.d());
  diagnostics.leverage = summarizeLeverage(basis, basis.leverage);
  diagnostics.restrictedLeverage = summarizeLeverage(basis, basis.restrictedLeverage);
  if (basis.clustered()) diagnostics.clusters = summarizeClusters(basis);
  if (fit.perfect) return diagnostics;

  if (basis.d() > 4) {
    const KurtosisEstimator estimate(basis, &fit.response);
    basis.fourthPowers = estimate.fourthPowers();
    diagnostics.calhoun = estimate(fit.response);
  }
  diagnostics.koenker = koenkerTest(basis, fit.response);
  if (basis.r == 1) {
    diagnostics.misspecification = misspecificationOf(fit, model.restrictions[0]);
    diagnostics.designMeasures = designMeasuresOf(fit);
  }
  return diagnostics;
}

}  // namespace manyreg
