#include "inference/plan.h"

#include "common/errors.h"
#include "common/text.h"

namespace manyreg {

double denseCost(const Hypothesis& hypothesis, const std::string& what) {
  if (hypothesis.isDense()) return 0;
  if (!hypothesis.denseWidth()) {
    throw Unavailable(what + " needs a column for every coefficient, and " + counted(real(hypothesis.n()), "row") +
                      " by " + counted(real(hypothesis.m()), "coefficient") + " is too large to hold.");
  }
  return (hypothesis.hasDirections() ? 4 : 16) * real(hypothesis.n()) * square(real(hypothesis.m()));
}

double directionsCost(const Hypothesis& hypothesis) {
  if (hypothesis.hasDirections()) return 0;
  return denseCost(hypothesis, "A robust Wald statistic for " + counted(real(hypothesis.r()), "restriction"));
}

}  // namespace manyreg
