#include "bootstrap/schemes/spread.h"

#include <utility>

#include "bootstrap/schemes/wild_errors.h"

namespace manyreg {
namespace {

constexpr Index kMostWrittenOut = 200;  // columns

class SpreadErrors : public ErrorScheme {
 public:
  SpreadErrors(const ErrorScheme& weights, Spread spread)
      : ErrorScheme(spread.scale->size(), 0), weights_(weights), spread_(std::move(spread)) {}

  void fillBatch(Index firstDraw, Index block, double* out) const override {
    Eigen::Map<Batch> rows(out, rowsIn(block), kLanes);
    const Index first = block * kBlockRows;
    const Vector& scale = *spread_.scale;
    if (spread_.clusters == nullptr) {
      weights_.fillBatch(firstDraw, block, out);
      for (Index i = 0; i < rows.rows(); ++i) rows.row(i) *= scale[first + i];
      return;
    }
    if (std::exchange(held_, firstDraw) != firstDraw) {
      drawn_.resize(weights_.size(), kLanes);
      for (Index unit = 0; unit < drawn_.rows(); unit += kBlockRows)
        weights_.fillBatch(firstDraw, unit / kBlockRows, &drawn_(unit, 0));
    }
    for (Index i = 0; i < rows.rows(); ++i)
      rows.row(i) = scale[first + i] * drawn_.row(spread_.clusters->codes[first + i]);
  }

 private:
  void fillBlock(Index draw, Index block, double* out, Index stride) const override {
    Batch rows(rowsIn(block), kLanes);
    fillBatch(draw, block, rows.data());
    for (Index i = 0; i < rows.rows(); ++i) out[i * stride] = rows(i, 0);
  }

  const ErrorScheme& weights_;
  Spread spread_;
  mutable Index held_ = -1;  // the first draw of `drawn_`
  mutable Batch drawn_;
};

}  // namespace

std::unique_ptr<ErrorScheme> spreadScheme(const ErrorScheme& weights, const Spread& spread) {
  return std::make_unique<SpreadErrors>(weights, spread);
}

bool hasClusterSums(const Hypothesis& hypothesis, const Grouping& clusters) {
  return hypothesis.isDense() || hypothesis.denseWidth(&clusters).value_or(kMostWrittenOut + 1) <= kMostWrittenOut;
}

std::unique_ptr<Work> wildSampler(const std::string& law, Vector scale, const Grouping* clusters, const Draws& draws,
                                  double observed, const std::function<Statistic(const Spread&)>& statisticOf) {
  Spread spread{clusters, nullptr,
                wildDrawCount(law, clusters != nullptr ? clusters->count : scale.size(), draws.count)};
  if (clusters != nullptr)
    spread.scale = std::make_shared<const Vector>(std::exchange(scale, Vector::Ones(clusters->count)));
  return std::make_unique<Sampler>(makeWildErrors(law, std::move(scale), draws), statisticOf(spread), spread.draws,
                                   observed);
}

double wildDrawCost(const Setting& setting, Index scores) {
  const Hypothesis& hypothesis = setting.hypothesis;
  const Grouping* clusters = setting.errors.clusters();
  const double n = real(hypothesis.n());
  const double r = real(scores);
  const double ofScores = r * std::min(r + 8, 90.0);  // past some 80 restrictions, the solution is by iteration
  if (clusters == nullptr) return projectionCost(hypothesis) + n * ofScores;
  if (clusters->count == 1) throw Unavailable("There is only one cluster.");
  const double count = clusters->count;
  const double byRows =
      projectionCost(hypothesis) + n * 8 * (r + 1) * real(sizeOf(setting.errors.parts())) + count * ofScores;
  if (setting.errors.isTwoWay()) return byRows;
  if (hasClusterSums(hypothesis, *clusters))
    return count * (2 * real(*hypothesis.denseWidth(clusters)) * (r + 1) + ofScores + 8);
  return scores > 0 && count <= kMostLinearClusters ? count * (2 * count * (r + 1) + ofScores) + byRows * count / 1e4
                                                    : byRows;
}

}  // namespace manyreg
