// The robust Wald statistic W = s'V⁻¹s, with s = Z'y and V the sum of the scores' outer products.
// A score is (AZ)'e over one row, or over one cluster.
#pragma once

#include "fit/leverage_rule.h"

namespace manyreg {

class Sandwich {
 public:
  // Throws Unavailable if the rule is undefined on this basis, or the clusters are too few.
  Sandwich(const Basis& basis, const LeverageRule& rule);

  [[nodiscard]] const Basis& basis() const { return basis_; }
  [[nodiscard]] const LeverageRule& rule() const { return rule_; }
  [[nodiscard]] const Matrix& directions() const { return directions_; }  // AZ
  // How many columns of Q are projected out of y to give e.
  [[nodiscard]] Index projected() const { return basis_.width(rule_.restricted); }

  // One row for each row or cluster.
  [[nodiscard]] Matrix scores(const Vector& residuals) const;

  // Signed if r = 1. Throws Unavailable if V is singular.
  [[nodiscard]] double observed(const Response& response) const;

  // The same for y = u; infinite if V is singular.
  [[nodiscard]] double ofErrors(Vector u) const;

 private:
  const Basis& basis_;
  LeverageRule rule_;
  Matrix directions_;
};

// s'(S'S)⁻¹s for scores S; infinite if S'S is singular. `scale` is the squared norm of what they were computed from.
double waldFromScores(const Vector& tested, const Matrix& scores, double scale);

}  // namespace manyreg
