// A call of lag(), lead() or diff(), as it is written. Models and hypotheses both read its steps.
#pragma once

#include <vector>

#include "language/syntax.h"

namespace manyreg {

struct LagCall {
  // How many steps earlier the value for one of `steps` lies: a lead lies later.
  [[nodiscard]] int earlier(int step) const { return isLead ? -step : step; }

  const Expression* of;
  std::vector<int> steps;
  bool isRange;  // written as 1:4 or c(1, 12), so that its columns are named by their steps
  bool isLead;
  bool isDifference;
};

bool isLagCall(const Expression& node);
LagCall readLagCall(const Expression& node);

// The same call with one step only.
Expression withOneStep(const Expression& node, int step);

}  // namespace manyreg
