#include "bootstrap/kernels/score_batches.h"

#include <algorithm>
#include <utility>

namespace manyreg {
namespace {

class LinearScores : public ScoreBatches {
 public:
  LinearScores(const ErrorScheme& weights, ScoreLoadings units) : rows_(weights), units_(std::move(units)) {}

  Batch start(Index firstDraw) override {
    firstDraw_ = firstDraw;
    unit_ = 0;
    return coordinates_ = rows_.project(firstDraw, units_.loadings);
  }

  double next(std::vector<Batch>& scores) override {
    if (unit_ == rows_.size()) return 0;
    const BatchRows::Rows weights = rows_.stretch(firstDraw_, unit_);
    for (Index a = 0; a < units_.own.cols(); ++a) {
      const Matrix& cross = units_.cross[a];
      scores[a] = units_.own.col(a).segment(unit_, weights.rows()).asDiagonal() * weights;
      addProduct(scores[a], cross.middleRows(unit_, weights.rows()), coordinates_.topRows(cross.cols()), -1);
    }
    unit_ += weights.rows();
    return 1;
  }

 private:
  BatchRows rows_;
  ScoreLoadings units_;
  Batch coordinates_;
  Index firstDraw_ = 0;
  Index unit_ = 0;
};

// One pass over the rows gives the scores of single rows, if the meat has those, and meanwhile sums the groups'.
class ProjectedScores : public ScoreBatches {
 public:
  ProjectedScores(const ErrorScheme& weights, const RobustWald& robust, const Spread& spread)
      : errors_(spreadScheme(weights, spread)),
        rows_(*errors_),
        robust_(robust),
        projection_(robust.hypothesis().ordered(), kLanes) {
    for (const ErrorStructure::Part& part : robust.errors().parts()) {
      if (part.groups) {
        sums_.push_back({part, std::vector<Batch>(robust.hypothesis().r())});
      } else {
        signOfRows_ = part.sign;
      }
    }
  }

  Batch start(Index firstDraw) override {
    firstDraw_ = firstDraw;
    row_ = part_ = group_ = 0;
    for (Sums& sums : sums_) {
      for (Batch& sum : sums.byDirection) sum.setZero(sums.part.groups->count, kLanes);
    }
    rows_.project(firstDraw, projection_);
    return projection_.coordinates();
  }

  double next(std::vector<Batch>& scores) override {
    while (row_ < rows_.size()) {
      addStretch(scores);
      if (signOfRows_ != 0) return signOfRows_;
    }
    if (part_ == sizeOf(sums_)) return 0;
    const Sums& sums = sums_[part_];
    const Index count = std::min(BatchRows::kStretch, sums.part.groups->count - group_);
    for (Index a = 0; a < sizeOf(scores); ++a) scores[a] = sums.byDirection[a].middleRows(group_, count);
    group_ = (group_ + count) % sums.part.groups->count;
    if (group_ == 0) ++part_;
    return sums.part.sign;
  }

 private:
  struct Sums {
    ErrorStructure::Part part;
    std::vector<Batch> byDirection;
  };

  void addStretch(std::vector<Batch>& scores) {
    residualsOf(projection_, row_, rows_.stretch(firstDraw_, row_), robust_.spared(), residuals_);
    for (Index a = 0; a < sizeOf(scores); ++a) {
      const auto direction = robust_.directions().col(a).segment(row_, residuals_.rows());
      if (signOfRows_ != 0) scores[a] = direction.asDiagonal() * residuals_;
      for (Sums& sums : sums_) {
        const int* codes = &sums.part.groups->codes[row_];
        for (Index i = 0; i < residuals_.rows(); ++i)
          sums.byDirection[a].row(codes[i]) += direction[i] * residuals_.row(i);
      }
    }
    row_ += residuals_.rows();
  }

  std::unique_ptr<ErrorScheme> errors_;
  BatchRows rows_;
  const RobustWald& robust_;
  Projection projection_;
  double signOfRows_ = 0;
  std::vector<Sums> sums_;
  Batch residuals_;
  Index firstDraw_ = 0, row_ = 0, part_ = 0, group_ = 0;
};

}  // namespace

std::unique_ptr<ScoreBatches> projectedScores(const ErrorScheme& weights, const RobustWald& robust,
                                              const Spread& spread) {
  return std::make_unique<ProjectedScores>(weights, robust, spread);
}

std::unique_ptr<ScoreBatches> linearScores(const ErrorScheme& weights, ScoreLoadings units) {
  return std::make_unique<LinearScores>(weights, std::move(units));
}

}  // namespace manyreg
