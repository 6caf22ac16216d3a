#include "fit/kurtosis.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "common/errors.h"
#include "numeric/product.h"

namespace manyreg {
namespace {

constexpr Index kBlock = 2 * kPanelWidth;
constexpr Index kAlwaysExact = 600;  // rows
constexpr double kToleranceInV = 1e-8;

Matrix blockOfRows(const Columns& q, const std::vector<Index>& order, Index block) {
  const Index first = block * kBlock;
  Matrix rows(q.cols(), std::min(kBlock, q.rows() - first));
  for (Index i = 0; i < rows.cols(); ++i) rows.col(i) = q.row(order[first + i]);
  return rows;
}

// The blocks' bounds fall, so block a meets those before `reach(a)`, where their product is above the cut.
Index reach(const Vector& bounds, Index a, double cut) {
  return std::partition_point(bounds.begin(), bounds.end(), [&](double b) { return bounds[a] * b > cut; }) -
         bounds.begin();
}

// The largest cut, among powers of two, whose skipped pairs of blocks sum to no more than the allowance.
double chooseCut(const Vector& bounds, const Vector& highest, double allowance) {
  Vector fromHere = Vector::Zero(bounds.size() + 1);
  for (Index a = bounds.size() - 1; a >= 0; --a) fromHere[a] = std::min(fromHere[a + 1] + bounds[a], highest[a]);
  for (int halvings = 0; halvings < 200; ++halvings) {
    const double cut = std::ldexp(square(bounds[0]), -halvings);
    double skipped = 0;
    for (Index a = 0; a < bounds.size(); ++a) skipped += bounds[a] * fromHere[reach(bounds, a, cut)];
    if (skipped <= allowance) return cut;
  }
  return 0;
}

}  // namespace

// P_st² ≤ h_s h_t and Σ_t P_st² = h_s, so Σ P_st⁴ over some rows t is at most h_s² times their Σ h_t², or their
// highest h_t. With the rows in falling order of leverage, late pairs of blocks can therefore be skipped.
double offDiagonalFourthPowers(const Columns& q, const Vector& leverage, double allowance) {
  if (leverage.squaredNorm() * std::min(leverage.squaredNorm(), leverage.maxCoeff()) <= allowance) return 0;
  std::vector<Index> order(q.rows());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](Index a, Index b) { return leverage[a] > leverage[b]; });
  Vector bounds = Vector::Zero((q.rows() + kBlock - 1) / kBlock);
  Vector highest(bounds.size());
  for (Index i = q.rows() - 1; i >= 0; --i) bounds[i / kBlock] += square(highest[i / kBlock] = leverage[order[i]]);
  const double cut = allowance > 0 ? chooseCut(bounds, highest, allowance) : 0;

  double sum = 0;
  for (Index a = 0; a < bounds.size(); ++a) {
    const Index end = reach(bounds, a, cut);
    if (end <= a) break;
    const Matrix rows = blockOfRows(q, order, a);
    Matrix within = gram(rows);
    within.diagonal().setZero();
    sum += within.cwiseAbs2().squaredNorm();
    for (Index b = a + 1; b < end; ++b) {
      sum += 2 * product(rows.transpose(), blockOfRows(q, order, b)).cwiseAbs2().squaredNorm();
    }
  }
  return sum;
}

KurtosisEstimator::KurtosisEstimator(const Basis& basis, const Response* only) : basis_(basis) {
  if (basis.d() <= 4) throw Unavailable("Calhoun’s correction needs more than 4 residual degrees of freedom.");
  const double n = real(basis.n());
  const double r = real(basis.r);
  const double d = real(basis.d());
  const double c = square(d / (d - 2)) * (r + d - 2) / (d - 4) - 1;
  normalVariance_ = 2 * (1 + c);
  imbalance_ = ((1 + c) * basis.leverage - basis.restrictedLeverage - Vector::Constant(basis.n(), c)).squaredNorm() / r;

  const Vector slackSquared = (1 - basis.restrictedLeverage.array()).square();
  normalMoment_ = 3 * slackSquared.mean();
  w2_ = slackSquared.squaredNorm() / n;

  // κ̂ is inversely proportional to w₂, and a relative change in κ̂ moves v by at most `sensitivity` times as much.
  const double largestKurtosis = (only != nullptr ? std::abs(excessMoment(*only)) : n) / w2_;
  const double sensitivity = std::min(0.2, largestKurtosis * imbalance_ / normalVariance_ / 2);
  const double allowance = basis.n() <= kAlwaysExact ? 0 : kToleranceInV / std::max(sensitivity, 1e-5) * n * w2_;
  fourthPowers_ = basis.fourthPowers ? *basis.fourthPowers
                                     : offDiagonalFourthPowers(basis.q.leftCols(basis.width(true)),
                                                               basis.restrictedLeverage, allowance);
  w2_ += fourthPowers_ / n;
}

double KurtosisEstimator::excessMoment(const Response& response) const {
  const Vector squares = response.residualsOf(basis_, true).cwiseAbs2();
  const double variance = squares.sum() / real(basis_.d() + basis_.r);
  return (squares / variance).squaredNorm() / real(basis_.n()) - normalMoment_;
}

KurtosisCorrection KurtosisEstimator::operator()(const Response& response) const {
  const double kurtosis = excessMoment(response) / w2_;
  const double variance = normalVariance_ + std::max(kurtosis, 0.0) * imbalance_;
  return {kurtosis, imbalance_, std::sqrt(normalVariance_ / variance), std::sqrt(variance)};
}

}  // namespace manyreg
