// Counts of rejections over simulated samples. Tallies of separate samples add up, in any order, to the same result.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "inference/test.h"

namespace manyreg {

struct Tally {
  void add(const Tally& other);

  int samples = 0;
  std::vector<int> hits;  // a test's rejections at each of `tallyLevels`; an interval's coverings
  // The warp-speed method (Giacomini, Politis and White 2013): each sample's statistic and its one bootstrap draw.
  std::vector<double> observed;
  std::vector<double> drawn;
  std::optional<std::string> unavailable;  // a reason, if some sample could not be used
};

// The levels of p-value discrepancy plots, and then alpha.
std::vector<double> tallyLevels(double alpha);

struct Rate {
  std::optional<double> rate;  // at alpha
  std::optional<double> standardError;
  int samples = 0;
  std::optional<std::string> unavailable;
  std::vector<double> rates;  // at the other levels
};

Rate rateOf(const Tally& tally, const Method& method, double alpha);

}  // namespace manyreg
