#include "simulation/verdict.h"

#include <algorithm>
#include <cmath>

namespace manyreg {
namespace {

constexpr double kUsefulPower = 0.4;  // half of what F has

// One standard error of grace, so that noise in one of several scenarios seldom fails a good test.
bool holds(const Rate& size, double alpha) {
  return size.rate && *size.rate - size.standardError.value_or(0) <= (1 + kSizeTolerance) * alpha;
}

bool hasEqualVariances(const std::string& scenario) {
  return scenario == "normal" || scenario == "resampled" || scenario == "heavy-tails";
}

}  // namespace

std::vector<Performance> judgeTests(const std::vector<std::string>& scenarios, const std::vector<Rate>& rates,
                                    double alpha) {
  std::vector<Performance> tests(rates.size() / scenarios.size());
  for (std::size_t place = 0; place < rates.size(); ++place) {
    const std::string& scenario = scenarios[place / tests.size()];
    Performance& test = tests[place % tests.size()];
    const Rate& rate = rates[place];
    if (scenario == "power") {
      test.power = rate.rate;
      test.hasPower = rate.rate >= kUsefulPower;
      continue;
    }
    test.worstSize = std::max(test.worstSize, rate.rate);
    test.holdsLevel = test.holdsLevel && holds(rate, alpha);
    test.holdsLevelIfEqual = test.holdsLevelIfEqual && (!hasEqualVariances(scenario) || holds(rate, alpha));
  }
  return tests;
}

// Our variance is taken at the published rate too, because a short run that never rejects reports no error at all.
Agreement agreementOf(const RatePair& pair) {
  const auto spreadAt = [](double rate) { return rate * (1 - rate); };
  const double ours = std::max(square(pair.standardError), spreadAt(pair.published) / pair.samples);
  const double theirs = std::max(spreadAt(pair.published), spreadAt(pair.value.value_or(0))) / pair.publishedSamples;
  const double allowance = 3 * std::sqrt(ours + theirs) + pair.rounding;
  return {allowance, pair.value && std::abs(*pair.value - pair.published) <= allowance};
}

}  // namespace manyreg
