// What simulated rates show, allowing for their own noise.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "simulation/tally.h"

namespace manyreg {

struct Performance {
  std::optional<double> worstSize;
  std::optional<double> power;
  bool holdsLevel = true;
  bool holdsLevelIfEqual = true;  // with independent errors of one variance
  bool hasPower = false;
};

// One for each test. `rates` are those of the tests under each of the design check's scenarios in turn.
std::vector<Performance> judgeTests(const std::vector<std::string>& scenarios, const std::vector<Rate>& rates,
                                    double alpha);

// A rate of ours beside a published one. An exact value has infinitely many samples.
struct RatePair {
  std::optional<double> value;
  double standardError = 0;
  double samples = 0;
  double published = 0;
  double publishedSamples = 0;
  double rounding = 0;  // half of the last printed digit
};

struct Agreement {
  double allowance = 0;  // three standard errors of the difference, plus the rounding
  bool agrees = false;
};

Agreement agreementOf(const RatePair& pair);

}  // namespace manyreg
