#include "fit/space.h"

#include <algorithm>
#include <utility>

#include "language/limits.h"
#include "numeric/orthonormal.h"
#include "numeric/product.h"

namespace manyreg {
namespace {

constexpr Index kRowsInStretch = 1024;

// diag(Q S Q' diag(g) Q S Q'), with S the signs.
Vector denseSquaredTimes(const Columns& q, const Vector& signs, const Vector& g) {
  const auto forEachStretch = [&](const auto& visit) {
    for (Index row = 0; row < q.rows(); row += kRowsInStretch) {
      visit(row, q.middleRows(row, std::min(kRowsInStretch, q.rows() - row)));
    }
  };
  Matrix middle = Matrix::Zero(q.cols(), q.cols());
  Matrix scratch;
  forEachStretch([&](Index row, const Columns& rows) {
    scratch = g.segment(row, rows.rows()).asDiagonal() * rows;
    addProduct(middle, rows.transpose(), scratch);
  });
  middle = signs.asDiagonal() * middle * signs.asDiagonal();
  Vector result = Vector::Zero(q.rows());
  forEachStretch([&](Index row, const Columns& rows) {
    scratch = product(rows, middle);
    for (Index j = 0; j < q.cols(); ++j) result.segment(row, rows.rows()) += scratch.col(j).cwiseProduct(rows.col(j));
  });
  return result;
}

}  // namespace

Space::Space(Matrix columns, SharedAbsorption effects)
    : columns_(std::make_shared<const Matrix>(std::move(columns))),
      signs_(Vector::Ones(columns_->cols())),
      effects_(std::move(effects)),
      leverage_(std::make_shared<Vector>()) {}

Index Space::rank() const { return (effects_ ? effects_->rank() : leftOutRank_) + static_cast<Index>(signs_.sum()); }

double Space::costPerRow() const {
  if (!effects_) return 4 * real(signs_.size());
  // Effects are read by index, which is several times as slow as a matrix product.
  return 4 * real(signs_.size()) + 24 * real(sizeOf(effects_->factors())) + effects_->solutionCost() / real(rows());
}

double Space::squaredCost() const {
  if (!hasEntries()) return kInfinity;
  const double others = effects_ ? real(effects_->others()) : 0;
  return real(rows()) * costPerRow() * real(signs_.size() + 4) + 4 * others * others * others;
}

double Space::blocksCost(const Grouping& clusters) const {
  if (!hasEntries()) return kInfinity;
  const double n = real(rows());
  const double reached = effects_ ? std::min(real(effects_->others()), 20 * n / clusters.count) : 0;  // by one cluster
  return 10 * (n * costPerRow() + clusters.count * (1e3 + 8 * square(reached)));
}

double Space::bytes() const {
  const double ofEffects = effects_ ? 200 * sizeof(double) * real(effects_->columns()) + effects_->bytes() : 0;
  return sizeof(double) * real(rows()) * real(2 * signs_.size() + 16) + ofEffects;
}

Index Space::rankWithin(const Grouping& groups) const {
  std::vector<SharedGrouping> nested;
  for (const SharedGrouping& factor : effects_ ? effects_->factors() : std::vector<SharedGrouping>()) {
    if (isNested(*factor, groups)) nested.push_back(factor);
  }
  return nested.empty() ? 1 : absorb(nested)->rank();
}

Space Space::withoutLast(Index count) const {
  Space smaller = *this;
  smaller.signs_ = signs_.head(signs_.size() - count);
  smaller.leverage_ = std::make_shared<Vector>();
  return smaller;
}

Space Space::endingWith(const Matrix& directions) const {
  Matrix all(rows(), signs_.size() + 2 * directions.cols());
  all.leftCols(signs_.size()) = columns();
  all.middleCols(signs_.size(), directions.cols()) = directions;
  all.rightCols(directions.cols()) = directions;
  Space same(std::move(all), effects_);
  same.signs_.segment(signs_.size(), directions.cols()).setConstant(-1);
  return same;
}

std::optional<Index> Space::widthWrittenOut(const Grouping* clusters) const {
  if (!effects_) return signs_.size();
  if (!hasEntries()) return std::nullopt;
  const bool leavesGroups = clusters != nullptr && !hasNegatives() && isNested(effects_->swept(), *clusters);
  const Index width = rank() - (leavesGroups ? effects_->swept().count : 0);
  return fitsDensely(real(rows()), real(width)) ? std::optional(width) : std::nullopt;
}

std::optional<Space> Space::writtenOut(const Grouping* clusters, double mostColumns) const {
  if (!effects_) return *this;
  const std::optional<Index> width = widthWrittenOut(clusters);
  if (!width || real(*width) > mostColumns) return std::nullopt;
  Matrix all = effects_->basis(*width == rank());
  all.conservativeResize(Eigen::NoChange, all.cols() + signs_.size());
  all.rightCols(signs_.size()) = columns();
  if (hasNegatives()) {  // the columns that are taken out come first, so that the others lose their part along them
    const Index negatives = (signs_.array() < 0).count();
    const Index first = all.cols() - signs_.size() + (std::find(signs_.begin(), signs_.end(), -1.0) - signs_.begin());
    const Index after = all.cols() - first - negatives;
    Matrix ordered(rows(), first + negatives);
    ordered.leftCols(negatives) = all.middleCols(first, negatives);
    ordered.rightCols(first) = all.leftCols(first);
    reduceToBasis(ordered, 1e-7);
    Matrix rest(rows(), first - negatives + after);
    rest.leftCols(first - negatives) = ordered.middleCols(negatives, first - negatives);
    rest.rightCols(after) = all.rightCols(after);
    all = std::move(rest);
  }
  Space dense(std::move(all));
  dense.leftOutRank_ = rank() - dense.rank();
  return dense;
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): v is a view, which is written through
void Space::projectOut(Eigen::Ref<Vector> v) const {
  if (hasNegatives()) {
    const Vector coordinates = signs_.cwiseProduct(transposedTimes(columns(), v));
    effects_->projectOut(v);
    addTimes(v, columns(), -coordinates);
    return;
  }
  if (effects_) effects_->projectOut(v);
  manyreg::projectOut(columns(), v);
}

Vector Space::fitted(const Vector& v) const {
  Vector result = times(columns(), signs_.cwiseProduct(transposedTimes(columns(), v)));
  if (!effects_) return result;
  Vector rest = v;
  effects_->projectOut(rest);
  return result + v - rest;
}

const Vector& Space::leverage() const {
  Vector& leverage = *leverage_;
  if (leverage.size() > 0) return leverage;
  leverage = effects_ ? effects_->leverage() : Vector::Zero(rows());
  for (Index j = 0; j < signs_.size(); ++j) leverage += signs_[j] * columns_->col(j).cwiseAbs2();
  return leverage;
}

// The cross term of the effects and a dense column q is 2 q ∘ P_effects (g ∘ q).
Vector Space::squaredTimes(const Vector& g) const {
  Vector result = denseSquaredTimes(columns(), signs_, g);
  if (!effects_) return result;
  result += effects_->squaredTimes(g);
  for (Index j = 0; j < signs_.size(); ++j) {
    const Vector weighted = g.cwiseProduct(columns_->col(j));
    Vector rest = weighted;
    effects_->projectOut(rest);
    result += 2 * signs_[j] * columns_->col(j).cwiseProduct(weighted - rest);
  }
  return result;
}

LinearMap Space::block(std::span<const int> rows) const {
  return [q = gatherRows(columns(), rows), signs = signs_, effects = effects_, rows](const Vector& v) {
    Vector image = Vector::Zero(v.size());
    if (effects) effects->addBlockTimes(rows, v.data(), image.data());
    addTimes(image, q, signs.cwiseProduct(transposedTimes(q, v)));
    return image;
  };
}

void Space::blockTimes(std::span<const int> rows, const double* v, double* image) const {
  std::fill_n(image, rows.size(), 0.0);
  if (effects_) effects_->addBlockTimes(rows, v, image);
  for (Index j = 0; j < signs_.size(); ++j) {
    const double* q = &(*columns_)(0, j);
    double along = 0;
    for (std::size_t i = 0; i < rows.size(); ++i) along += q[rows[i]] * v[i];
    for (std::size_t i = 0; i < rows.size(); ++i) image[i] += signs_[j] * along * q[rows[i]];
  }
}

void Projection::start() {
  coordinates_.setZero(space_.signs().size(), width_);
  if (space_.effects()) sums_.setZero(space_.effects()->columns(), width_);
}

void Projection::add(Index first, const ConstRowBlock& block) {
  addProduct(coordinates_, space_.columns().middleRows(first, block.rows()).transpose(), block);
  if (space_.effects()) space_.effects()->addSums(first, block, sums_);
}

Eigen::RowVectorXd Projection::finish() {
  Eigen::RowVectorXd squares = Eigen::RowVectorXd::Zero(width_);
  for (Index j = 0; j < coordinates_.rows(); ++j) {
    squares += space_.signs()[j] * coordinates_.row(j).cwiseAbs2();
    if (space_.signs()[j] < 0) coordinates_.row(j) *= -1;
  }
  if (!space_.effects()) return squares;
  coefficients_ = sums_;
  space_.effects()->solve(coefficients_);
  for (Index j = 0; j < sums_.rows(); ++j) squares += sums_.row(j).cwiseProduct(coefficients_.row(j));
  return squares;
}

void Projection::subtractFrom(Index first, RowBlock block, Index spared) const {
  const Index used = coordinates_.rows() - spared;
  addProduct(block, space_.columns().block(first, 0, block.rows(), used), coordinates_.topRows(used), -1);
  if (space_.effects()) space_.effects()->addFitted(coefficients_, -1, first, block);
}

void Projection::projectOut(RowMatrix& vectors) {
  start();
  add(0, {vectors.data(), vectors.rows(), width_});
  finish();
  subtractFrom(0, {vectors.data(), vectors.rows(), width_});
}

}  // namespace manyreg
