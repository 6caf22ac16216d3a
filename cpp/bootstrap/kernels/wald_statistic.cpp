#include "bootstrap/kernels/wald_statistic.h"

#include <utility>

#include "bootstrap/kernels/lane_cholesky.h"
#include "bootstrap/kernels/score_batches.h"

namespace manyreg {
namespace {

constexpr Index kMostSideBySide = 80;  // restrictions
constexpr Index kMostClusterRestrictions = 400;
constexpr double kMostGroupScores = 1e6;  // groups × restrictions: 400 MB for a batch

class ScoreKernel : public Kernel {
 public:
  ScoreKernel(std::unique_ptr<ScoreBatches> draws, Index r) : draws_(std::move(draws)), scores_(r) {}

  Lanes run(Index firstDraw) override {
    const Index r = sizeOf(scores_);
    const Batch coordinates = draws_->start(firstDraw);
    covariance_.setZero(packedPlace(r, 0), kLanes);
    for (double sign = draws_->next(scores_); sign != 0; sign = draws_->next(scores_)) {
      for (Index a = 0; a < r; ++a) {
        for (Index b = 0; b <= a; ++b)
          covariance_.row(packedPlace(a, b)).array() += sign * laneProducts(scores_[a], scores_[b]);
      }
    }
    return laneWald(covariance_, coordinates, r);
  }

 private:
  std::unique_ptr<ScoreBatches> draws_;
  std::vector<Batch> scores_;
  Batch covariance_;
};

std::unique_ptr<Kernel> rowKernel(const ErrorScheme& scheme, const RobustWald& robust, double observed) {
  const Hypothesis& hypothesis = robust.hypothesis();
  if (const auto* signs = dynamic_cast<const SignFlips*>(&scheme)) {
    if (auto scores = FlippedVariance::ofRows(scheme, robust, signs->scale()))
      return makeSignTableKernel(std::move(scores));
  }
  if (hypothesis.r() <= kMostSideBySide) return makeCovarianceKernel(scheme, robust);
  // With fewer rows the iteration is slow, and the direct solve is itself mostly matrix products.
  return hypothesis.n() >= 2 * hypothesis.r() ? makeGradientKernel(scheme, robust, observed) : nullptr;
}

std::unique_ptr<Kernel> clusterKernel(const ErrorScheme& scheme, const RobustWald& robust, const Spread& spread) {
  const Index r = robust.hypothesis().r();
  if (r > kMostClusterRestrictions) return nullptr;
  if (std::optional<ScoreLoadings> units = scoreLoadingsOf(robust, spread)) {
    if (auto scores = FlippedVariance::ofClusters(scheme, *units)) return makeSignTableKernel(std::move(scores));
    return std::make_unique<ScoreKernel>(linearScores(scheme, std::move(*units)), r);
  }
  double groups = 0;
  for (const ErrorStructure::Part& part : robust.errors().parts()) groups += part.groups ? part.groups->count : 0;
  if (groups * real(r) > kMostGroupScores) return nullptr;
  return std::make_unique<ScoreKernel>(projectedScores(scheme, robust, spread), r);
}

}  // namespace

Statistic waldStatistic(const RobustWald& robust, const Spread& spread) {
  return {[&robust, spread](const Vector& drawn) { return robust.ofErrors(spread.errorsOf(drawn)); },
          [&robust, spread](const ErrorScheme& scheme, double observed) {
            return spread.clusters != nullptr ? clusterKernel(scheme, robust, spread)
                                              : rowKernel(scheme, robust, observed);
          }};
}

}  // namespace manyreg
