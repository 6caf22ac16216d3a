// A t statistic as a function of the null value x, where its numerator is linear in x and its variance quadratic:
//   t(x) = (a + bx) / √(c + 2ex + fx²).
// The values that it accepts solve a quadratic inequality, so they are an interval, two rays or the whole line.
#pragma once

#include "covariance/units.h"
#include "inference/interval.h"

namespace manyreg {

struct ScoreCurve {
  // The variance is the sum of the squares of the units' scores, which are `scores` + x · `slopes`. No slopes are
  // zeros. Throws Unavailable if it is only rounding beside `scale`, the squared norm of what the scores came from.
  ScoreCurve(double a, double b, const Vector& scores, const Vector& slopes, double degrees, double scale);

  [[nodiscard]] double standardError(double x) const { return std::sqrt(std::max(0.0, c + x * (2 * e + x * f))); }
  [[nodiscard]] double t(double x) const { return (a + b * x) / standardError(x); }
  // The estimate is the x at which t is zero.
  [[nodiscard]] double errorOfEstimate() const { return standardError(-a / b) / std::abs(b); }
  [[nodiscard]] double pValue(double x) const;
  [[nodiscard]] std::vector<Piece> accepted(double alpha) const;

  double a, b, c, e = 0, f = 0;
  double degrees;
};

// With two-way clusters there is a curve for each way.
using ScoreCurves = std::vector<ScoreCurve>;

// The one whose interval about its estimate is widest.
const ScoreCurve& widest(const ScoreCurves& curves, double alpha);

// The test of x, as t² against F(1, degrees).
Outcome testOf(const ScoreCurves& curves, double x, std::optional<double> alpha);

// It has a curve of p-values only if the variance depends on x.
ConfidenceSet setOf(const ScoreCurves& curves, double alpha);

}  // namespace manyreg
