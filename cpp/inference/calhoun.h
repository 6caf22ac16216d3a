// Calhoun (2011): G = 1 + v (F − 1) against F(r, d), and √r (F − 1) / η against the normal.
#pragma once

#include "inference/test.h"

namespace manyreg {

TestPlan planCalhounTest(const Method& method, const Setting& setting);

}  // namespace manyreg
