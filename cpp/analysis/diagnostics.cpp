#include "analysis/diagnostics.h"

#include <algorithm>
#include <cmath>

#include "diagnostics/outcome.h"

namespace manyreg {
namespace {

constexpr Index kNamedRows = 5;

LeverageSummary summarizeLeverage(const Rows& rows, const Space& space) {
  if (!space.hasEntries()) return {real(space.rank()) / real(space.rows()), std::nullopt, {}};
  const Vector& leverage = space.leverage();
  LeverageSummary summary{leverage.mean(), std::min(1.0, leverage.maxCoeff()), {}};
  for (const Index i : largestPlaces(leverage, kNamedRows))
    summary.highest.push_back({rows[i] + 1, std::min(1.0, leverage[i])});
  return summary;
}

ClusterSummary summarizeClusters(const Grouping& clusters) {
  const std::vector<int> sizes = groupSizes(clusters.codes, clusters.count);
  std::vector<int> sorted = sizes;
  std::sort(sorted.begin(), sorted.end());
  const double median = (sorted[(sorted.size() - 1) / 2] + sorted[sorted.size() / 2]) / 2.0;
  return {clusters.count, sorted.front(), median, sorted.back(), sizes};
}

// From the regressors Q and the contrast Z to X and the restriction as it was written.
std::optional<Misspecification> misspecificationOf(const Question& question) {
  const Fit& fit = question.model.fit;
  Misspecification terms = misspecificationTerms(question.hypothesis, question.response());
  const double scale = fit.contrast(question.restrictions.stated[0]).scale;
  terms.sigma2 *= scale * scale;
  terms.kappa *= scale * scale * scale;
  terms.gamma0 = fit.columnsTimes(terms.gamma0) * (scale * scale / fit.unit());
  terms.gamma1 *= scale;
  if (!std::isfinite(terms.tMean + terms.kappa) || !terms.gamma0.allFinite()) return std::nullopt;
  return terms;
}

DesignMeasures designMeasuresOf(const Hypothesis& hypothesis, const Response& response) {
  const Vector deviations = fittedDeviations(hypothesis.space(false), response);
  DesignMeasures measures = designMeasures(hypothesis, deviations);
  const Vector errors =
      withUnitMeanSquare(leverageAdjusted(hypothesis.space(false), response).cwiseQuotient(deviations));
  measures.skewness = errors.cwiseAbs2().dot(errors) / real(errors.size());
  measures.kurtosis = errors.cwiseAbs2().squaredNorm() / real(errors.size());
  return measures;
}

}  // namespace

Diagnostics diagnose(const Question& question) {
  const Hypothesis& hypothesis = question.hypothesis;
  const Response& response = question.response();
  const ErrorStructure& errors = question.model.errors;
  const double r = real(hypothesis.r());
  Diagnostics diagnostics;
  diagnostics.regressorRatio = real(hypothesis.m()) / real(hypothesis.n());
  diagnostics.restrictionRatio = r / real(hypothesis.n());
  diagnostics.lambda = r / real(hypothesis.d());
  diagnostics.leverage = summarizeLeverage(*hypothesis.rows, hypothesis.space(false));
  diagnostics.restrictedLeverage = summarizeLeverage(*hypothesis.rows, hypothesis.space(true));
  diagnostics.support = supportOf(hypothesis, errors);
  if (errors.clusters() != nullptr) diagnostics.clusters = summarizeClusters(*errors.clusters());
  if (errors.isSerial()) diagnostics.stretches = supportOf(hypothesis, errors.ways(hypothesis.n())[0]);
  if (const std::optional<double> share = shareOfEvents(question.model.fit.design().y))
    diagnostics.rareEvents = {*share, effectiveUnits(hypothesis, nullptr)};
  const double unexplained = response.residuals.squaredNorm() + response.tested.squaredNorm();
  if (const double total = response.centred.squaredNorm(); total > unexplained)
    diagnostics.restrictedRSquared = 1 - unexplained / total;
  if (question.model.fit.isPerfect()) return diagnostics;

  diagnostics.koenker = koenkerTest(hypothesis.space(false), response);
  if (!hypothesis.space(false).hasEntries()) return diagnostics;
  if (normalVarianceOfF(r, real(hypothesis.d())))
    diagnostics.calhoun = KurtosisEstimator(hypothesis, question.fourthPowers())(response);

  if (hypothesis.r() == 1) {
    if (!question.model.fit.isInstrumented()) diagnostics.misspecification = misspecificationOf(question);
    diagnostics.designMeasures = designMeasuresOf(hypothesis, response);
  }
  return diagnostics;
}

}  // namespace manyreg
