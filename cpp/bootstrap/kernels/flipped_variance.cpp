#include "bootstrap/kernels/flipped_variance.h"

#include <algorithm>

namespace manyreg {
namespace {

constexpr Index kMostColumns = 64;
constexpr Index kRowsInTable = 4096;

const SignFlips* signsWorthTables(const ErrorScheme& scheme, Index columns) {
  return columns <= kMostColumns && 2 * columns <= scheme.size() ? dynamic_cast<const SignFlips*>(&scheme) : nullptr;
}

}  // namespace

// The loadings are scale ∘ Q and cross is direction ∘ Q. Both are read from Q, so that tall data needs no copy.
std::unique_ptr<FlippedVariance> FlippedVariance::ofRows(const ErrorScheme& scheme, const RobustWald& robust,
                                                         const Vector& scale) {
  const Hypothesis& hypothesis = robust.hypothesis();
  const SignFlips* signs = signsWorthTables(scheme, hypothesis.m());
  if (signs == nullptr || hypothesis.r() > 1 || !hypothesis.isDense()) return nullptr;
  auto scores = std::make_unique<FlippedVariance>();
  const Columns q = hypothesis.ordered().columns();
  const Columns projected = q.leftCols(q.cols() - robust.spared());
  const auto direction = robust.directions().col(0);
  scores->columns_ = q.cols();
  scores->projected_ = projected.cols();
  scores->own_ = scale.cwiseProduct(direction);
  scores->quadratic_.setZero(projected.cols(), projected.cols());
  for (Index first = 0; first < q.rows(); first += kRowsInTable) {
    const Index count = std::min(kRowsInTable, q.rows() - first);
    scores->quadratic_ += gram(groupSums(nullptr, direction.segment(first, count), projected.middleRows(first, count)));
  }
  scores->summer_ = std::make_unique<SignTables>(*signs);
  scores->summer_->add(q, scale);
  scores->summer_->add(projected, -2 * scores->own_.cwiseProduct(direction));
  return scores;
}

std::unique_ptr<FlippedVariance> FlippedVariance::ofClusters(const ErrorScheme& scheme, const ScoreLoadings& units) {
  const SignFlips* signs = signsWorthTables(scheme, units.loadings.cols());
  if (signs == nullptr || units.own.cols() > 1) return nullptr;
  auto scores = std::make_unique<FlippedVariance>();
  const Matrix& cross = units.cross[0];
  scores->columns_ = units.loadings.cols();
  scores->projected_ = cross.cols();
  scores->own_ = units.own.col(0);
  scores->held_.resize(cross.rows(), units.loadings.cols() + cross.cols());
  scores->held_.leftCols(units.loadings.cols()) = units.loadings;
  scores->held_.rightCols(cross.cols()) = groupSums(nullptr, -2 * scores->own_, cross);
  addProduct(scores->held_.rightCols(cross.cols()), units.loadings.leftCols(cross.cols()), gram(cross));
  scores->summer_ = std::make_unique<SignTables>(*signs);
  scores->summer_->add(scores->held_, Vector::Ones(cross.rows()));
  return scores;
}

void FlippedVariance::draw(Index firstDraw) {
  summer_->sum(firstDraw, sums_);
  if (quadratic_.size() > 0) addProduct(sums_.middleRows(columns_, projected_), quadratic_, sums_.topRows(projected_));
}

}  // namespace manyreg
