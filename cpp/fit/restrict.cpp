// There are three ways to the restricted model. Restrictions on dense columns rotate Q into [Q₀ Z]. Absorbed levels
// that are set to zero are merged or left out, and the smaller effects are factored. Any other restriction on absorbed
// levels takes its directions out of the model's span.
#include "fit/restrict.h"

#include <algorithm>
#include <utility>

#include "common/text.h"
#include "language/limits.h"
#include "numeric/orthonormal.h"
#include "numeric/product.h"
#include "numeric/triangular.h"

namespace manyreg {
namespace {

constexpr Index kMostLevelDirections = 100;  // for more tested levels, Z is not formed unless it must be

// A hypothesis, and its data's s = Z'y; or By, if it has no Z.
struct Restricted {
  Hypothesis hypothesis;
  Vector tested;
};

[[noreturn]] void tooFarApart() {
  throw InputError("out-of-domain", "The restrictions’ numbers are too far apart in size. Rescale the columns.");
}

// Every β that meets the restrictions is β₀ + N·(free coefficients). Orthonormalizing R·[N, pivots' axes] gives
// Q₀ and then Z in the coordinates of Q. Columns before the first restricted one stay as they are.
// It is empty if the columns are in that order already.
Matrix rotationFor(const Matrix& triangle, const SolvedForms& solved, bool flipped) {
  const Index m = triangle.cols();
  const Index r = sizeOf(solved);
  Index first = m;
  for (const auto& entry : solved) first = std::min<Index>(first, entry.second.weights.begin()->first);
  const Index size = m - first;
  if (size == r && !flipped) return {};

  std::vector<Index> places(m);
  Matrix spanning(size, size);
  Index nextFree = 0;
  Index nextPivot = size - r;
  for (Index j = first; j < m; ++j) {
    places[j] = solved.count(static_cast<int>(j)) > 0 ? nextPivot++ : nextFree++;
    spanning.col(places[j]) = triangle.col(j).tail(size);
  }
  for (const auto& [pivot, row] : solved) {
    for (const auto& [j, weight] : row.weights) {
      if (j != pivot) spanning.col(places[j]) -= weight * triangle.col(pivot).tail(size);
    }
  }
  for (Index j = 0; j < size; ++j) spanning.col(j) /= spanning.col(j).cwiseAbs().maxCoeff();
  if (flipped) spanning.col(size - 1) *= -1;
  orthonormalize(spanning);
  if (spanning.cols() < size || !spanning.allFinite()) tooFarApart();
  return spanning;
}

Restricted byRotation(const Fit& fit, const std::vector<LinearForm>& onDenseColumns) {
  const LeastSquares& fitted = fit.solved();
  const SolvedForms solved = solveForms(onDenseColumns, fitted.columnSizes);
  const Index r = sizeOf(onDenseColumns);
  if (sizeOf(solved) < r) tooFarApart();
  // With one restriction, s has the sign of its left side less its right.
  const bool flipped = r == 1 && onDenseColumns[0].weights.at(solved.begin()->first) < 0;
  const Matrix rotation = rotationFor(fitted.triangle, solved, flipped);
  const Index size = rotation.cols();

  Vector shifted = fitted.coordinates;  // Q'(y − Xβ₀)
  for (const auto& [pivot, row] : solved) {
    if (row.constant != 0) shifted += row.constant / fit.unit() * fitted.triangle.col(pivot);
  }
  shifted.tail(size) = transposedTimes(rotation, shifted.tail(size));
  if (size == 0) return {{fit.space(), fit.space(), r}, shifted.tail(r)};

  constexpr Index kRowsAtOnce = 10 * kPanelWidth;
  Matrix q = fit.space().columns();
  for (Index row = 0; row < q.rows(); row += kRowsAtOnce) {
    auto block = q.block(row, q.cols() - size, std::min(kRowsAtOnce, q.rows() - row), size);
    block = product(block, rotation);
  }
  return {{fit.space(), Space(std::move(q), fit.space().effects()), r}, shifted.tail(r)};
}

// The factor with its zeroed levels merged into its base level; null if no other level is left.
SharedGrouping withoutZeroed(const AbsorbedFactor& factor, const std::vector<char>& zeroed) {
  const std::vector<int>& places = factor.coefficientOfLevel;
  if (std::none_of(places.begin(), places.end(), [&](int place) { return place >= 0 && zeroed[place] != 0; })) {
    return factor.groups;
  }
  auto merged = std::make_shared<Grouping>(*factor.groups);
  std::vector<int> codeOf;
  codeOf.reserve(places.size());
  merged->count = 1;
  for (const int place : places) codeOf.push_back(place < 0 || zeroed[place] != 0 ? 0 : merged->count++);
  for (int& code : merged->codes) code = codeOf[code];
  return merged->count > 1 ? merged : nullptr;
}

// The span of the model without the zeroed coefficients. It may be too large, if an absorbed interaction holds them.
Space spanWithout(const Fit& fit, const std::vector<char>& zeroed) {
  const Design& design = fit.design();
  std::vector<SharedGrouping> factors;
  for (const AbsorbedFactor& factor : design.absorbed) {
    if (SharedGrouping rest = withoutZeroed(factor, zeroed)) factors.push_back(std::move(rest));
  }
  const Vector& rootWeights = fit.solved().rootWeights;
  const SharedAbsorption effects = absorb(factors, design.weights.size() > 0 ? rootWeights : Vector());

  const Vector constant = fit.constant();
  Matrix columns(fit.n(), design.coefficientOfColumn.size());
  Index used = 0;
  for (Index j = 0; j < columns.cols(); ++j) {
    if (zeroed[design.coefficientOfColumn[j]] != 0) continue;
    const Vector column = fit.solved().column(j);
    const double size = std::max((column - constant.dot(column) * constant).blueNorm(), 1e-4 * column.blueNorm());
    if (!(size > 0)) continue;
    columns.col(used) = column / size;
    if (effects) effects->projectOut(columns.col(used));
    ++used;
  }
  columns.conservativeResize(Eigen::NoChange, used);
  reduceToBasis(columns, 1e-9);
  return Space(std::move(columns), effects);
}

Restricted withoutDirections(const Fit& fit, Space restricted) {
  Vector constant = fit.constant();
  restricted.projectOut(constant);
  Vector y = fit.solved().centred;
  if (constant.norm() > 1e-8) y = fit.design().y.cwiseProduct(fit.solved().rootWeights) / fit.unit();
  restricted.projectOut(y);
  return {{fit.space(), std::move(restricted)}, y - fit.solved().residuals};
}

// The contrasts' directions are ZT for a triangle T, so their estimates over their scales are T's.
Restricted withDirections(const Fit& fit, const std::vector<LinearForm>& forms,
                          const std::optional<Space>& restricted) {
  const Index r = sizeOf(forms);
  if (!fitsDensely(real(fit.n()), real(r))) {
    throw InputError("too-many-restrictions", counted(real(r), "equation") + " on the levels of a large factor, in " +
                                                  counted(real(fit.n()), "row") + ", are past the limit of " +
                                                  countText(kMostCells) +
                                                  " cells. Test the factor, or some of its levels, against zero.");
  }
  std::vector<Contrast> contrasts;
  Vector standardized(r);
  for (Index j = 0; j < r; ++j) {
    contrasts.push_back(fit.contrast(forms[j]));
    standardized[j] = contrasts[j].estimate / contrasts[j].scale;
  }
  Matrix z = fit.directions(contrasts);
  const Matrix triangle = orthonormalize(z).triangle;
  if (z.cols() < r || !z.allFinite()) tooFarApart();
  Vector s = solveTransposedUpper(triangle, standardized);
  if (!restricted) return {{fit.space(), fit.space().endingWith(z), r}, std::move(s)};

  Matrix columns(fit.n(), restricted->columns().cols() + r);
  columns.leftCols(columns.cols() - r) = restricted->columns();
  columns.rightCols(r) = z;
  return {{fit.space(), Space(std::move(columns), restricted->effects()), r}, std::move(s)};
}

Restricted restrictedBy(const Fit& fit, const Restrictions& restrictions) {
  const Index r = sizeOf(restrictions.stated);
  std::vector<LinearForm> onDenseColumns;
  for (const LinearForm& form : restrictions.stated) {
    LinearForm internal = fit.coding().onUnknowns(form);
    if (internal.weights.empty() || internal.weights.rbegin()->first >= sizeOf(fit.solved().kept)) break;
    onDenseColumns.push_back(std::move(internal));
  }
  if (sizeOf(onDenseColumns) == r) return byRotation(fit, onDenseColumns);

  std::optional<Space> restricted;
  if (!restrictions.zeroed.empty()) restricted = spanWithout(fit, restrictions.zeroed);
  if (restricted && restricted->rank() != fit.m() - r) restricted.reset();
  const bool directionsPay = r <= kMostLevelDirections && fitsDensely(real(fit.n()), real(r));
  if (restricted && !directionsPay) return withoutDirections(fit, std::move(*restricted));
  return withDirections(fit, restrictions.stated, restricted);
}

Posed withResponse(const Fit& fit, Hypothesis hypothesis, Vector tested) {
  hypothesis.rows = fit.rows();
  hypothesis.constant = fit.constant();

  Response response{fit.residuals(), std::move(tested), fit.solved().centred};
  if (hypothesis.constant.size() > 0) projectOut(hypothesis.constant, response.centred);
  return {std::move(hypothesis), std::move(response)};
}

}  // namespace

Posed restrict(const Fit& fit, const Restrictions& restrictions) {
  auto [hypothesis, tested] = restrictedBy(fit, restrictions);
  if (!(tested.norm() < 1e60))
    throw InputError("out-of-domain", "The hypothesis’s values are too far from the data to compute.");
  if (hypothesis.hasDirections()) tested = times(hypothesis.z(), tested);
  return withResponse(fit, std::move(hypothesis), std::move(tested));
}

// Among dense columns, a Householder reflection carries the last axis to the direction.
Posed focusOn(const Fit& fit, const Contrast& contrast) {
  const Vector none = Vector::Zero(fit.n());
  if (!contrast.onEffects.empty()) {
    return withResponse(fit, {fit.space(), fit.space().endingWith(fit.directions({&contrast, 1})), 1}, none);
  }
  const Index last = contrast.onBasis.size() - 1;
  if (contrast.onBasis[last] == 1 && contrast.onBasis.head(last).isZero(0))
    return withResponse(fit, {fit.space(), fit.space(), 1}, none);
  const double sign = contrast.onBasis[last] < 0 ? -1 : 1;
  Vector mirror = contrast.onBasis;
  mirror[last] += sign;
  Matrix reflected = fit.space().columns();
  const Vector image = times(reflected, mirror) * (2 / mirror.squaredNorm());
  for (Index j = 0; j <= last; ++j) reflected.col(j) -= mirror[j] * image;
  reflected.col(last) *= -sign;
  return withResponse(fit, {fit.space(), Space(std::move(reflected), fit.space().effects()), 1}, none);
}

}  // namespace manyreg
