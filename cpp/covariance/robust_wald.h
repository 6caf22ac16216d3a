// The robust Wald statistic of a hypothesis: W = s'V⁻¹s, with s = Z'y and V the sandwich of the weights Z.
#pragma once

#include "covariance/sandwich.h"
#include "fit/hypothesis.h"

namespace manyreg {

class RobustWald {
 public:
  // Throws Unavailable if the rule is undefined on this design. The hypothesis must have directions, and outlive it.
  RobustWald(const Hypothesis& hypothesis, const ErrorStructure& errors, const LeverageRule& rule);

  [[nodiscard]] const Hypothesis& hypothesis() const { return hypothesis_; }
  [[nodiscard]] const ErrorStructure& errors() const { return sandwich_.errors(); }
  [[nodiscard]] const LeverageRule& rule() const { return rule_; }
  [[nodiscard]] const Matrix& directions() const { return sandwich_.scaledWeights(); }  // AZ

  // How many of the ordered columns stay in y's residuals e: Z's, if those are the restricted ones.
  [[nodiscard]] Index spared() const { return rule_.restricted ? hypothesis_.r() : 0; }

  [[nodiscard]] Matrix covariance(const Vector& residuals) const { return sandwich_.covariance(residuals); }

  // W, with the sign of s if r = 1. Throws Unavailable if V is singular.
  [[nodiscard]] Sandwich::Wald of(const Response& response) const;

  // The same for a draw's errors u; infinite if V is singular.
  [[nodiscard]] double ofErrors(Vector u) const;

 private:
  const Hypothesis& hypothesis_;
  LeverageRule rule_;
  Sandwich sandwich_;
};

}  // namespace manyreg
