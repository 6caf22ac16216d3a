#include "simulation/regressors.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <utility>

#include "numeric/distributions.h"
#include "numeric/product.h"
#include "numeric/symmetric.h"

namespace manyreg {
namespace {

// Davidson and Flachaire (2001), table 1: x1, and x3 to x6. Their x2 is the constant.
constexpr std::array<std::array<double, 5>, 10> kTenRows{{
    {0.616572, 0.511730, 0.210851, -0.651571, 0.509960},
    {10.000000, 5.179612, 4.749082, 6.441719, 1.212823},
    {-0.600679, 0.255896, -0.150372, -0.530344, 0.318283},
    {-0.613076, 0.705476, 0.447747, -1.599614, -0.601335},
    {-1.972106, -0.673980, -1.513501, 0.533987, 0.654767},
    {0.409741, 0.922026, 1.162060, -1.328799, 1.607007},
    {-0.676614, 0.515275, -0.241203, -1.424305, -0.360405},
    {0.400136, 0.459530, 0.166282, 0.040292, -0.018642},
    {1.106144, 2.509302, 0.899661, -0.188744, 1.031873},
    {0.671560, 0.454057, -0.584329, 1.451838, 0.665312},
}};

}  // namespace

Regressors::Regressors(std::string design, Index n, Index m)
    : design_(std::move(design)), n_(n), m_(m), law_(design_ == "gregory" ? "uniform" : design_) {
  if (design_ != "gregory") return;
  // Normals with correlation 2 sin(πρ/6) give uniforms with correlation ρ = 0.7^|i − j|.
  Matrix correlation(m, m);
  for (Index i = 0; i < m; ++i) {
    for (Index j = 0; j < m; ++j)
      correlation(i, j) = 2 * std::sin(std::numbers::pi / 6 * std::pow(0.7, real(std::abs(i - j))));
  }
  factorCholesky(correlation, 0);
  mixing_ = correlation.transpose().triangularView<Eigen::Upper>();
}

Index Regressors::columnOf(Index number) const {
  if (design_ == "davidson-flachaire") return number == 1 ? m_ - 1 : std::min(number - 1, m_ - 1);
  if (design_ == "gregory") return number >= 3 ? m_ - 1 : std::min(number - 1, m_ - 1);
  return std::min(number, m_ - 1);
}

Matrix Regressors::draw(RandomStream& stream) const {
  if (design_ == "gregory") return correlatedUniforms(stream);
  if (design_ == "davidson-flachaire") return tenRows();
  Matrix x(n_, m_);
  x.col(0).setOnes();
  for (Index j = 1; j < m_; ++j) x.col(j) = law_.draw(n_, stream);
  return x;
}

Matrix Regressors::correlatedUniforms(RandomStream& stream) const {
  Matrix x(n_, m_);
  for (Index i = 0; i < x.size(); ++i) x(i) = stream.normal();
  x = product(x, mixing_).unaryExpr([](double z) { return kUniformReach * (1 - 2 * normalTail(z)); });
  if (m_ > 3) x.col(2).swap(x.col(m_ - 1));
  return x;
}

Matrix Regressors::tenRows() const {
  Matrix x = Matrix::Ones(n_, m_);
  for (Index i = 0; i < n_; ++i) {
    const auto& row = kTenRows[i % 10];
    for (Index j = 1; j < m_ - 1; ++j) x(i, j) = row[j];
    x(i, m_ - 1) = row[0];
  }
  return x;
}

}  // namespace manyreg
