// Puts restrictions on a fit, which stays as it is.
#pragma once

#include "fit/fit.h"
#include "fit/hypothesis.h"

namespace manyreg {

Posed restrict(const Fit& fit, const Restrictions& restrictions);

// The hypothesis that the contrast equals its estimate. Its one direction is the contrast's.
Posed focusOn(const Fit& fit, const Contrast& contrast);

}  // namespace manyreg
