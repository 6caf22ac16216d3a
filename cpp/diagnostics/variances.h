// What the residuals say about the errors' variances.
#pragma once

#include <optional>

#include "fit/hypothesis.h"

namespace manyreg {

struct Koenker {
  double statistic = 0;
  int degrees = 0;
  double pValue = 1;
};

// n R² from the regression of û² on the model's regressors and a constant. None if there is nothing to regress.
std::optional<Koenker> koenkerTest(const Space& space, const Response& response);

// û / √(1 − h), and zero where h = 1.
Vector leverageAdjusted(const Space& space, const Response& response);

// Standard deviations with a mean square of 1, from a log-linear fit of the squared residuals on the fitted value,
// its square and the log of the leverage. Those three stay estimable however many regressors there are.
Vector fittedDeviations(const Space& space, const Response& response);

// Scales v to a mean square of 1.
Vector withUnitMeanSquare(const Vector& v);

}  // namespace manyreg
