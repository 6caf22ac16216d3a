#include "numeric/distributions.h"

// long double is emulated in WebAssembly, and would make native results differ. Boost's error messages would bring
// the streams and locales into the download.
#define BOOST_MATH_PROMOTE_DOUBLE_POLICY false
#define BOOST_MATH_DOMAIN_ERROR_POLICY ignore_error
#define BOOST_MATH_EVALUATION_ERROR_POLICY ignore_error
#define BOOST_MATH_OVERFLOW_ERROR_POLICY ignore_error
#define BOOST_MATH_POLE_ERROR_POLICY ignore_error
#define BOOST_MATH_ROUNDING_ERROR_POLICY ignore_error

#include <algorithm>
#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/erf.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>
#include <limits>
#include <numbers>

namespace manyreg {
namespace {

namespace math = boost::math;

constexpr double kSmallestTail = 1e-290;

// The log of the gamma distribution's smaller tail at an x far from its mean a, by that tail's series.
double logFarGammaTail(double a, double x) {
  const bool upper = x > a;
  double sum = 0;
  double term = upper ? 1 / x : 1 / a;
  for (int k = 1; std::abs(term) > 1e-17 * sum; ++k) {
    sum += term;
    term *= upper ? (a - k) / x : x / (a + k);
  }
  return a * std::log(x) - x - math::lgamma(a) + std::log(sum);
}

// Solves log tail = −z²/2 − log(z √2π) + log(1 − 1/z² + 3/z⁴ − 15/z⁶) for a z above 36.
double farNormalQuantile(double logTail) {
  double z = std::sqrt(-2 * logTail);
  for (int step = 0; step < 6; ++step) {
    const double w = 1 / (z * z);
    const double series = 1 - w * (1 - 3 * w * (1 - 5 * w));
    z = std::sqrt(-2 * (logTail + std::log(z * std::sqrt(2 * std::numbers::pi) / series)));
  }
  return z;
}

// P(B > odds / (1 + odds)) for B ~ Beta(a, b), from whichever end keeps its digits.
double betaTail(double odds, double a, double b) {
  if (odds <= 0) return 1;
  if (std::isinf(odds)) return 0;
  return odds < 1 ? math::ibetac(a, b, odds / (1 + odds)) : math::ibeta(b, a, 1 / (1 + odds));
}

// A Poisson mixture of central tails.
double noncentralFTail(double x, double numerator, double denominator, double noncentrality) {
  const double mean = noncentrality / 2;
  const double reach = 8 * std::sqrt(mean) + 20;
  const double step = std::max(1.0, std::floor(std::sqrt(mean) / 8));  // the terms are smooth in j
  double sum = 0;
  for (double j = std::max(0.0, std::floor(mean - reach)); j < mean + reach;) {
    const double chance = std::exp(j * std::log(mean) - mean - math::lgamma(j + 1));
    sum += step * chance * betaTail(x * numerator / denominator, numerator / 2 + j, denominator / 2);
    j += step;
  }
  return sum;
}

}  // namespace

double positiveRoot(const std::function<double(double)>& increasing, double guess) {
  double low = guess;
  double high = guess;
  double atLow = increasing(guess);
  double atHigh = atLow;
  while (atLow > 0) {
    if (low < 1e-300) return 0;
    high = low;
    atHigh = atLow;
    atLow = increasing(low /= 2);
  }
  while (atHigh < 0) {
    if (high > 1e300) return std::numeric_limits<double>::infinity();
    low = high;
    atLow = atHigh;
    atHigh = increasing(high *= 2);
  }
  if (low == high) return guess;
  boost::uintmax_t steps = 200;
  const auto bracket =
      math::tools::toms748_solve(increasing, low, high, atLow, atHigh, math::tools::eps_tolerance<double>(50), steps);
  return (bracket.first + bracket.second) / 2;
}

double normalTail(double x) { return std::erfc(x / std::numbers::sqrt2) / 2; }

double normalQuantile(double tail) { return std::numbers::sqrt2 * math::erfc_inv(2 * tail); }

double chiSquaredTail(double x, double degrees) {
  if (x <= 0) return 1;
  return std::isinf(x) ? 0 : math::gamma_q(degrees / 2, x / 2);
}

double chiSquaredQuantile(double tail, double degrees) { return normalToChiSquared(normalQuantile(tail), degrees); }

double chiSquaredToNormal(double x, double degrees) {
  if (x <= 0) return -std::numeric_limits<double>::infinity();
  if (std::isinf(x)) return x;
  const bool upper = x > degrees;
  const double tail = upper ? chiSquaredTail(x, degrees) : math::gamma_p(degrees / 2, x / 2);
  const double z = tail > kSmallestTail ? normalQuantile(tail) : farNormalQuantile(logFarGammaTail(degrees / 2, x / 2));
  return upper ? z : -z;
}

double normalToChiSquared(double z, double degrees) {
  return positiveRoot([&](double x) { return chiSquaredToNormal(x, degrees) - z; }, degrees);
}

double fTail(double x, double numerator, double denominator) {
  return betaTail(x * numerator / denominator, numerator / 2, denominator / 2);
}

// By root finding, since Boost's inverse would double the size of this part of the download.
double fQuantile(double tail, double numerator, double denominator) {
  return positiveRoot([&](double x) { return 1 - fTail(x, numerator, denominator) / tail; }, 2);
}

double studentTail(double x, double degrees) {
  const double beyond = fTail(x * x, 1, degrees) / 2;
  return x > 0 ? beyond : 1 - beyond;
}

double studentQuantile(double tail, double degrees) { return std::sqrt(fQuantile(2 * tail, 1, degrees)); }

double noncentralityForPower(double power, double alpha, double numerator, double denominator) {
  if (alpha >= power) return 0;
  const double critical = fQuantile(alpha, numerator, denominator);
  return positiveRoot([&](double shift) { return noncentralFTail(critical, numerator, denominator, shift) - power; },
                      8);
}

}  // namespace manyreg
