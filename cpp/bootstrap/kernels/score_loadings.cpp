#include "bootstrap/kernels/score_loadings.h"

#include "bootstrap/kernels/score_batches.h"

namespace manyreg {
namespace {

constexpr double kMostLoadings = 2.5e7;  // units × restrictions × columns

// Draw h has the weight 1 for unit h, and 0 for the others.
class OneUnitAtATime : public ErrorScheme {
 public:
  explicit OneUnitAtATime(Index units) : ErrorScheme(units, 0) {}

 private:
  void fillBlock(Index draw, Index block, double* out, Index stride) const override {
    for (Index i = 0; i < rowsIn(block); ++i) out[i * stride] = block * kBlockRows + i == draw ? 1 : 0;
  }
};

ScoreLoadings fromColumns(const RobustWald& robust, const Spread& spread, const Columns& q) {
  ScoreLoadings units{
      groupSums(spread.clusters, *spread.scale, q), groupSums(spread.clusters, *spread.scale, robust.directions()), {}};
  for (Index a = 0; a < units.own.cols(); ++a) {
    units.cross.push_back(
        groupSums(spread.clusters, robust.directions().col(a), q.leftCols(q.cols() - robust.spared())));
  }
  return units;
}

// The coordinates are the weights themselves and then s, so cross[a] holds what each cluster adds to each score.
ScoreLoadings fromProjections(const RobustWald& robust, const Spread& spread) {
  const Index count = spread.clusters->count;
  const Index r = robust.hypothesis().r();
  ScoreLoadings units{Matrix::Identity(count, count + r), Matrix::Zero(count, r),
                      std::vector<Matrix>(r, Matrix(count, count))};
  units.loadings.rightCols(r) = groupSums(spread.clusters, *spread.scale, robust.hypothesis().z());
  const OneUnitAtATime weights(count);
  const std::unique_ptr<ScoreBatches> projected = projectedScores(weights, robust, spread);
  std::vector<Batch> scores(r);
  for (Index first = 0; first < count; first += kLanes) {
    const Index width = std::min(kLanes, count - first);
    projected->start(first);
    for (Index unit = 0; projected->next(scores) != 0; unit += scores[0].rows()) {
      for (Index a = 0; a < r; ++a)
        units.cross[a].block(unit, first, scores[a].rows(), width) = -scores[a].leftCols(width);
    }
  }
  return units;
}

}  // namespace

std::optional<ScoreLoadings> scoreLoadingsOf(const RobustWald& robust, const Spread& spread) {
  const Hypothesis& hypothesis = robust.hypothesis();
  if (robust.errors().clusters() == nullptr || robust.errors().isTwoWay()) return std::nullopt;
  const Index units = spread.clusters->count;
  const auto fits = [&](Index columns) { return real(units) * real(hypothesis.r()) * real(columns) <= kMostLoadings; };
  if (hasClusterSums(hypothesis, *spread.clusters) && fits(*hypothesis.denseWidth(spread.clusters))) {
    return fromColumns(robust, spread, hypothesis.dense(spread.clusters).ordered().columns());
  }
  const bool projectingPays = units <= kMostLinearClusters && 3 * units <= spread.draws;
  return projectingPays && fits(units) ? std::optional(fromProjections(robust, spread)) : std::nullopt;
}

}  // namespace manyreg
