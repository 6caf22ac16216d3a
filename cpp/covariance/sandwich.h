// The robust covariance V of estimates that are weighted sums of the rows, a'y. It needs only the weights a and some
// residuals e, so it serves any estimator. Row i's score is e_i times its row of Aa, where A is the leverage rule, and
// V is the error structure's meat of those scores.
#pragma once

#include <string>

#include "common/errors.h"
#include "covariance/leverage_rule.h"
#include "language/table.h"

namespace manyreg {

constexpr double kOnlyRounding = 1e-24;  // of a sum of squares

class Sandwich {
 public:
  // Each column of `weights` gives one estimate.
  Sandwich(const ResidualScaling& scaling, const Columns& weights);

  [[nodiscard]] const ErrorStructure& errors() const { return errors_; }
  [[nodiscard]] const Matrix& scaledWeights() const { return scaled_.columns; }  // Aa

  // Why the leverage rule is undefined for `count` estimates from `first`; or nothing. `rows` numbers the rows.
  [[nodiscard]] std::string whyUndefined(Index first, Index count, const Rows* rows) const;

  [[nodiscard]] Matrix covariance(const Vector& residuals) const { return errors_.meat(residuals, scaled_.columns); }

  struct Wald {
    double value = 0;
    bool isOneWay = false;
  };

  // s'V⁻¹s, where s stands for the estimates from `first`. A two-way V need not be positive definite, and the one-way V
  // with the smaller statistic then stands in. Throws Unavailable if V is singular.
  [[nodiscard]] Wald wald(const Vector& s, const Vector& residuals, Index first = 0) const;

 private:
  ErrorStructure errors_;
  int hc_;
  Index rank_;  // of the model that gives the residuals
  ResidualScaling::Scaled scaled_;
};

// s'V⁻¹s; infinite if V is singular. `scale` is the squared norm of what V was computed from.
double waldOf(const Vector& s, Matrix covariance, double scale);

// Throws Unavailable unless the errors' groups are enough for a robust statistic with r restrictions.
void requireEnoughGroups(const ErrorStructure& errors, Index r);

// For `subject`, where Wald::isOneWay.
Note oneWayNote(const std::string& subject);

}  // namespace manyreg
