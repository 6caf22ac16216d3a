#include "simulation/tally.h"

#include <algorithm>
#include <cmath>

#include "bootstrap/tests/p_value.h"

namespace manyreg {
namespace {

// Each sample's p-value against the draws of all samples, in rising order. None is below its share of ties.
std::vector<double> pooledPValues(const Tally& tally, Tail tail) {
  std::vector<double> drawn = tally.drawn;
  std::sort(drawn.begin(), drawn.end());
  std::vector<double> pValues;
  pValues.reserve(tally.observed.size());
  for (const double observed : tally.observed) {
    Exceedances counts(observed);
    counts.total = static_cast<Index>(drawn.size());
    counts.above = drawn.end() - std::upper_bound(drawn.begin(), drawn.end(), counts.high());
    counts.below = std::lower_bound(drawn.begin(), drawn.end(), counts.low()) - drawn.begin();
    pValues.push_back(std::max(counts.pValue(tail), counts.tiedShare()));
  }
  std::sort(pValues.begin(), pValues.end());
  return pValues;
}

}  // namespace

void Tally::add(const Tally& other) {
  samples += other.samples;
  hits.resize(std::max(hits.size(), other.hits.size()));
  for (std::size_t level = 0; level < other.hits.size(); ++level) hits[level] += other.hits[level];
  observed.insert(observed.end(), other.observed.begin(), other.observed.end());
  drawn.insert(drawn.end(), other.drawn.begin(), other.drawn.end());
  if (other.unavailable && (!unavailable || *other.unavailable < *unavailable)) unavailable = other.unavailable;
}

std::vector<double> tallyLevels(double alpha) {
  std::vector<double> levels;
  for (int percent = 1; percent < 100; percent += percent < 10 ? 1 : 5) levels.push_back(percent / 100.0);
  levels.push_back(0.99);
  levels.push_back(alpha);
  return levels;
}

Rate rateOf(const Tally& tally, const Method& method, double alpha) {
  Rate result;
  result.samples = tally.samples;
  if (tally.samples == 0) {
    result.unavailable = tally.unavailable;
    return result;
  }
  const double samples = tally.samples;
  double quantileVariance = 0;
  for (const int hits : tally.hits) result.rates.push_back(hits / samples);
  if (!tally.drawn.empty()) {
    const std::vector<double> pValues = pooledPValues(tally, tailNamed(method.tail));
    const auto rateAt = [&](double level) {
      return real(std::lower_bound(pValues.begin(), pValues.end(), level) - pValues.begin()) / samples;
    };
    for (const double level : tallyLevels(alpha)) result.rates.push_back(rateAt(level));
    // The pooled critical value is itself simulated. Its error reaches the rate through the slope of rate on level.
    const double step = std::min(alpha, 1 - alpha) / 2;
    quantileVariance = square((rateAt(alpha + step) - rateAt(alpha - step)) / (2 * step)) * alpha * (1 - alpha);
  }
  const double rate = result.rates.back();
  result.rates.pop_back();
  result.rate = rate;
  result.standardError = std::sqrt((rate * (1 - rate) + quantileVariance) / samples);
  return result;
}

}  // namespace manyreg
