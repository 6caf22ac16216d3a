#include "fit/least_squares.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "numeric/orthonormal.h"
#include "numeric/product.h"
#include "numeric/triangular.h"

namespace manyreg {
namespace {

constexpr double kDataRounding = 1e-14;  // files often hold only 15 digits
constexpr double kOwnRounding = 1e-13;   // of a projection, relative to the centred column
constexpr double kSuspect = 1e-3;        // a larger remainder is not rounding
constexpr double kLmTolerance = 1e-7;

// A column is mean · (the constant) + scale · (what is factored).
struct Standardized {
  double scale = 1;
  double mean = 0;
  double centredNorm = 0;  // these two are in multiples of `scale`
  double rawNorm = 0;
};

double powerOfTwoNear(double size) { return size > 0 ? std::ldexp(1.0, std::max(std::ilogb(size), -1000)) : 1; }

Standardized standardize(Eigen::Ref<Vector> column, const Vector& rootWeights, double totalWeight, bool centre) {
  Standardized result;
  result.scale = powerOfTwoNear(column.cwiseAbs().maxCoeff());
  const double shrink = 1 / result.scale;
  const double mean = centre ? (shrink * column).dot(rootWeights.cwiseAbs2()) / totalWeight : 0;
  column = (shrink * column.array() - mean) * rootWeights.array();
  result.mean = mean * result.scale;
  result.centredNorm = column.norm();
  result.rawNorm = std::sqrt(square(result.centredNorm) + square(mean) * totalWeight);
  return result;
}

Vector slopesOf(const Vector& coordinates, const Orthonormalized& factor) {
  if (coordinates.isZero(0)) return coordinates;
  return solveUpper(factor.triangle.topLeftCorner(coordinates.size(), coordinates.size()), coordinates);
}

// Whether the remainder of a column is no more than rounding in it and in the columns that explain it.
bool isRounding(const Standardized& column, double remainder, const Vector& coordinates, const Orthonormalized& factor,
                const std::vector<Standardized>& columns) {
  if (remainder <= kDataRounding * column.rawNorm + kOwnRounding * column.centredNorm) return true;
  if (remainder > kSuspect * column.centredNorm) return false;
  const Vector slopes = slopesOf(coordinates, factor);
  double size = column.rawNorm;
  for (Index j = 0; j < slopes.size(); ++j) size += std::abs(slopes[j]) * columns[factor.kept[j]].rawNorm;
  return remainder <= kDataRounding * size;
}

// Files often hold only six or seven digits of a column, such as a log per head, that the effects would explain
// exactly.
double suspectBesideEffects(const Standardized& column) {
  return std::max(1e-5 * column.centredNorm, std::min(1e-6 * column.rawNorm, kSuspect * column.centredNorm));
}

// From slopes between standardized columns to the units of X.
void completeDependency(Dependency& dependency, const LeastSquares& fit, const std::vector<Standardized>& columns) {
  const Standardized& own = columns[dependency.column];
  const double negligible = kLmTolerance * own.centredNorm + kOwnRounding * own.rawNorm;
  dependency.slopes.conservativeResizeLike(Vector::Zero(sizeOf(fit.kept)));
  dependency.effects = fit.onEffects.col(dependency.column);
  dependency.offset = own.mean;
  double offsetTerms = std::abs(own.mean);
  for (Index j = 0; j < dependency.slopes.size(); ++j) {
    const Standardized& other = columns[fit.kept[j]];
    double& slope = dependency.slopes[j];
    slope = std::abs(slope) * other.centredNorm > negligible ? slope * own.scale / other.scale : 0;
    if (slope == 0) continue;
    dependency.effects -= slope * fit.onEffects.col(fit.kept[j]);
    dependency.offset -= slope * other.mean;
    offsetTerms += std::abs(slope * other.mean);
  }
  const double perRow = negligible * own.scale / fit.rootWeights.norm();
  for (double& effect : dependency.effects) effect = std::abs(effect) > perRow ? effect : 0;
  if (std::abs(dependency.offset) <= perRow + kOwnRounding * offsetTerms) dependency.offset = 0;
}

}  // namespace

Vector LeastSquares::ofEffects(const Vector& coefficients) const {
  Vector values = Vector::Zero(space.rows());
  space.effects()->addFitted(coefficients, 1, 0, {values.data(), values.size(), 1});
  return values;
}

Vector LeastSquares::column(Index j) const {
  const auto place = std::lower_bound(kept.begin(), kept.end(), j);
  const bool isKept = place != kept.end() && *place == j;
  const Vector slopes =
      isKept ? Vector::Unit(sizeOf(kept), place - kept.begin()) : dropped[j - (place - kept.begin())].slopes;
  Vector values = times(space.columns(), times(triangle, slopes));
  if (space.effects()) values += ofEffects(onEffects.col(j)) + means[j] * rootWeights;
  return values;
}

Vector rootWeightsOf(const Vector& weights, Index rows) {
  return weights.size() > 0 ? Vector((weights / weights.maxCoeff()).cwiseSqrt()) : Vector(Vector::Ones(rows));
}

LeastSquares solveLeastSquares(Matrix x, Vector y, const Vector& weights, bool intercept,
                               std::vector<SharedGrouping> factors) {
  LeastSquares fit;
  const bool weighted = weights.size() > 0;
  fit.rootWeights = rootWeightsOf(weights, y.size());
  const double totalWeight = fit.rootWeights.squaredNorm();
  const SharedAbsorption effects = absorb(std::move(factors), weighted ? fit.rootWeights : Vector());

  std::vector<Standardized> columns;

  fit.means.resize(x.cols());
  for (Index j = 0; j < x.cols(); ++j) {
    columns.push_back(standardize(x.col(j), fit.rootWeights, totalWeight, effects || (intercept && j > 0)));
    fit.means[j] = columns[j].mean;
  }
  const Standardized response = standardize(y, fit.rootWeights, totalWeight, effects || intercept);
  fit.unit = response.scale;
  fit.centred = y;
  Matrix onEffects(0, x.cols() + 1);
  if (effects) {  // all at once, since several solutions cost little more than one
    std::vector<double*> vectors;
    for (Index j = 0; j < x.cols(); ++j) vectors.push_back(&x(0, j));
    vectors.push_back(y.data());
    onEffects = effects->projectOut(vectors);
  }
  fit.onEffects = onEffects.leftCols(x.cols());
  for (Index j = 0; j < x.cols(); ++j) fit.onEffects.col(j) *= columns[j].scale;
  const Vector responseOnEffects = onEffects.rightCols<1>();

  const Orthonormalized factor =
      orthonormalize(x, [&](Index j, double remainder, const Vector& coordinates, const Orthonormalized& soFar) {
        if (isRounding(columns[j], remainder, coordinates, soFar, columns)) {
          fit.dropped.push_back({j, slopesOf(coordinates, soFar), {}, 0});
          return true;
        }
        if (remainder < (effects ? suspectBesideEffects(columns[j]) : kLmTolerance * columns[j].centredNorm))
          fit.nearlyCollinear.push_back(j);
        return false;
      });
  fit.kept = factor.kept;
  fit.coordinates = projectOut(x, y);
  fit.perfect = isRounding(response, y.norm(), fit.coordinates, factor, columns);
  fit.residuals = std::move(y);
  if (fit.perfect) fit.residuals.setZero();
  fit.space = Space(std::move(x), effects);
  for (Dependency& dependency : fit.dropped) completeDependency(dependency, fit, columns);

  // Undo the scaling, and the centring, which only the intercept or else the swept groups feel.
  const Index rank = sizeOf(fit.kept);
  const double constantNorm = effects ? 0 : std::sqrt(totalWeight);
  fit.triangle = factor.triangle;
  fit.columnSizes.resize(rank);
  for (Index j = 0; j < rank; ++j) {
    const Standardized& column = columns[fit.kept[j]];
    fit.triangle.col(j) *= column.scale;
    fit.triangle(0, j) += column.mean * constantNorm;
    fit.columnSizes[j] = column.rawNorm * column.scale;
  }
  if (intercept && !effects) fit.coordinates[0] += response.mean / fit.unit * constantNorm;
  fit.estimates.resize(rank + responseOnEffects.size());
  fit.estimates.head(rank) = solveUpper(fit.triangle, fit.coordinates) * fit.unit;
  if (!effects) return fit;

  auto ofEffects = fit.estimates.tail(effects->columns());
  ofEffects = responseOnEffects * fit.unit;
  double level = response.mean;
  for (Index j = 0; j < rank; ++j) {
    ofEffects -= fit.estimates[j] * fit.onEffects.col(fit.kept[j]);
    level -= fit.estimates[j] * fit.means[fit.kept[j]];
  }
  ofEffects.head(effects->swept().count).array() += level;
  return fit;
}

}  // namespace manyreg
