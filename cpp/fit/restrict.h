// Puts restrictions on a fit, which stays as it is.
#pragma once

#include "fit/fit.h"
#include "fit/hypothesis.h"

namespace manyreg {

// Its `observed` is the data's response. The fit must outlive it.
Hypothesis restrict(const Fit& fit, const Restrictions& restrictions);

// The hypothesis that the contrast equals its estimate. Its one direction is the contrast's.
Hypothesis focusOn(const Fit& fit, const Contrast& contrast);

}  // namespace manyreg
