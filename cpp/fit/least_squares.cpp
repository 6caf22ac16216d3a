#include "fit/least_squares.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "numeric/orthonormal.h"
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

Standardized standardize(Eigen::Ref<Vector> column, const Vector& rootWeights, bool centre) {
  Standardized result;
  result.scale = powerOfTwoNear(column.cwiseAbs().maxCoeff());
  column *= 1 / result.scale;
  const double total = rootWeights.squaredNorm();
  const double mean = centre ? column.dot(rootWeights.cwiseAbs2()) / total : 0;
  column = (column.array() - mean) * rootWeights.array();
  result.mean = mean * result.scale;
  result.centredNorm = column.norm();
  result.rawNorm = std::sqrt(square(result.centredNorm) + square(mean) * total);
  return result;
}

// Whether the remainder of a column is no more than rounding in it and in the columns that explain it.
bool isRounding(const Standardized& column, double remainder, const Vector& coordinates, const Orthonormalized& factor,
                const std::vector<Standardized>& columns) {
  if (remainder <= kDataRounding * column.rawNorm + kOwnRounding * column.centredNorm) return true;
  if (remainder > kSuspect * column.centredNorm) return false;
  const Index rank = coordinates.size();
  const Vector slopes = solveUpper(factor.triangle.topLeftCorner(rank, rank), coordinates);
  double size = column.rawNorm;
  for (Index j = 0; j < rank; ++j) size += std::abs(slopes[j]) * columns[factor.kept[j]].rawNorm;
  return remainder <= kDataRounding * size;
}

}  // namespace

LeastSquares solveLeastSquares(Matrix x, Vector y, const Vector& rootWeights, bool intercept) {
  std::vector<Standardized> columns;
  for (Index j = 0; j < x.cols(); ++j) columns.push_back(standardize(x.col(j), rootWeights, intercept && j > 0));
  const Standardized response = standardize(y, rootWeights, intercept);

  LeastSquares fit;
  const Orthonormalized factor =
      orthonormalize(x, [&](Index j, double remainder, const Vector& coordinates, const Orthonormalized& soFar) {
        if (isRounding(columns[j], remainder, coordinates, soFar, columns)) return true;
        if (remainder < kLmTolerance * columns[j].centredNorm) fit.nearlyCollinear.push_back(j);
        return false;
      });
  fit.q = std::move(x);
  fit.kept = factor.kept;
  fit.unit = response.scale;
  fit.centred = y;
  fit.coordinates = projectOut(fit.q, y);
  fit.perfect = isRounding(response, y.norm(), fit.coordinates, factor, columns);
  fit.residuals = fit.perfect ? Vector::Zero(y.size()) : y;

  // Undo the scaling and the centring, which only the first row of R feels.
  const double constantNorm = rootWeights.norm();
  fit.triangle = factor.triangle;
  fit.columnSizes.resize(fit.q.cols());
  for (Index j = 0; j < fit.q.cols(); ++j) {
    const Standardized& column = columns[fit.kept[j]];
    fit.triangle.col(j) *= column.scale;
    fit.triangle(0, j) += column.mean * constantNorm;
    fit.columnSizes[j] = column.rawNorm * column.scale;
  }
  if (intercept) fit.coordinates[0] += response.mean / fit.unit * constantNorm;
  fit.estimates = solveUpper(fit.triangle, fit.coordinates) * fit.unit;
  return fit;
}

}  // namespace manyreg
