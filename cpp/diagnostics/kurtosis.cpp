#include "diagnostics/kurtosis.h"

#include <algorithm>
#include <cmath>

#include "diagnostics/fourth_powers.h"

namespace manyreg {
namespace {

constexpr Index kAlwaysExact = 600;  // rows
constexpr double kToleranceInV = 1e-8;

}  // namespace

std::optional<double> normalVarianceOfF(double r, double d) {
  if (d <= 4) return std::nullopt;
  return 2 * square(d / (d - 2)) * (r + d - 2) / (d - 4);
}

KurtosisEstimator::KurtosisEstimator(const Hypothesis& hypothesis, double fourthPowers)
    : hypothesis_(hypothesis), normalVariance_(normalVarianceOfF(real(hypothesis.r()), real(hypothesis.d())).value()) {
  const double n = real(hypothesis.n());
  const double c = normalVariance_ / 2 - 1;
  const Vector& restricted = hypothesis.space(true).leverage();
  imbalance_ = ((1 + c) * hypothesis.space(false).leverage().array() - restricted.array() - c).square().sum() /
               real(hypothesis.r());
  normalMoment_ = 3 * (1 - restricted.array()).square().mean();
  w2_ = (1 - restricted.array()).square().square().mean() + fourthPowers / n;
}

// κ̂ is inversely proportional to w₂, and a relative change in κ̂ moves v by at most `sensitivity` times as much.
double KurtosisEstimator::costlySum(const Hypothesis& hypothesis, const Response* response) {
  const KurtosisEstimator rough(hypothesis, 0);
  const double n = real(hypothesis.n());
  const double largestKurtosis = (response != nullptr ? std::abs(rough.excessMoment(*response)) : n) / rough.w2_;
  const double sensitivity = std::min(0.2, largestKurtosis * rough.imbalance_ / rough.normalVariance_ / 2);
  const double allowance = kToleranceInV / std::max(sensitivity, 1e-5) * n * rough.w2_;
  return offDiagonalFourthPowers(hypothesis.space(true), hypothesis.n() <= kAlwaysExact ? 0 : allowance);
}

double KurtosisEstimator::excessMoment(const Response& response) const {
  const Vector squares = (response.residuals + response.tested).cwiseAbs2();
  const double variance = squares.sum() / real(hypothesis_.d() + hypothesis_.r());
  return (squares / variance).squaredNorm() / real(hypothesis_.n()) - normalMoment_;
}

KurtosisCorrection KurtosisEstimator::operator()(const Response& response) const {
  const double kurtosis = excessMoment(response) / w2_;
  const double variance = normalVariance_ + std::max(kurtosis, 0.0) * imbalance_;
  return {kurtosis, imbalance_, std::sqrt(normalVariance_ / variance), std::sqrt(variance)};
}

}  // namespace manyreg
