// Intervals for the one tested direction of a hypothesis. They are sets of offsets from the estimate, in units of Z'y.
#pragma once

#include <memory>
#include <vector>

#include "inference/test.h"

namespace manyreg {

struct Piece {
  double lower = 0;
  double upper = 0;
};

struct CurvePoint {
  double value = 0;
  double pValue = 0;
};

struct ConfidenceSet {
  // The set of origin + scale · x.
  [[nodiscard]] ConfidenceSet mapped(double origin, double scale) const;

  std::vector<Piece> pieces;      // in order
  std::vector<CurvePoint> curve;  // of an inverted test
  std::vector<Note> notes{};
  std::optional<double> estimate{};  // of a method that has its own
};

// Like a Test, it is prepared for a hypothesis, and may throw Unavailable. It reads only the residuals and their drift.
class Interval {
 public:
  virtual ~Interval() = default;

  [[nodiscard]] virtual std::unique_ptr<Work> work(const Response& /*response*/, const Draws& /*draws*/) const {
    return nullptr;
  }
  [[nodiscard]] virtual ConfidenceSet conclude(const Response& response, Results results, double alpha) const = 0;

  [[nodiscard]] virtual bool covers(const Response& response, Results results, double alpha, double offset) const {
    const Piece piece = conclude(response, results, alpha).pieces.front();
    return piece.lower <= offset && offset <= piece.upper;
  }
};

using IntervalPlan = std::optional<Plan<Interval>>;

// The p-values on a grid about `centre` that takes in the pieces' ends, or a few standard errors.
std::vector<CurvePoint> curveAround(const std::vector<Piece>& pieces, double centre, double standardError,
                                    const std::function<double(double)>& pValue);

double classicalError(const Hypothesis& hypothesis, const Response& response);

// The response with s = 1, whose W is the inverse of the robust variance.
inline Response withUnitEstimate(const Hypothesis& hypothesis, const Response& response) {
  return {response.residuals, hypothesis.z(), {}};
}

// The two-sided quantile of t, or of the normal if the method asks for that.
double intervalQuantile(const Method& method, double alpha, double degrees);

// "classical" and "robust".
IntervalPlan planFormulaInterval(const Method& method, const Setting& setting);

}  // namespace manyreg
