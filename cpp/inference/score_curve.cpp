#include "inference/score_curve.h"

#include "covariance/sandwich.h"
#include "inference/closed_form.h"
#include "numeric/distributions.h"

namespace manyreg {

ScoreCurve::ScoreCurve(double a, double b, const Vector& scores, const Vector& slopes, double degrees, double scale)
    : a(a), b(b), c(scores.squaredNorm()), degrees(degrees) {
  if (!(c > kOnlyRounding * scale)) throw Unavailable("The residuals say nothing about the noise in this estimate.");
  if (slopes.size() == 0) return;
  e = scores.dot(slopes);
  f = slopes.squaredNorm();
}

double ScoreCurve::pValue(double x) const { return 2 * studentTail(std::abs(t(x)), degrees); }

// With q the squared quantile, x is accepted where (b² − qf) x² + 2 (ab − qe) x + (a² − qc) ≤ 0.
std::vector<Piece> ScoreCurve::accepted(double alpha) const {
  const double q = square(studentQuantile(alpha / 2, degrees));
  const double leading = b * b - q * f;
  const double half = a * b - q * e;
  const double constant = a * a - q * c;
  const double discriminant = half * half - leading * constant;
  if (!(discriminant > 0)) return {{-kInfinity, kInfinity}};
  const double larger = -(half + std::copysign(std::sqrt(discriminant), half));  // free of cancellation
  const double low = std::min(larger / leading, constant / larger);
  const double high = std::max(larger / leading, constant / larger);
  if (leading >= 0) return {{low, high}};
  return {{-kInfinity, low}, {high, kInfinity}};
}

const ScoreCurve& widest(const ScoreCurves& curves, double alpha) {
  const auto width = [&](const ScoreCurve& curve) {
    return studentQuantile(alpha / 2, curve.degrees) * curve.errorOfEstimate();
  };
  return curves.size() > 1 && width(curves[1]) > width(curves[0]) ? curves[1] : curves[0];
}

Outcome testOf(const ScoreCurves& curves, double x, std::optional<double> alpha) {
  const ScoreCurve& curve = widest(curves, alpha.value_or(0.05));
  return refer(square(curve.t(x)), fReference(1, curve.degrees), alpha);
}

ConfidenceSet setOf(const ScoreCurves& curves, double alpha) {
  const ScoreCurve& curve = widest(curves, alpha);
  ConfidenceSet set{curve.accepted(alpha), {}};
  if (curve.f == 0) return set;
  set.curve =
      curveAround(set.pieces, -curve.a / curve.b, curve.errorOfEstimate(), [&](double x) { return curve.pValue(x); });
  return set;
}

}  // namespace manyreg
