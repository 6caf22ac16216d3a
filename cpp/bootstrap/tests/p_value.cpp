#include "bootstrap/tests/p_value.h"

#include <algorithm>

namespace manyreg {
namespace {

constexpr int kBins = 40;
constexpr double kHiddenShare = 0.005;  // of the draws, in each open tail of the histogram

Histogram histogramOf(Vector& draws, Tail tail) {
  Histogram histogram{criticalDraw(draws, kHiddenShare, false), criticalDraw(draws, kHiddenShare, true),
                      std::vector<int>(kBins), 0};
  if (tail == Tail::kTwoSided) histogram.from = draws.minCoeff();
  if (std::isinf(histogram.from) || std::isinf(histogram.to)) {
    const Vector finite = draws.unaryExpr([](double draw) { return std::isinf(draw) ? 0 : draw; });
    histogram.from = finite.minCoeff();
    histogram.to = finite.maxCoeff();
  }
  if (histogram.to <= histogram.from) histogram.to = histogram.from + std::max(1.0, std::abs(histogram.from));
  for (const double draw : draws) {
    if (draw < histogram.from || draw > histogram.to) {
      ++histogram.outside;
    } else {
      const double place = (draw - histogram.from) / (histogram.to - histogram.from) * kBins;
      ++histogram.counts[std::min(static_cast<int>(place), kBins - 1)];
    }
  }
  return histogram;
}

}  // namespace

Tail tailNamed(std::string_view name) {
  if (name == "upper") return Tail::kUpper;
  if (name == "lower") return Tail::kLower;
  return name == "equal-tailed" ? Tail::kEqualTailed : Tail::kTwoSided;
}

double Exceedances::pValue(Tail tail) const {
  const Index tied = tiesExceed() ? ties() : 0;
  if (tail == Tail::kEqualTailed) return std::min(1.0, real(2 * (std::min(above, below) + tied)) / real(total));
  return real((tail == Tail::kLower ? below : above) + tied) / real(total);
}

double criticalDraw(Vector& draws, double level, bool upper) {
  const Index count = draws.size();
  auto beyond = std::min(count - 1, static_cast<Index>(level * real(count)) + 1);  // the most that still reject
  while (beyond > 0 && real(beyond) / real(count) >= level) --beyond;
  double* place = draws.data() + (upper ? count - 1 - beyond : beyond);
  std::nth_element(draws.data(), place, draws.data() + count);
  return *place;
}

Outcome concludeBootstrap(double observed, Results results, Tail tail, bool enumerated, std::optional<double> alpha) {
  Outcome outcome;
  outcome.statistic = reported(observed, tail);
  Exceedances counts(outcome.statistic);
  Vector draws(results.size());
  for (Index b = 0; b < draws.size(); ++b) counts.add(draws[b] = reported(results[b], tail));
  if (counts.ties() == counts.total) {
    throw Unavailable("Every draw gives the observed statistic again, so the bootstrap says nothing here.");
  }
  const double p = counts.pValue(tail);
  outcome.pValue = p;
  outcome.tiedShare = counts.tiedShare();
  if (!alpha) return outcome;

  const bool both = tail == Tail::kEqualTailed;
  const bool upper = both ? counts.above <= counts.below : tail != Tail::kLower;
  outcome.criticalValue = criticalDraw(draws, both ? *alpha / 2 : *alpha, upper);
  outcome.reject = rejects(p, outcome.tiedShare, *alpha);
  const double error = enumerated ? 0 : std::sqrt(p * ((both ? 2 : 1) - p) / real(counts.total));
  outcome.bootstrap = {counts.total, enumerated, counts.ties(), counts.tiesExceed(), error, histogramOf(draws, tail)};
  return outcome;
}

}  // namespace manyreg
