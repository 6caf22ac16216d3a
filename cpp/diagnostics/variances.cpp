#include "diagnostics/variances.h"

#include <algorithm>
#include <cmath>

#include "numeric/distributions.h"
#include "numeric/orthonormal.h"
#include "numeric/product.h"

namespace manyreg {

std::optional<Koenker> koenkerTest(const Space& space, const Response& response) {
  Vector squares = response.residuals.cwiseAbs2();
  const double size = squares.squaredNorm();
  squares.array() -= squares.mean();
  Vector constant = Vector::Ones(space.rows());
  space.projectOut(constant);
  const bool addsConstant = constant.squaredNorm() > 1e-16 * real(space.rows());
  const Index degrees = space.rank() - (addsConstant ? 0 : 1);
  if (degrees == 0 || !(squares.squaredNorm() > 1e-20 * size)) return std::nullopt;

  double explained = space.fitted(squares).squaredNorm();
  if (addsConstant) explained += square(constant.dot(squares)) / constant.squaredNorm();
  const double statistic = real(space.rows()) * explained / squares.squaredNorm();
  return Koenker{statistic, static_cast<int>(degrees), chiSquaredTail(statistic, real(degrees))};
}

Vector leverageAdjusted(const Space& space, const Response& response) {
  return response.residuals.binaryExpr(
      space.leverage(), [](double e, double h) { return 1 - h < kFullLeverage ? 0 : e / std::sqrt(1 - h); });
}

Vector withUnitMeanSquare(const Vector& v) { return v * (std::sqrt(real(v.size())) / v.norm()); }

Vector fittedDeviations(const Space& space, const Response& response) {
  const Vector squares = leverageAdjusted(space, response).cwiseAbs2();
  const double typical = squares.mean();
  // The offset keeps a residual near zero from dominating. A row that is fitted exactly counts as typical.
  const Vector logSquares = squares.binaryExpr(
      space.leverage(), [&](double s, double h) { return 1 - h < kFullLeverage ? 0 : std::log(s / typical + 0.01); });

  const Vector fitted =
      (response.centred - response.residuals) / response.centred.norm() * std::sqrt(real(space.rows()));
  Matrix features(space.rows(), 4);
  features.col(0).setOnes();
  features.col(1) = fitted;
  features.col(2) = fitted.cwiseAbs2();
  features.col(3) =
      space.leverage().unaryExpr([&](double h) { return std::log(std::max(h, 0.01 / real(space.rows()))); });
  reduceToBasis(features, 1e-7);

  const Vector logVariances = times(features, transposedTimes(features, logSquares));
  return withUnitMeanSquare(logVariances.unaryExpr([](double v) { return std::exp(v / 2); }));
}

}  // namespace manyreg
