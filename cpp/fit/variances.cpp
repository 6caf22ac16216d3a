#include "fit/variances.h"

#include <algorithm>
#include <cmath>

#include "numeric/distributions.h"
#include "numeric/orthonormal.h"
#include "numeric/product.h"

namespace manyreg {

std::optional<Koenker> koenkerTest(const Basis& basis, const Response& response) {
  Vector squares = response.residuals.cwiseAbs2();
  const double size = squares.squaredNorm();
  squares.array() -= squares.mean();
  Vector constant = Vector::Ones(basis.n());
  projectOut(basis.q, constant);
  const bool addsConstant = constant.squaredNorm() > 1e-16 * real(basis.n());
  const Index degrees = basis.m() - (addsConstant ? 0 : 1);
  if (degrees == 0 || !(squares.squaredNorm() > 1e-20 * size)) return std::nullopt;

  double explained = transposedTimes(basis.q, squares).squaredNorm();
  if (addsConstant) explained += square(constant.dot(squares)) / constant.squaredNorm();
  const double statistic = real(basis.n()) * explained / squares.squaredNorm();
  return Koenker{statistic, static_cast<int>(degrees), chiSquaredTail(statistic, real(degrees))};
}

Vector leverageAdjusted(const Basis& basis, const Response& response) {
  return response.residuals.binaryExpr(
      basis.leverage, [](double e, double h) { return 1 - h < kFullLeverage ? 0 : e / std::sqrt(1 - h); });
}

Vector withUnitMeanSquare(const Vector& v) { return v * (std::sqrt(real(v.size())) / v.norm()); }

Vector fittedDeviations(const Basis& basis, const Response& response) {
  const Vector squares = leverageAdjusted(basis, response).cwiseAbs2();
  const double typical = squares.mean();
  // The offset keeps a residual near zero from dominating. A row that is fitted exactly counts as typical.
  const Vector logSquares = squares.binaryExpr(
      basis.leverage, [&](double s, double h) { return 1 - h < kFullLeverage ? 0 : std::log(s / typical + 0.01); });

  const Vector fitted = (response.centred - response.residuals) / response.centred.norm() * std::sqrt(real(basis.n()));
  Matrix features(basis.n(), 4);
  features.col(0).setOnes();
  features.col(1) = fitted;
  features.col(2) = fitted.cwiseAbs2();
  features.col(3) = basis.leverage.unaryExpr([&](double h) { return std::log(std::max(h, 0.01 / real(basis.n()))); });
  orthonormalize(features,
                 [](Index, double remainder, const Vector&, const Orthonormalized&) { return remainder < 1e-7; });

  const Vector logVariances = times(features, transposedTimes(features, logSquares));
  return withUnitMeanSquare(logVariances.unaryExpr([](double v) { return std::exp(v / 2); }));
}

}  // namespace manyreg
