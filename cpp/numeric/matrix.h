#pragma once

#include <Eigen/Core>
#include <limits>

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

}  // namespace manyreg
