// The test that every coefficient is zero, but the intercept and the effects after the bar.
#pragma once

#include "analysis/table/regression.h"

namespace manyreg {

// It is of the same kind as the table's standard errors. None where that has no joint test, or it would take long.
std::optional<FTest> overallTest(const Model& model, const Method& standardErrors);

}  // namespace manyreg
