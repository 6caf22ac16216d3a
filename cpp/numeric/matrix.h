#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <limits>
#include <numeric>
#include <span>
#include <vector>

namespace manyreg {

using Index = Eigen::Index;
using Vector = Eigen::VectorXd;
using Matrix = Eigen::MatrixXd;
using RowMatrix = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
using Columns = Eigen::Ref<const Matrix>;

constexpr double kInfinity = std::numeric_limits<double>::infinity();
constexpr double kNotANumber = std::numeric_limits<double>::quiet_NaN();

constexpr double real(Index count) { return static_cast<double>(count); }
constexpr double square(double x) { return x * x; }

// The sum of squares of each row.
inline Vector rowSquares(const Columns& a) {
  Vector sums = Vector::Zero(a.rows());
  for (Index j = 0; j < a.cols(); ++j) sums += a.col(j).cwiseAbs2();
  return sums;
}

inline Matrix gatherRows(const Columns& a, std::span<const int> rows) {
  Matrix picked(rows.size(), a.cols());
  for (Index j = 0; j < a.cols(); ++j) {
    for (Index i = 0; i < picked.rows(); ++i) picked(i, j) = a(rows[i], j);
  }
  return picked;
}

template <class Container>
Index sizeOf(const Container& items) {
  return static_cast<Index>(items.size());
}

inline std::vector<Index> ascendingOrder(const Vector& values) {
  std::vector<Index> order(values.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](Index a, Index b) { return values[a] < values[b]; });
  return order;
}

// The places of the `count` largest values, from the largest. Of equal values, the earlier comes first.
inline std::vector<Index> largestPlaces(const Vector& values, Index count) {
  std::vector<Index> places;
  for (Index i = 0; i < values.size(); ++i) {
    if (sizeOf(places) == count && !(values[i] > values[places.back()])) continue;
    if (sizeOf(places) == count) places.pop_back();
    places.insert(std::find_if(places.begin(), places.end(), [&](Index j) { return values[i] > values[j]; }), i);
  }
  return places;
}

}  // namespace manyreg
