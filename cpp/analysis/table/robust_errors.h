// A robust standard error for each coefficient in turn, from its direction z: the root of the meat of Az, times its
// scale. No covariance matrix is formed, so the coefficients can be the levels of an absorbed factor.
#pragma once

#include "analysis/table/regression.h"

namespace manyreg {

// Sets each row's standard error and degrees of freedom. Where it cannot, or they mislead, it adds a note.
void addRobustErrors(const Model& model, const Method& method, Regression& regression);

}  // namespace manyreg
