#include "bootstrap/unit_scores.h"

#include "bootstrap/lane_cholesky.h"
#include "bootstrap/wald_statistic.h"

namespace manyreg {
namespace {

class ClusterKernel : public Kernel {
 public:
  ClusterKernel(const ErrorScheme& scheme, const Sandwich& sandwich, const Vector& scale)
      : rows_(scheme), units_(sandwich, scale), r_(sandwich.basis().r), scores_(r_) {}

  Lanes run(Index firstDraw) override {
    const Batch coordinates = rows_.project(firstDraw, units_.loadings());
    covariance_.setZero(packedPlace(r_, 0), kLanes);
    rows_.forEach(firstDraw, [&](Index first, const BatchRows::Rows& weights) {
      for (Index a = 0; a < r_; ++a) {
        units_.compute(a, first, weights, coordinates, scores_[a]);
        for (Index b = 0; b <= a; ++b)
          covariance_.row(packedPlace(a, b)).array() += laneProducts(scores_[a], scores_[b]);
      }
    });
    return laneWald(covariance_, coordinates, r_);
  }

 private:
  BatchRows rows_;
  UnitScores units_;
  Index r_;
  std::vector<Batch> scores_;
  Batch covariance_;
};

// The rows of `a`, each times its factor, summed within each of the sandwich's units.
Matrix unitSums(const Sandwich& sandwich, const Vector& factors, const Columns& a) {
  if (sandwich.rule().clustered) return clusterSums(sandwich.basis(), factors, a);
  return factors.asDiagonal() * a;
}

}  // namespace

UnitScores::UnitScores(const Sandwich& sandwich, const Vector& scale)
    : loadings_(unitSums(sandwich, scale, sandwich.basis().q)), own_(sandwich.scores(scale)) {
  const auto projected = sandwich.basis().q.leftCols(sandwich.projected());
  for (Index a = 0; a < sandwich.basis().r; ++a) {
    cross_.push_back(unitSums(sandwich, sandwich.directions().col(a), projected));
  }
}

void UnitScores::compute(Index a, Index first, const BatchRows::Rows& weights, const Batch& coordinates,
                         Batch& scores) const {
  scores = own_.col(a).segment(first, weights.rows()).asDiagonal() * weights;
  addProduct(scores, cross_[a].middleRows(first, weights.rows()), coordinates.topRows(cross_[a].cols()), -1);
}

std::unique_ptr<Kernel> makeClusterKernel(const ErrorScheme& scheme, const Sandwich& sandwich, const Vector& scale) {
  return std::make_unique<ClusterKernel>(scheme, sandwich, scale);
}

}  // namespace manyreg
