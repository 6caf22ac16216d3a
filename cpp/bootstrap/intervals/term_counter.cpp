#include <algorithm>
#include <cmath>

#include "bootstrap/intervals/t_terms.h"
#include "numeric/simd.h"

namespace manyreg {
namespace {

constexpr int kBands = 128;
constexpr double kBandWidth = 0.25;  // in t*²
constexpr double kLeastVariance = 1e-300;
constexpr double kSquareOfRounding = 1e-20;
constexpr Index kDrawsAtOnce = 1024;

int bandOf(double tSquared) {
  return tSquared < (kBands - 1) * kBandWidth ? static_cast<int>(tSquared / kBandWidth) : kBands - 1;
}

// The largest t*² over δ is (a, b) Σ⁻¹ (a, b)', with Σ = (c e; e f). The margin covers rounding.
double largestSquare(const double* t) {
  if (!(t[2] > 0)) return kInfinity;
  const double atZero = square(t[0]) / t[2];
  if (t[1] == 0 && t[4] == 0) return 1.001 * atZero;
  const double rest = t[4] - square(t[3]) / t[2];
  return rest > 1e-9 * t[4] ? 1.001 * (atZero + square(t[1] - t[0] * t[3] / t[2]) / rest) : kInfinity;
}

// Adds the draws from `first` to `end`, both even, whose square is above `high` or below `low`. The padding is NaN.
[[gnu::noinline]] void countSquares(const Matrix& terms, Index first, Index end, double delta, bool isSigned,
                                    double low, double high, Exceedances& counts) {
  const auto keptSign = reinterpret_cast<Word2>(splat(isSigned ? -0.0 : 0.0));
  const Index step = terms.rows();
  const Double2 at = splat(delta);
  const Double2 least = splat(kLeastVariance);
  decltype(at < least) above{};
  decltype(at < least) below{};
  for (const double *t = terms.data() + first, *last = terms.data() + end; t != last; t += 2) {
    const Double2 numerator = load(t) + at * load(t + step);
    const Double2 sum = load(t + 2 * step) + at * (load(t + 3 * step) + at * load(t + 4 * step));
    const Double2 variance = sum < least ? least : sum;
    const auto squared = reinterpret_cast<Double2>(reinterpret_cast<Word2>(numerator * numerator) |
                                                   (reinterpret_cast<Word2>(numerator) & keptSign));
    above -= squared > splat(high) * variance;
    below -= squared < splat(low) * variance;
  }
  counts.above += static_cast<Index>(above[0] + above[1]);
  counts.below += static_cast<Index>(below[0] + below[1]);
}

}  // namespace

TermCounter::TermCounter(const Terms& observed, Results draws, Tail tail)
    : observed_(observed),
      tail_(tail),
      total_(sizeOf(draws) / kTerms),
      terms_(total_ + total_ % 2, kTerms),
      bandsFrom_(kBands + 1) {
  std::vector<std::uint8_t> bands(total_);
  for (Index draw = 0; draw < total_; ++draw) ++bandsFrom_[bands[draw] = bandOf(largestSquare(&draws[draw * kTerms]))];
  for (int band = kBands - 1; band >= 0; --band) bandsFrom_[band] += bandsFrom_[band + 1];
  terms_.bottomRows<1>().setConstant(kNotANumber);
  std::vector<Index> next(bandsFrom_.begin() + 1, bandsFrom_.end());
  for (Index draw = 0; draw < total_; ++draw) {
    const Index place = next[bands[draw]]++;
    for (Index term = 0; term < kTerms; ++term) terms_(place, term) = draws[draw * kTerms + term];
  }
  terms_.col(3) *= 2;
}

Exceedances TermCounter::count(double delta, double enough) const {
  const double variance = observed_[2] + delta * (2 * observed_[3] + delta * observed_[4]);
  Exceedances counts(reported(delta * std::abs(delta) / std::max(variance, kLeastVariance), tail_));
  counts.total = total_;
  const bool isSigned = tail_ != Tail::kTwoSided;
  const auto squareOf = [&](double value, double atZero) {
    return value == 0 ? atZero : value * (isSigned ? std::abs(value) : 1);
  };
  const double low = squareOf(counts.low(), -kSquareOfRounding);
  const double high = squareOf(counts.high(), kSquareOfRounding);

  const Index reaching = bandsFrom_[bandOf(std::min(std::abs(low), std::abs(high)))];
  const Index end = reaching + reaching % 2;
  (low > 0 ? counts.below : counts.above) = std::max<Index>(total_ - end, 0);
  for (Index first = 0; first < end; first += kDrawsAtOnce) {
    countSquares(terms_, first, std::min(first + kDrawsAtOnce, end), delta, isSigned, low, high, counts);
    if (!isSigned && real(counts.above) / real(total_) >= enough) break;
  }
  return counts;
}

// Draws that were not reached pass for ties, which only raises a p-value that is already high enough.
bool TermCounter::accepts(double delta, double alpha) const {
  const Exceedances counts = count(delta, alpha);
  return !rejects(counts.pValue(tail_), counts.tiedShare(), alpha);
}

}  // namespace manyreg
