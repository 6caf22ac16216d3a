#include "analysis/methods.h"

#include <stdexcept>
#include <utility>

#include "bootstrap/intervals/bootstrap_interval.h"
#include "bootstrap/tests/bootstrap_test.h"
#include "inference/calhoun.h"
#include "inference/closed_form.h"
#include "inference/jackknife_test.h"
#include "inference/leave_out.h"
#include "inference/robust.h"

namespace manyreg {

Plan<Test> planTest(const Method& method, const Setting& setting) {
  for (const auto planner : {planResidualTest, planWildTest, planCentredTest, planPairsTest, planCalhounTest,
                             planRobustTest, planJackknifeTest, planLeaveOutTest, planClosedFormTest}) {
    if (TestPlan plan = planner(method, setting)) return std::move(*plan);
  }
  throw std::invalid_argument("unknown test " + method.method);
}

Plan<Interval> planInterval(const Method& method, const Setting& setting) {
  for (const auto planner : {planFormulaInterval, planJackknifeInterval, planQuantileInterval, planInvertedInterval}) {
    if (IntervalPlan plan = planner(method, setting)) return std::move(*plan);
  }
  throw std::invalid_argument("unknown interval " + method.method);
}

}  // namespace manyreg
