#include "bootstrap/f_statistic.h"

#include <utility>

#include "numeric/orthonormal.h"

namespace manyreg {
namespace {

constexpr double kOnlyRounding = 1e-24;
constexpr double kSafeDifference = 1e-6;  // a part found by subtraction must be this share of the whole

double directF(const Basis& basis, Vector u) {
  const double rounding = kOnlyRounding * u.squaredNorm();
  const Vector coordinates = transposedTimes(basis.q, u);
  const Vector tested = coordinates.tail(basis.r);
  if (tested.squaredNorm() <= rounding) return 0;
  addTimes(u, basis.q, -coordinates);
  const double ratio = u.squaredNorm() <= rounding ? kInfinity : tested.squaredNorm() / u.squaredNorm();
  return withSign(ratio * real(basis.d()) / real(basis.r), tested);
}

// Projects on the two smallest of the three parts, and finds the third by subtraction.
class FKernel : public Kernel {
 public:
  FKernel(const ErrorScheme& scheme, const Basis& basis) : rows_(scheme), basis_(basis), loadings_(&basis.q) {
    const Index untested = basis.width(true);
    if (basis.d() >= std::max(untested, basis.r)) return;
    implied_ = untested >= basis.r ? kUntested : kTested;
    const Matrix outside = complementOf(basis.q);
    const Index inside = implied_ == kUntested ? basis.r : untested;
    own_.resize(basis.n(), outside.cols() + inside);
    own_.leftCols(outside.cols()) = outside;
    own_.rightCols(inside) = basis.q.middleCols(implied_ == kUntested ? untested : 0, inside);
    loadings_ = &own_;
  }

  FKernel(const ErrorScheme& scheme, const Basis& basis, const Vector& scale)
      : rows_(scheme),
        basis_(basis),
        own_(clusterSums(basis, scale, basis.q)),
        loadings_(&own_),
        clusterSquares_(clusterSums(basis, scale, scale)) {}

  Lanes run(Index firstDraw) override {
    Batch coordinates = Batch::Zero(loadings_->cols(), kLanes);
    Lanes whole = Lanes::Zero();
    rows_.forEach(firstDraw, [&](Index row, const BatchRows::Rows& errors) {
      addProduct(coordinates, loadings_->middleRows(row, errors.rows()).transpose(), errors);
      if (clusterSquares_.size() == 0) whole += laneSquares(errors);
      for (Index i = 0; i < errors.rows() && clusterSquares_.size() > 0; ++i) {
        whole += clusterSquares_[row + i] * errors.row(i).array().square();
      }
    });
    const Index split = implied_ == kOutside ? basis_.width(true) : basis_.d();
    const Lanes first = laneSquares(coordinates.topRows(split));
    const Lanes second = laneSquares(coordinates.bottomRows(coordinates.rows() - split));
    Lanes rest = whole - first - second;
    for (Index lane = 0; lane < kLanes; ++lane) {
      if (!(rest[lane] > kSafeDifference * whole[lane])) rest[lane] = kNotANumber;
    }
    const Lanes& tested = implied_ == kTested ? rest : second;
    const Lanes& outside = implied_ == kOutside ? rest : first;
    Lanes f = tested / outside * (real(basis_.d()) / real(basis_.r));
    for (Index lane = 0; lane < kLanes; ++lane) {
      if (!(outside[lane] > 1e-16 * whole[lane])) f[lane] = kNotANumber;
      if (basis_.r == 1 && coordinates(coordinates.rows() - 1, lane) < 0) f[lane] = -f[lane];
    }
    return f;
  }

 private:
  enum Part { kUntested, kTested, kOutside };

  BatchRows rows_;
  const Basis& basis_;
  Part implied_ = kOutside;
  Matrix own_;
  const Matrix* loadings_;  // [Q₀ Z], or the complement of Q and then the smaller of those two
  Vector clusterSquares_;
};

}  // namespace

Vector spreadOverRows(const Basis& basis, const Vector& scale, const Vector& clusterWeights) {
  Vector errors = scale;
  for (Index i = 0; i < basis.n(); ++i) errors[i] *= clusterWeights[basis.clusters[i]];
  return errors;
}

Statistic fStatistic(const Basis& basis) {
  return {[&basis](const Vector& u) { return directF(basis, u); },
          [&basis](const ErrorScheme& scheme, double) { return std::make_unique<FKernel>(scheme, basis); }};
}

Statistic clusterFStatistic(const Basis& basis, const Vector& scale) {
  return {
      [&basis, scale](const Vector& weights) { return directF(basis, spreadOverRows(basis, scale, weights)); },
      [&basis, scale](const ErrorScheme& scheme, double) { return std::make_unique<FKernel>(scheme, basis, scale); }};
}

}  // namespace manyreg
