// The design check: the user's own regressors and hypothesis, with simulated errors.
//
// A bootstrap makes one draw in each sample, and the draws are pooled, where that agrees with repeating the analysis.
// It does not where few rows or clusters carry the hypothesis, since each sample's draws then have a law of their own,
// with ties. There, and wherever it is cheap, each sample gets a whole bootstrap.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "analysis/model.h"
#include "simulation/trial.h"

namespace manyreg {

struct DesignCheckSpec {
  std::vector<std::string> scenarios;  // see scenarios.h
  std::vector<Method> tests;
  Index samples = 0;
  double alpha = 0;
  double seed = 0;
};

// Its methods are the tests under each scenario in turn. The question must outlive it.
std::unique_ptr<Simulation> makeDesignCheck(const Question& question, const DesignCheckSpec& spec);

}  // namespace manyreg
