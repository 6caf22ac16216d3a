#include "covariance/leverage_rule.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "numeric/product.h"
#include "numeric/symmetric.h"

namespace manyreg {
namespace {

constexpr double kNoPart = 1e-14;  // a squared part of a unit vector that is only rounding

bool isExact(double leverage) { return 1 - leverage < kFullLeverage; }

}  // namespace

ResidualScaling::ResidualScaling(Space space, ErrorStructure errors, int hc)
    : space_(std::move(space)), errors_(std::move(errors)), hc_(hc), clusters_(errors_.clusters()) {
  if (hc >= 2) requireLeverages(space_);
  if (hc == 1) factor_ = std::sqrt(errors_.smallSampleFactor(space_.rows(), space_.rank()));
  if (hc < 2 || clusters_ == nullptr) return;
  rowsOf_ = GroupRows(*clusters_);
  for (int cluster = 0; cluster < clusters_->count && space_.isDense(); ++cluster)
    blocks_.push_back(decompose(rowsOf_[cluster]));
}

double ResidualScaling::factorAt(double leverage) const {
  if (isExact(leverage)) return 0;
  return 1 / (hc_ == 2 ? std::sqrt(1 - leverage) : 1 - leverage);
}

ResidualScaling::Block ResidualScaling::decompose(std::span<const int> rows) const {
  const Matrix q = gatherRows(space_.columns(), rows);
  if (q.cols() == 0) return {q, {}};
  const bool fewRows = q.rows() <= q.cols();
  const Spectrum spectrum = eigenpairs(fewRows ? gram(q.transpose()) : gram(q));
  // (factor − 1) / λ, written so that it holds at λ = 0
  const auto gain = [&](double h) {
    if (isExact(h)) return -1.0;
    return hc_ == 2 ? 1 / (std::sqrt(1 - h) + 1 - h) : 1 / (1 - h);
  };
  return {fewRows ? Matrix(spectrum.vectors * spectrum.values.cwiseMax(0).cwiseSqrt().asDiagonal())
                  : product(q, spectrum.vectors),
          spectrum.values.unaryExpr(gain)};
}

void ResidualScaling::scaleRows(Scaled& scaled) const {
  const Vector factors = space_.leverage().unaryExpr([&](double h) { return factorAt(h); });
  for (Index j = 0; j < scaled.columns.cols(); ++j) {
    for (Index i = 0; i < factors.size(); ++i) {
      if (factors[i] == 0 && square(scaled.columns(i, j)) > kNoPart) scaled.lost[j].push_back(i);
      scaled.columns(i, j) *= factors[i];
    }
  }
}

void ResidualScaling::scaleCluster(int cluster, Scaled& scaled) const {
  const std::span<const int> rows = rowsOf_[cluster];
  Matrix part = gatherRows(scaled.columns, rows);
  Vector exact = Vector::Zero(part.cols());
  if (blocks_.empty()) {
    const LinearMap hat = space_.block(rows);
    const auto factor = [&](double h) { return factorAt(h); };
    for (Index j = 0; j < part.cols(); ++j) {
      const SpectralParts split = splitByEigenvalue(hat, part.col(j), factor);
      for (Index k = 0; k < split.values.size(); ++k)
        exact[j] += isExact(split.values[k]) ? split.parts.col(k).squaredNorm() : 0;
      part.col(j) = times(split.parts, split.values.unaryExpr(factor));
    }
  } else {
    const Block& block = blocks_[cluster];
    Matrix along = product(block.t.transpose(), part);
    for (Index k = 0; k < along.rows(); ++k) {
      if (block.gains[k] < 0) exact += along.row(k).cwiseAbs2();
      along.row(k) *= block.gains[k];
    }
    addProduct(part, block.t, along);
  }
  for (Index j = 0; j < part.cols(); ++j) {
    if (exact[j] > kNoPart) scaled.lost[j].push_back(rows[0]);
    for (Index i = 0; i < part.rows(); ++i) scaled.columns(rows[i], j) = part(i, j);
  }
}

// Among many clusters each block H is tiny, and (I − H)^(−p) v = v + pHv + p(p + 1)/2 · H²v + … ends within a few
// terms. False, with the columns unchanged, if the terms do not fall fast.
bool ResidualScaling::scaleBySeries(std::span<const int> rows, Matrix& columns, std::vector<double>& room) const {
  constexpr double kSlowestFall = 1e-3;  // these two are of squared norms
  constexpr double kNegligible = 1e-24;
  const Index size = sizeOf(rows);
  const double power = hc_ == 2 ? 0.5 : 1;
  room.resize(size * (columns.cols() + 2));
  double* term = room.data();
  double* next = term + size;
  for (Index j = 0; j < columns.cols(); ++j) {
    double* sum = room.data() + size * (j + 2);
    double last = 0;
    for (Index i = 0; i < size; ++i) last += square(sum[i] = term[i] = columns(rows[i], j));
    const double negligible = kNegligible * last;
    for (int k = 1; last > 0; ++k) {
      space_.blockTimes(rows, term, next);
      const double factor = (power + k - 1) / k;
      double norm = 0;
      for (Index i = 0; i < size; ++i) {
        term[i] = factor * next[i];
        sum[i] += term[i];
        norm += square(term[i]);
      }
      if (norm <= negligible || (k > 1 && norm * norm <= negligible * last)) break;  // or the next term will be
      if (norm > kSlowestFall * last) return false;
      last = norm;
    }
  }
  for (Index j = 0; j < columns.cols(); ++j) {
    for (Index i = 0; i < size; ++i) columns(rows[i], j) = room[size * (j + 2) + i];
  }
  return true;
}

ResidualScaling::Scaled ResidualScaling::scale(const Columns& columns) const {
  Scaled scaled{factor_ * columns, std::vector<std::vector<Index>>(columns.cols())};
  if (hc_ < 2) return scaled;
  if (clusters_ == nullptr) scaleRows(scaled);
  std::vector<double> room;
  for (int cluster = 0; clusters_ != nullptr && cluster < clusters_->count; ++cluster) {
    if (!blocks_.empty() || !scaleBySeries(rowsOf_[cluster], scaled.columns, room)) scaleCluster(cluster, scaled);
  }
  return scaled;
}

void requireLeverages(const Space& space) {
  if (!space.hasEntries()) static_cast<void>(space.leverage());  // which gives the reason
}

double scalingCost(const Space& space, const ErrorStructure& errors, int hc) {
  if (hc >= 2) requireLeverages(space);
  const double n = real(space.rows());
  if (hc < 2 || errors.clusters() == nullptr) return n * space.costPerRow();
  const double clusters = errors.clusters()->count;
  const double columns = real(space.columns().cols());
  return space.isDense() ? n * columns * 40 * std::min(columns, n / clusters) : space.blocksCost(*errors.clusters());
}

}  // namespace manyreg
