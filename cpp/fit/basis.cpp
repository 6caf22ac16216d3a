#include "fit/basis.h"

#include <string>
#include <utility>

#include "common/text.h"
#include "numeric/orthonormal.h"
#include "numeric/product.h"

namespace manyreg {

Basis makeBasis(Matrix q, Index r) {
  Basis basis;
  basis.q = std::move(q);
  basis.r = r;
  basis.restrictedLeverage = rowSquares(basis.q.leftCols(basis.m() - r));
  basis.leverage = basis.restrictedLeverage + rowSquares(basis.z());
  return basis;
}

// A Householder reflection carries the last axis to ±direction.
Basis Basis::focusedOn(const Vector& direction) const {
  const Index last = m() - 1;
  const double sign = direction[last] < 0 ? -1 : 1;
  Vector mirror = direction;
  mirror[last] += sign;
  const Vector image = times(q, mirror) * (2 / mirror.squaredNorm());
  Matrix reflected = q;
  for (Index j = 0; j <= last; ++j) reflected.col(j) -= mirror[j] * image;
  reflected.col(last) *= -sign;

  Basis basis = makeBasis(std::move(reflected), 1);
  basis.rows = rows;
  basis.clusters = clusters;
  basis.clusterCount = clusterCount;
  basis.constant = constant;
  return basis;
}

std::string Basis::nameRows(const std::vector<Index>& places) const {
  std::vector<std::string> numbers;
  numbers.reserve(places.size());
  for (const Index place : places) numbers.push_back(std::to_string((rows.empty() ? place : rows[place]) + 1));
  return (places.size() == 1 ? "row " : "rows ") + listText(numbers);
}

Matrix clusterSums(const Basis& basis, const Vector& factors, const Columns& a) {
  Matrix sums = Matrix::Zero(basis.clusterCount, a.cols());
  for (Index j = 0; j < a.cols(); ++j) {
    for (Index i = 0; i < a.rows(); ++i) sums(basis.clusters[i], j) += factors[i] * a(i, j);
  }
  return sums;
}

Vector Response::residualsOf(const Basis& basis, bool restricted) const {
  Vector result = residuals;
  if (restricted) addTimes(result, basis.z(), tested);
  return result;
}

double Response::f(const Basis& basis) const {
  return tested.squaredNorm() / real(basis.r) / (residuals.squaredNorm() / real(basis.d()));
}

Response makeResponse(const Basis& basis, Vector y) {
  Response response;
  response.centred = y;
  if (basis.constant.size() > 0) response.centred -= basis.constant.dot(y) * basis.constant;
  response.tested = projectOut(basis.q, y).tail(basis.r);
  response.residuals = std::move(y);
  return response;
}

}  // namespace manyreg
