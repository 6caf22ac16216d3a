// Terms of the Edgeworth expansions of a robust t. Both need a hypothesis with r = 1.
#pragma once

#include <optional>

#include "fit/hypothesis.h"

namespace manyreg {

// Kline and Santos (2012), equation 6, from sample moments.
struct Misspecification {
  double sigma2 = 0;
  double kappa = 0;
  Vector gamma0;
  double gamma1 = 0;
  double tMean = 0;
  double tThirdCumulant = 0;
  double missedMean = 0;  // the parts of those two that no wild bootstrap reproduces
  double missedThirdCumulant = 0;
};

// For the contrast that picks Z. Its γ₀ is a vector over the rows, whose inner product with a regressor is that
// regressor's entry.
Misspecification misspecificationTerms(const Hypothesis& hypothesis, const Response& response);

// The error in the rejection rate of a lower-tail wild bootstrap test, for two laws of weights.
// None where the expansion is out of its range.
struct PredictedError {
  std::optional<double> rademacher;
  std::optional<double> mammen;
};

// Davidson and Flachaire (2001), equation 27.
struct DesignMeasures {
  double c = 0;
  double d = 0;
  double efRestricted = 0;
  double efUnrestricted = 0;
  double skewness = 0;  // the standardised errors' third and fourth moments
  double kurtosis = 3;
  PredictedError predictedError;
};

DesignMeasures designMeasures(const Hypothesis& hypothesis, const Vector& deviations);

// Their equation 26, with restricted residuals.
PredictedError predictError(const DesignMeasures& measures, double n, double alpha);

}  // namespace manyreg
