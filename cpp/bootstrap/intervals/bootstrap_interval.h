#pragma once

#include "inference/interval.h"

namespace manyreg {

// The basic and studentised intervals from plain û, as in Gregory's notes.
IntervalPlan planQuantileInterval(const Method& method, const Setting& setting);

// The values that the wild test does not reject.
IntervalPlan planInvertedInterval(const Method& method, const Setting& setting);

}  // namespace manyreg
