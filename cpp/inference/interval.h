// Intervals for the one tested direction of a basis. They are sets of offsets from the estimate, in units of Z'y.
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
  std::vector<Piece> pieces;      // in order
  std::vector<CurvePoint> curve;  // of an inverted test
};

// Like a Test, it is prepared for a basis, and may throw Unavailable. It reads only the response's residuals.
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

class Sandwich;

double classicalError(const Basis& basis, const Response& response);
double robustError(const Sandwich& sandwich, const Response& response);

// "classical" and "robust"; null for other methods.
std::unique_ptr<Interval> makeFormulaInterval(const Method& method, const Basis& basis);

}  // namespace manyreg
