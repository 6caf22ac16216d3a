// The robust Wald statistic against F or χ², and against the corrected F's critical value (Richard's CF0 to CF3).
#pragma once

#include "covariance/robust_wald.h"
#include "inference/test.h"

namespace manyreg {

TestPlan planRobustTest(const Method& method, const Setting& setting);

// The arithmetic of a sandwich, and of Satterthwaite's degrees if the method asks for them. Throws Unavailable if the
// design rules either out.
Cost sandwichCost(const Method& method, const Setting& setting);

// The degrees of freedom of the sandwich's covariance: the error structure's, or Satterthwaite's η.
double robustDegrees(const Method& method, const RobustWald& robust);

}  // namespace manyreg
