#include "analysis/methods.h"

#include <stdexcept>

#include "bootstrap/bootstrap_interval.h"
#include "bootstrap/bootstrap_test.h"
#include "inference/calhoun.h"
#include "inference/closed_form.h"
#include "inference/leave_out.h"
#include "inference/robust.h"

namespace manyreg {

std::unique_ptr<Test> makeTest(const Method& method, const Basis& basis) {
  for (const auto make : {makeResidualTest, makeWildTest, makePairsTest}) {
    if (auto test = make(method, basis)) return test;
  }
  for (const auto make : {makeCalhounTest, makeRobustTest, makeLeaveOutTest, makeClosedFormTest}) {
    if (auto test = make(method, basis)) return test;
  }
  throw std::invalid_argument("unknown test " + method.method);
}

std::unique_ptr<Interval> makeInterval(const Method& method, const Basis& basis) {
  for (const auto make : {makeFormulaInterval, makeQuantileInterval, makeInvertedInterval}) {
    if (auto interval = make(method, basis)) return interval;
  }
  throw std::invalid_argument("unknown interval " + method.method);
}

}  // namespace manyreg
