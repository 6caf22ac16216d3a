// Anatolyev and Sølvsten (2023): F against the law of (E + √Var (F̄ − 1) / √(2Σw² + 2/d)) / (r û'û / d),
// where E and Var estimate the mean and variance of s's from fits that leave rows out.
#pragma once

#include "inference/test.h"

namespace manyreg {

TestPlan planLeaveOutTest(const Method& method, const Setting& setting);

}  // namespace manyreg
