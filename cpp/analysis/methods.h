// Finds a method by its name. A new family of methods adds its planner here.
#pragma once

#include "inference/interval.h"
#include "inference/test.h"

namespace manyreg {

// These throw Unavailable if the method has an obstacle in this setting.
Plan<Test> planTest(const Method& method, const Setting& setting);
Plan<Interval> planInterval(const Method& method, const Setting& setting);

}  // namespace manyreg
