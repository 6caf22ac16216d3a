// The design check: the user's own X and R, with simulated errors. Bootstraps run at warp speed.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "fit/fit.h"
#include "simulation/trial.h"

namespace manyreg {

struct DesignCheckSpec {
  // "normal", "resampled", "heavy-tails", "fitted-variances", "leverage-variances", "clustered" or "power"
  std::vector<std::string> scenarios;
  std::vector<Method> tests;
  double alpha = 0.05;
  double seed = 1;
};

// Its methods are the tests under each scenario in turn. The fit must outlive it.
std::unique_ptr<Simulation> makeDesignCheck(const Fit& fit, const DesignCheckSpec& spec);

}  // namespace manyreg
