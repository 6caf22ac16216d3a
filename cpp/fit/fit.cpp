#include "fit/fit.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "common/text.h"
#include "numeric/product.h"
#include "numeric/triangular.h"

namespace manyreg {
namespace {

template <class Keep>
std::vector<SharedGrouping> factorsWhere(const Design& design, const Keep& keep) {
  std::vector<SharedGrouping> factors;
  for (const AbsorbedFactor& factor : design.absorbed) {
    if (keep(factor)) factors.push_back(factor.groups);
  }
  return factors;
}

}  // namespace

Fit::Fit(Design design, Matrix unexplained)
    : design_(std::move(design)),
      rows_(std::make_shared<const Rows>(std::move(design_.rows))),
      unexplained_(std::move(unexplained)) {
  solved_ = solveLeastSquares(std::move(design_.x), design_.y, design_.weights, names().intercept,
                              factorsWhere(design_, [](const AbsorbedFactor&) { return true; }));
  withField("model", [&] { checkDegreesOfFreedom(); });
  if (isInstrumented()) {
    residuals_ = solved_.residuals - unexplainedPart(solved_.coordinates);
    solved_.perfect = residuals_.norm() <= 1e-11 * solved_.centred.norm();
    if (isPerfect()) residuals_.setZero();
  }
  coding_ = Coding(design_, solved_);
  remark();
}

void Fit::checkDegreesOfFreedom() const {
  if (m() == 0) throw InputError("empty-model", "Every regressor is zero in the rows that are used.");
  if (m() < n()) return;
  throw InputError("too-few-rows", "The model has " +
                                       counted(real(std::max(m(), sizeOf(names().coefficients))), "coefficient") +
                                       " and only " + counted(real(n()), "row") +
                                       ", which leaves no residual degree of freedom. Use fewer terms or more rows.");
}

void Fit::remark() {
  std::vector<Note>& notes = design_.notes;
  const std::vector<std::string> dropped = droppedNames();
  if (!dropped.empty()) {
    const std::string others = coding_.identification().effects.empty() ? "" : "the fixed effects or ";
    notes.push_back(
        {"columns-dropped", "Dropped as collinear with " + others + "earlier columns: " + listText(dropped) + "."});
  }
  std::vector<std::string> close;
  for (const Index j : solved_.nearlyCollinear)
    close.push_back(joinedName(names().coefficients[design_.coefficientOfColumn[j]]));
  if (!close.empty()) {
    notes.push_back(
        {"nearly-collinear", "Kept, but collinear with " +
                                 std::string(space().effects() ? "the fixed effects or earlier columns to five"
                                                               : "earlier columns to seven") +
                                 " digits: " + listText(close) +
                                 ". If the rest is rounding in the file, remove them from the model."});
  }
  if (space().effects() && !space().effects()->hasExactRank()) {
    notes.push_back({"rank-not-exact",
                     "With three or more large factors, a few redundant levels may go uncounted. The number of "
                     "coefficients may then be slightly high, and the standard errors with it."});
  }
  if (!isPerfect()) return;
  if (design_.y.minCoeff() == design_.y.maxCoeff()) {
    notes.push_back({"constant-response", names().response + " is the same in every row, so nothing can be tested."});
  } else {
    notes.push_back({"perfect-fit",
                     "The model fits " + names().response + " perfectly. With no residuals, nothing can be tested."});
  }
}

// Vθ, where θ are the special columns' coefficients in the vector with these coordinates.
Vector Fit::unexplainedPart(const Vector& coordinates) const {
  const Vector coefficients = solveUpper(solved_.triangle, coordinates);
  Vector special = Vector::Zero(design_.specialCount);
  for (Index j = 0; j < coefficients.size(); ++j) {
    const Index place = solved_.kept[j] - design_.firstSpecial;
    if (place >= 0 && place < special.size()) special[place] = coefficients[j];
  }
  return times(unexplained_, special);
}

Vector Fit::lift(const Vector& v) const {
  return isInstrumented() ? Vector(v + unexplainedPart(transposedTimes(space().columns(), v))) : v;
}

double Fit::sigma() const { return residuals().norm() / std::sqrt(real(n() - m())); }

// The constant can also be spanned without an intercept, by a factor's full set of levels.
Vector Fit::constant() const {
  Vector constant = solved_.rootWeights.normalized();
  if (names().intercept || space().effects()) return constant;
  Vector rest = constant;
  space().projectOut(rest);
  return rest.norm() < 1e-10 ? constant : Vector();
}

std::vector<std::string> Fit::coefficientNames() const {
  std::vector<std::string> result;
  result.reserve(kept().size());
  for (const Index place : kept()) result.push_back(joinedName(names().coefficients[place]));
  return result;
}

std::vector<std::string> Fit::droppedNames() const {
  std::vector<std::string> result;
  for (Index place = 0; place < sizeOf(names().coefficients); ++place) {
    if (!coding_.identification().keeps(place)) result.push_back(joinedName(names().coefficients[place]));
  }
  return result;
}

// R⁻ᵀ · weights. A table asks for every coefficient in turn, so a lone weight reads a column of the whole inverse.
Vector Fit::solveTransposed(const Vector& weights) const {
  if ((weights.array() != 0).count() != 1) return solveTransposedUpper(solved_.triangle, weights);
  const auto diagonal = solved_.triangle.diagonal();
  if (!inverseRows_) inverseRows_ = invertTriangle(solved_.triangle * diagonal.cwiseInverse().asDiagonal()).transpose();
  const Index j = std::find_if(weights.begin(), weights.end(), [](double w) { return w != 0; }) - weights.begin();
  return inverseRows_->col(j) * (weights[j] / diagonal[j]);
}

// With weights c on the dense columns and e on the dummies, the estimate is (Q R⁻ᵀ(c − Π'e) + D (D'D)⁻e)' y.
Contrast Fit::contrast(const LinearForm& form) const {
  const Index dense = sizeOf(solved_.kept);
  Contrast contrast;
  contrast.estimate = form.constant;
  Vector weights = Vector::Zero(dense);
  double onGroups = 0;
  for (const auto& [unknown, weight] : coding_.onUnknowns(form).weights) {
    contrast.estimate += weight * solved_.estimates[unknown];
    if (unknown < dense) {
      weights[unknown] += weight;
      continue;
    }
    const auto column = static_cast<int>(unknown - dense);
    contrast.onEffects.emplace_back(column, weight);
    if (column < space().effects()->swept().count) onGroups += weight;
    for (Index j = 0; j < dense; ++j) weights[j] -= weight * solved_.onEffects(column, solved_.kept[j]);
  }
  for (Index j = 0; j < dense && onGroups != 0; ++j) weights[j] -= onGroups * solved_.means[solved_.kept[j]];
  contrast.onBasis = solveTransposed(weights);
  double length = contrast.onBasis.blueNorm();
  if (!contrast.onEffects.empty())
    length = std::hypot(length, std::sqrt(space().effects()->variance(contrast.onEffects)));
  contrast.onBasis /= length;
  for (auto& entry : contrast.onEffects) entry.second /= length;
  contrast.scale = length * unit();
  return contrast;
}

LinearForm Fit::form(std::string_view text, const Averages& averages) const {
  return reduceContrast(parseContrast(text, names(), averages), names(), coding_.identification());
}

Matrix Fit::directions(std::span<const Contrast> contrasts) const {
  Matrix onBasis(sizeOf(solved_.kept), contrasts.size());
  for (Index j = 0; j < onBasis.cols(); ++j) onBasis.col(j) = contrasts[j].onBasis;
  Matrix result = product(space().columns(), onBasis);
  for (Index j = 0; j < result.cols(); ++j) {
    if (contrasts[j].onEffects.empty()) continue;
    RowMatrix coefficients = RowMatrix::Zero(space().effects()->columns(), 1);
    for (const auto& [column, weight] : contrasts[j].onEffects) coefficients(column, 0) = weight;
    space().effects()->solve(coefficients);
    space().effects()->addFitted(coefficients, 1, 0, {&result(0, j), n(), 1});
  }
  return result;
}

Vector Fit::column(Index j) const {
  const auto place = static_cast<int>(kept()[j]);
  for (Index f = 0; f < sizeOf(design_.absorbed); ++f) {
    const std::vector<int>& levels = design_.absorbed[f].coefficientOfLevel;
    const auto level = std::find(levels.begin(), levels.end(), place);
    if (level == levels.end()) continue;
    const Absorption& effects = *space().effects();
    return solved_.ofEffects(
        Vector::Unit(effects.columns(), effects.columnOf(f, static_cast<int>(level - levels.begin()))));
  }
  const std::vector<int>& columns = design_.coefficientOfColumn;
  return lift(solved_.column(std::find(columns.begin(), columns.end(), place) - columns.begin()));
}

// X'v = R'Q'v + Π'D'v
Vector Fit::columnsTimes(const Vector& v) const {
  Vector all = Vector::Zero(sizeOf(names().coefficients));
  const auto ofColumn = [&](Index j) -> double& { return all[design_.coefficientOfColumn[j]]; };
  const Vector ofKept = transposedTimes(solved_.triangle, transposedTimes(space().columns(), v));
  for (Index j = 0; j < ofKept.size(); ++j) ofColumn(solved_.kept[j]) = ofKept[j];
  if (const Absorption* effects = space().effects().get()) {
    for (const Dependency& dependency : solved_.dropped) ofColumn(dependency.column) = dependency.slopes.dot(ofKept);
    RowMatrix sums = RowMatrix::Zero(effects->columns(), 1);
    effects->addSums(0, {v.data(), v.size(), 1}, sums);
    const Vector throughEffects = transposedTimes(solved_.onEffects, sums) + solved_.rootWeights.dot(v) * solved_.means;
    for (Index j = 0; j < throughEffects.size(); ++j) ofColumn(j) += throughEffects[j];
    for (Index f = 0; f < sizeOf(design_.absorbed); ++f) {
      const std::vector<int>& places = design_.absorbed[f].coefficientOfLevel;
      for (int level = 0; level < sizeOf(places); ++level) {
        if (places[level] >= 0) all[places[level]] = sums(effects->columnOf(f, level), 0);
      }
    }
  }
  return Vector::NullaryExpr(sizeOf(kept()), [&](Index j) { return all[kept()[j]]; });
}

Index Fit::nestedRank(const std::vector<SharedGrouping>& clusters) const {
  const std::vector<SharedGrouping> nested = factorsWhere(design_, [&](const AbsorbedFactor& factor) {
    return factor.isAfterBar() && std::any_of(clusters.begin(), clusters.end(), [&](const SharedGrouping& groups) {
             return isNested(*factor.groups, *groups);
           });
  });
  if (nested.empty()) return 0;
  if (nested.size() == design_.absorbed.size()) return space().effects()->rank() - 1;
  return (nested.size() == 1 ? nested[0]->count : absorb(nested)->rank()) - 1;
}

double Fit::totalSquares() const {
  if (names().intercept || !names().effects.empty()) return solved_.centred.squaredNorm();
  return (design_.y / unit()).cwiseProduct(solved_.rootWeights).squaredNorm();
}

std::optional<double> Fit::withinSquares() const {
  std::vector<SharedGrouping> factors = factorsWhere(design_, [](const AbsorbedFactor& f) { return f.isAfterBar(); });
  if (factors.empty()) return std::nullopt;
  if (factors.size() == design_.absorbed.size())
    return solved_.residuals.squaredNorm() + solved_.coordinates.squaredNorm();
  Vector rest = solved_.centred;
  absorb(std::move(factors), solved_.rootWeights)->projectOut(rest);
  return rest.squaredNorm();
}

}  // namespace manyreg
