// Finds a method by its name. A new family of methods adds its factory here.
#pragma once

#include "inference/interval.h"
#include "inference/test.h"

namespace manyreg {

std::unique_ptr<Test> makeTest(const Method& method, const Basis& basis);
std::unique_ptr<Interval> makeInterval(const Method& method, const Basis& basis);

}  // namespace manyreg
