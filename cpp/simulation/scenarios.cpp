#include "simulation/scenarios.h"

#include <cmath>
#include <numbers>
#include <utility>

#include "diagnostics/variances.h"
#include "numeric/distributions.h"
#include "numeric/product.h"
#include "simulation/laws.h"

namespace manyreg {
namespace {

constexpr double kPowerOfF = 0.8;
constexpr double kHighestLeverage = 0.999;
constexpr double kLeastDeviation = 1e-3;
constexpr double kChainCorrelation = 0.8;
constexpr double kCorrelationPastLags = 0.1;

Vector normals(Index count, RandomStream& stream) { return Law("normal").draw(count, stream); }

// An error with the given correlation with the one before it, from a fresh one.
double following(double before, double correlation, double fresh) {
  return correlation * before + std::sqrt(1 - square(correlation)) * fresh;
}

}  // namespace

Scenarios::Scenarios(const Question& question, double alpha)
    : hypothesis_(question.hypothesis),
      dependence_(question.model.dependence),
      clusters_(question.model.errors.clusters()),
      fittedValues_(question.response().centred - question.response().residuals),
      fittedDeviations_(fittedDeviations(hypothesis_.space(false), question.response())),
      shift_(std::sqrt(noncentralityForPower(kPowerOfF, alpha, real(hypothesis_.r()), real(hypothesis_.d())))) {
  const Vector& leverage = hypothesis_.space(false).leverage();
  const Vector adjusted = leverageAdjusted(hypothesis_.space(false), question.response());
  for (Index i = 0; i < hypothesis_.n(); ++i) {
    if (1 - leverage[i] >= kFullLeverage) pool_.push_back(adjusted[i]);
  }
  Eigen::Map<Vector> pool(pool_.data(), sizeOf(pool_));
  const double scale = pool.norm() / std::sqrt(real(pool.size()));
  pool = (pool.array() - pool.mean()) / scale;

  // The leave-out test also depends on y's mean, so keep the part of the fit that the null allows.
  fittedValues_ = (fittedValues_ - hypothesis_.respond(fittedValues_).tested) / scale;
  const Vector slack = 1 - leverage.array().min(kHighestLeverage);
  leverageDeviations_ = withUnitMeanSquare(((1 - slack.array()) / slack.array()).max(0).sqrt());
  // A row that is fitted exactly would take all of the variance, so it counts as one with a leverage of 0.99.
  severeDeviations_ =
      withUnitMeanSquare(hypothesis_.testedLeverage().cwiseQuotient(slack.cwiseMax(0.01))).cwiseMax(kLeastDeviation);
}

Response Scenarios::draw(const std::string& scenario, RandomKey key) const {
  RandomStream stream(key);
  Response response = hypothesis_.respond(errorsOf(scenario, stream));
  response.centred += fittedValues_;
  return response;
}

Vector Scenarios::errorsOf(const std::string& scenario, RandomStream& stream) const {
  if (scenario == "heavy-tails") return Law("t3").draw(hypothesis_.n(), stream) / std::numbers::sqrt3;
  if (scenario == "resampled") {
    Vector errors(hypothesis_.n());
    for (double& error : errors) error = pool_[stream.below(static_cast<std::uint32_t>(pool_.size()))];
    return errors;
  }
  Vector errors = normals(hypothesis_.n(), stream);
  if (scenario == "fitted-variances") return errors.cwiseProduct(fittedDeviations_);
  if (scenario == "leverage-variances") return errors.cwiseProduct(leverageDeviations_);
  if (scenario == "severe") return chainedWithinClusters(std::move(errors)).cwiseProduct(severeDeviations_);
  if (scenario == "clustered") return withClusterShocks(std::move(errors), stream);
  if (scenario == "serial") return serial(errors, stream);
  if (scenario == "power") errors += shift_ * testedDirection(stream);
  return errors;
}

// Random, so that no coefficient is favoured.
Vector Scenarios::testedDirection(RandomStream& stream) const {
  if (hypothesis_.hasDirections()) return times(hypothesis_.z(), normals(hypothesis_.r(), stream).normalized());
  return hypothesis_.respond(normals(hypothesis_.n(), stream)).tested.normalized();
}

Vector Scenarios::chainedWithinClusters(Vector errors) const {
  if (clusters_ == nullptr) return errors;
  std::vector<Index> lastRow(clusters_->count, -1);
  for (Index i = 0; i < errors.size(); ++i) {
    const Index before = std::exchange(lastRow[clusters_->codes[i]], i);
    if (before >= 0) errors[i] = following(errors[before], kChainCorrelation, errors[i]);
  }
  return errors;
}

Vector Scenarios::withClusterShocks(Vector errors, RandomStream& stream) const {
  for (const SharedGrouping& clusters : dependence_.clusters) {
    errors += spreadOverRows(*clusters, Vector::Ones(errors.size()), normals(clusters->count, stream));
  }
  return errors / std::sqrt(real(sizeOf(dependence_.clusters) + 1));
}

Vector Scenarios::serial(const Vector& errors, RandomStream& stream) const {
  const int lags = dependence_.lags.value_or(0);
  const double perStep = lags == 0 ? 0 : std::pow(kCorrelationPastLags, 1.0 / (lags + 1));
  const Grouping* periods = dependence_.periods.get();
  Vector series = normals(periods != nullptr ? periods->count : errors.size(), stream);
  for (Index t = 1; t < series.size(); ++t) {
    const int gap = periods != nullptr ? dependence_.periodSteps[t] - dependence_.periodSteps[t - 1] : 1;
    series[t] = following(series[t - 1], std::pow(perStep, gap), series[t]);
  }
  if (periods != nullptr) series = spreadOverRows(*periods, Vector::Ones(errors.size()), series);
  return dependence_.isPanel ? Vector((errors + series) / std::numbers::sqrt2) : series;
}

}  // namespace manyreg
