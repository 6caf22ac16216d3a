// Anatolyev and Sølvsten (2023): F against the law of (E + √Var (F̄ − 1) / √(2Σw² + 2/d)) / (r û'û / d),
// where E and Var estimate the mean and variance of s's from fits that leave rows out.
#pragma once

#include <optional>
#include <string>

#include "inference/test.h"

namespace manyreg {

// Why the test cannot be computed on this basis, if it cannot.
std::optional<std::string> leaveOutObstacle(const Basis& basis);

// Null for other methods.
std::unique_ptr<Test> makeLeaveOutTest(const Method& method, const Basis& basis);

}  // namespace manyreg
