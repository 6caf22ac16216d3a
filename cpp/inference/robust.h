// The robust Wald statistic against F or χ², and against the corrected F's critical value (Richard's CF0 to CF3).
#pragma once

#include "inference/test.h"

namespace manyreg {

// Null for other methods.
std::unique_ptr<Test> makeRobustTest(const Method& method, const Basis& basis);

// The denominator degrees of freedom of a robust test or interval.
inline double robustDegrees(const Basis& basis) { return real(basis.clustered() ? basis.clusterCount - 1 : basis.d()); }

}  // namespace manyreg
