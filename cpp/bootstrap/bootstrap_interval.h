#pragma once

#include "inference/interval.h"

namespace manyreg {

// The basic and studentised intervals from plain û, as in Gregory's notes. Null for other methods.
std::unique_ptr<Interval> makeQuantileInterval(const Method& method, const Basis& basis);

// The values that the wild test does not reject. Null for other methods.
std::unique_ptr<Interval> makeInvertedInterval(const Method& method, const Basis& basis);

}  // namespace manyreg
