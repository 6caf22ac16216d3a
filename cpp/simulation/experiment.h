// The lab: y = Xβ + curvature + σ ∘ e, on a made-up design. The null is that the last r coefficients are zero.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "simulation/trial.h"

namespace manyreg {

struct ExperimentSpec {
  Index n = 0, m = 0, r = 0;
  std::string regressors = "normal";
  bool fixedRegressors = false;
  std::string errors = "normal";
  std::string variance = "mackinnon";
  double gamma = 0;
  double delta = 0;
  double curvature = 0;
  std::vector<Method> tests;
  std::vector<Method> intervals;  // for the last coefficient
  TrialSettings settings;
  double seed = 1;
};

// Its methods are the tests and then the intervals.
std::unique_ptr<Simulation> makeExperiment(const ExperimentSpec& spec);

}  // namespace manyreg
