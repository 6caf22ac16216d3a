#include "bootstrap/kernels/f_statistic.h"

#include <optional>
#include <utility>

#include "numeric/orthonormal.h"

namespace manyreg {
namespace {

constexpr double kOnlyRounding = 1e-24;
constexpr double kSafeDifference = 1e-6;  // a part found by subtraction must be this share of the whole

double directF(const Hypothesis& hypothesis, const Vector& u) {
  const double rounding = kOnlyRounding * u.squaredNorm();
  const Response response = hypothesis.respond(u);
  if (response.tested.squaredNorm() <= rounding) return 0;
  const double f = response.residuals.squaredNorm() <= rounding ? kInfinity : hypothesis.f(response);
  return hypothesis.r() == 1 && hypothesis.hasDirections() ? withSign(f, hypothesis.coordinates(response)) : f;
}

Lanes safeDifference(Lanes difference, const Lanes& whole) {
  for (Index lane = 0; lane < kLanes; ++lane) {
    if (!(difference[lane] > kSafeDifference * whole[lane])) difference[lane] = kNotANumber;
  }
  return difference;
}

// With one restriction, s is the last row of `coordinates`.
Lanes laneF(const Hypothesis& hypothesis, const Lanes& tested, const Lanes& outside, const Lanes& whole,
            Factor coordinates) {
  Lanes f = tested / outside * (real(hypothesis.d()) / real(hypothesis.r()));
  for (Index lane = 0; lane < kLanes; ++lane) {
    if (!(outside[lane] > 1e-16 * whole[lane])) f[lane] = kNotANumber;
    if (hypothesis.r() == 1 && hypothesis.hasDirections() && coordinates(coordinates.rows - 1, lane) < 0)
      f[lane] = -f[lane];
  }
  return f;
}

// Projects on the two smallest of the three parts, and finds the third by subtraction.
class DenseKernel : public Kernel {
 public:
  DenseKernel(const ErrorScheme& scheme, const Hypothesis& hypothesis, const Spread& spread)
      : rows_(scheme), hypothesis_(hypothesis) {
    const Columns q = hypothesis.ordered().columns();
    const Index untested = q.cols() - hypothesis.r();
    split_ = untested;
    if (spread.clusters != nullptr) {
      own_ = groupSums(spread.clusters, *spread.scale, q);
      clusterSquares_ = groupSums(spread.clusters, *spread.scale, *spread.scale);
    } else if (hypothesis.d() < std::max(untested, hypothesis.r())) {
      implied_ = untested >= hypothesis.r() ? kUntested : kTested;
      split_ = hypothesis.d();
      const Index inside = implied_ == kUntested ? hypothesis.r() : untested;
      own_.resize(hypothesis.n(), split_ + inside);
      own_.leftCols(split_) = complementOf(q);
      own_.rightCols(inside) = q.middleCols(implied_ == kUntested ? untested : 0, inside);
    }
  }

  Lanes run(Index firstDraw) override {
    const Columns loadings = own_.size() > 0 ? Columns(own_) : hypothesis_.ordered().columns();
    Batch coordinates = Batch::Zero(loadings.cols(), kLanes);
    Lanes whole = Lanes::Zero();
    rows_.forEach(firstDraw, [&](Index row, const BatchRows::Rows& errors) {
      addProduct(coordinates, loadings.middleRows(row, errors.rows()).transpose(), errors);
      if (clusterSquares_.size() == 0) whole += laneSquares(errors);
      for (Index i = 0; i < errors.rows() && clusterSquares_.size() > 0; ++i) {
        whole += clusterSquares_[row + i] * errors.row(i).array().square();
      }
    });
    const Lanes first = laneSquares(coordinates.topRows(split_));
    const Lanes second = laneSquares(coordinates.bottomRows(coordinates.rows() - split_));
    const Lanes rest = safeDifference(whole - first - second, whole);
    return laneF(hypothesis_, implied_ == kTested ? rest : second, implied_ == kOutside ? rest : first, whole,
                 coordinates);
  }

 private:
  enum Part { kUntested, kTested, kOutside };

  BatchRows rows_;
  const Hypothesis& hypothesis_;
  Part implied_ = kOutside;
  Matrix own_;   // in place of Q: its clusters' sums, or its complement and then the smaller of Q₀ and Z
  Index split_;  // the columns of the first part
  Vector clusterSquares_;
};

// For absorbed effects. Without Z, the tested part is the difference of two projections.
class ProjectingKernel : public Kernel {
 public:
  ProjectingKernel(const ErrorScheme& scheme, const Hypothesis& hypothesis, const Spread& spread)
      : spread_(spread.clusters != nullptr ? spreadScheme(scheme, spread) : nullptr),
        rows_(spread_ ? *spread_ : scheme),
        hypothesis_(hypothesis),
        onModel_(hypothesis.ordered(), kLanes) {
    if (!hypothesis.hasDirections()) onRestricted_.emplace(hypothesis.space(true), kLanes);
  }

  Lanes run(Index firstDraw) override {
    Lanes whole = Lanes::Zero();
    onModel_.start();
    if (onRestricted_) onRestricted_->start();
    rows_.forEach(firstDraw, [&](Index row, const BatchRows::Rows& errors) {
      whole += laneSquares(errors);
      onModel_.add(row, blockOf(errors));
      if (onRestricted_) onRestricted_->add(row, blockOf(errors));
    });
    const Lanes inside = onModel_.finish();
    const Lanes tested = onRestricted_ ? safeDifference(inside - onRestricted_->finish().array(), inside)
                                       : laneSquares(onModel_.coordinates().bottomRows(hypothesis_.r()));
    return laneF(hypothesis_, tested, safeDifference(whole - inside, whole), whole, onModel_.coordinates());
  }

 private:
  std::unique_ptr<ErrorScheme> spread_;
  BatchRows rows_;
  const Hypothesis& hypothesis_;
  Projection onModel_;
  std::optional<Projection> onRestricted_;
};

}  // namespace

Statistic fStatistic(const Hypothesis& hypothesis, const Spread& spread) {
  return {[&hypothesis, spread](const Vector& drawn) { return directF(hypothesis, spread.errorsOf(drawn)); },
          [&hypothesis, spread](const ErrorScheme& scheme, double) -> std::unique_ptr<Kernel> {
            if (spread.clusters != nullptr ? hasClusterSums(hypothesis, *spread.clusters) : hypothesis.isDense()) {
              return std::make_unique<DenseKernel>(scheme, hypothesis.dense(spread.clusters), spread);
            }
            return std::make_unique<ProjectingKernel>(scheme, hypothesis, spread);
          }};
}

}  // namespace manyreg
