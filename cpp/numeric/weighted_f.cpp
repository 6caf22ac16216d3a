#include "numeric/weighted_f.h"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>

#include "numeric/distributions.h"

namespace manyreg {
namespace {

// Σ log(1 + i w u). Factors are multiplied while their angles, each below w u, sum to less than π.
std::complex<double> logCharacteristic(const Vector& weights, double u) {
  std::complex<double> sum = 0;
  double re = 1;
  double im = 0;
  double angle = 0;
  const auto flush = [&] {
    sum += std::complex<double>(std::log(re * re + im * im) / 2, std::atan2(im, re));
    re = 1;
    im = angle = 0;
  };
  for (const double weight : weights) {
    const double turn = weight * u;
    if (angle + turn > 3) flush();
    const double next = re - im * turn;
    im += re * turn;
    re = next;
    angle += turn;
  }
  flush();
  return sum;
}

}  // namespace

// Imhof: P(Σ λ χ²(1) > 0) = ½ + (1/π) ∫ sin θ / ρ d(log u), with θ = ½ Σ atan(λu) and ρ = Π (1 + λ²u²)^¼.
// In log u the integrand is smooth and dies at both ends, so the trapezoid rule converges geometrically.
double weightedFTail(double x, const Vector& weights, double degrees) {
  if (x <= 0) return 1;
  const double step = std::min(0.2, 0.6 / std::sqrt(std::max(real(weights.size()), degrees)));
  const double growth = std::exp(step);
  double u = 1e-4 / std::max(1.0, x);
  double sum = (1 - x) / 2 * u / (growth - 1);  // the nodes below u, where the integrand is (1 − x) u / 2
  for (double damping = 1; damping > 1e-14; u *= growth) {
    const std::complex<double> numerator = logCharacteristic(weights, u);
    const double turn = x * u / degrees;
    damping = std::exp(-numerator.real() / 2 - degrees / 4 * std::log1p(turn * turn));
    sum += damping * std::sin(numerator.imag() / 2 - degrees / 2 * std::atan(turn));
  }
  return std::clamp(0.5 + step * sum / std::numbers::pi, kSmallestWeightedFTail, 1.0);
}

double weightedFQuantile(double tail, const Vector& weights, double degrees) {
  if (tail <= kSmallestWeightedFTail) return kInfinity;
  return positiveRoot([&](double x) { return tail - weightedFTail(x, weights, degrees); }, 1.5);
}

}  // namespace manyreg
