#include "estimators/imputation.h"

#include "fit/least_squares.h"
#include "numeric/product.h"
#include "numeric/triangular.h"

namespace manyreg {
namespace {

[[noreturn]] void unpredictable() {
  throw InputError("bad-adoption",
                   "The untreated rows cannot predict some treated ones: a control or a fixed effect varies only among "
                   "the treated rows. Leave it out.",
                   {}, "model");
}

class Imputation {
 public:
  explicit Imputation(const Design& design)
      : design_(design), rootWeights_(rootWeightsOf(design.weights, design.y.size())) {
    for (int row = 0; row < sizeOf(design.isTreated); ++row) {
      if (design.isTreated[row] == 0) untreated_.push_back(row);
    }
    // The leads come last, from the latest, so that of collinear ones the earliest is dropped.
    for (Index j = 0; j < design.x.cols(); ++j) {
      if (!isSpecial(j)) columns_.push_back(j);
    }
    for (Index j = design.x.cols() - 1; j >= 0; --j) {
      if (isSpecial(j) && !gatherRows(design.x.col(j), untreated_).isZero(0)) columns_.push_back(j);
    }
    fitUntreated();
  }

  // Empty for a lead that is collinear with the rest.
  [[nodiscard]] Vector weightsOf(Index column) const {
    const auto place = std::find(columns_.begin(), columns_.end(), column);
    if (place == columns_.end()) return ofTreated(column);
    const auto kept = std::find(fit_.kept.begin(), fit_.kept.end(), place - columns_.begin());
    if (kept == fit_.kept.end()) return {};
    return onAllRows(predictor(Vector::Unit(sizeOf(fit_.kept), kept - fit_.kept.begin())));
  }

 private:
  [[nodiscard]] bool isSpecial(Index j) const {
    return j >= design_.firstSpecial && j < design_.firstSpecial + design_.specialCount;
  }

  void fitUntreated() {
    Matrix x(untreated_.size(), columns_.size());
    for (Index j = 0; j < x.cols(); ++j) x.col(j) = gatherRows(design_.x.col(columns_[j]), untreated_);
    std::vector<SharedGrouping> factors;
    for (const AbsorbedFactor& factor : design_.absorbed) {
      auto part = std::make_shared<Grouping>(Grouping{factor.groups->name, {}, factor.groups->count, {}});
      for (const int row : untreated_) part->codes.push_back(factor.groups->codes[row]);
      const std::vector<int> sizes = groupSizes(part->codes, part->count);
      if (std::count(sizes.begin(), sizes.end(), 0) > 0) unpredictable();
      factors.push_back(std::move(part));
    }
    const Vector weights = design_.weights.size() > 0 ? Vector(gatherRows(design_.weights, untreated_)) : Vector();
    fit_ = solveLeastSquares(std::move(x), gatherRows(design_.y, untreated_), weights, design_.names.intercept,
                             std::move(factors));
  }

  // The untreated rows' weights b on y itself, within the span of the fit, for which X'b is `sums`.
  [[nodiscard]] Vector predictor(const Vector& sums) const {
    return times(fit_.space.columns(), solveTransposedUpper(fit_.triangle, sums)).cwiseProduct(fit_.rootWeights);
  }

  [[nodiscard]] Vector onAllRows(const Vector& ofUntreated) const {
    Vector all = Vector::Zero(design_.y.size());
    for (Index i = 0; i < ofUntreated.size(); ++i) all[untreated_[i]] = ofUntreated[i];
    return all;
  }

  // The rows' mean, less its prediction: first from the effects, and then from the dense columns.
  [[nodiscard]] Vector ofTreated(Index column) const {
    Vector weights = design_.x.col(column).cwiseProduct(rootWeights_.cwiseAbs2());
    weights /= weights.sum();
    if (const Absorption* effects = fit_.space.effects().get()) {
      RowMatrix sums = RowMatrix::Zero(effects->columns(), 1);
      for (Index f = 0; f < sizeOf(design_.absorbed); ++f) {
        const std::vector<int>& codes = design_.absorbed[f].groups->codes;
        for (Index row = 0; row < weights.size(); ++row) sums(effects->columnOf(f, codes[row]), 0) += weights[row];
      }
      effects->solve(sums);
      weights -= onAllRows(fit_.ofEffects(sums).cwiseProduct(fit_.rootWeights));
    }
    const Vector sums = Vector::NullaryExpr(
        sizeOf(fit_.kept), [&](Index j) { return design_.x.col(columns_[fit_.kept[j]]).dot(weights); });
    return weights - onAllRows(predictor(sums));
  }

  const Design& design_;
  Vector rootWeights_;
  Rows untreated_;
  std::vector<Index> columns_;  // of the design, that the untreated rows are fitted to
  LeastSquares fit_;
};

}  // namespace

Matrix imputationWeights(Design& design, const Space& others) {
  const Imputation imputation(design);
  const Vector rootWeights = rootWeightsOf(design.weights, design.y.size());
  Matrix weights(design.y.size(), design.specialCount);
  Index count = 0;
  for (Index j = design.firstSpecial; j < design.firstSpecial + design.specialCount; ++j) {
    const Vector own = imputation.weightsOf(j);
    if (own.size() > 0) {
      weights.col(count++) = own.cwiseQuotient(rootWeights);
      if (others.fitted(weights.col(count - 1)).norm() > 1e-6 * weights.col(count - 1).norm()) unpredictable();
    } else {
      design.x.col(j).setZero();
    }
  }
  return weights.leftCols(count);
}

}  // namespace manyreg
