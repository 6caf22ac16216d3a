// The jackknife of covariance/jackknife.h, as a test of one restriction and as the values that it accepts.
#pragma once

#include "covariance/jackknife.h"
#include "inference/score_curve.h"

namespace manyreg {

// The last one of a hypothesis, which its test and its interval share.
struct KeptJackknife {
  int blocks = -1;
  std::vector<Jackknife::Way> ways;
};

// For the estimate s, with x an offset from it. `drift` is as in Response.
ScoreCurves jackknifeCurves(const std::vector<Jackknife::Way>& ways, const Vector& residuals, const Vector& drift = {});

TestPlan planJackknifeTest(const Method& method, const Setting& setting);
IntervalPlan planJackknifeInterval(const Method& method, const Setting& setting);

}  // namespace manyreg
