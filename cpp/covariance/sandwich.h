// The robust Wald statistic W = s'V⁻¹s, with s = Z'y and V the error structure's meat.
// Row i's score is e_i times its row of AZ, where e are the residuals and A is the leverage rule.
#pragma once

#include "covariance/leverage_rule.h"
#include "fit/hypothesis.h"

namespace manyreg {

class Sandwich {
 public:
  // Throws Unavailable if the rule is undefined on this design. The hypothesis must have directions, and outlive it.
  Sandwich(const Hypothesis& hypothesis, ErrorStructure errors, const LeverageRule& rule);

  [[nodiscard]] const Hypothesis& hypothesis() const { return hypothesis_; }
  [[nodiscard]] const ErrorStructure& errors() const { return errors_; }
  [[nodiscard]] const LeverageRule& rule() const { return rule_; }
  [[nodiscard]] const Matrix& directions() const { return directions_; }  // AZ
  // How many of the ordered columns stay in y's residuals e: Z's, if those are the restricted ones.
  [[nodiscard]] Index spared() const { return rule_.restricted ? hypothesis_.r() : 0; }

  [[nodiscard]] Matrix covariance(const Vector& residuals) const { return errors_.meat(residuals, directions_); }

  struct Wald {
    double value = 0;  // signed if r = 1
    bool hadNegativeEigenvalues = false;
  };
  // W after negativeEigenvalueRemedy. Throws Unavailable if V is singular.
  [[nodiscard]] Wald remedied(const Response& response) const;

  // W as a bootstrap's draws have it, with the remedy only if it does not exist otherwise.
  [[nodiscard]] double observed(const Response& response) const;

  // The same for y = u; infinite if V is singular.
  [[nodiscard]] double ofErrors(Vector u) const;

 private:
  const Hypothesis& hypothesis_;
  ErrorStructure errors_;
  LeverageRule rule_;
  Matrix directions_;
};

// Throws Unavailable unless the errors' groups are enough for a robust statistic with r restrictions.
void requireEnoughGroups(const ErrorStructure& errors, Index r);

const char* whySingular(ErrorStructure::Kind kind);

// Why the rule is undefined for a direction that lost these rows; or nothing.
std::string whyUndefined(const std::vector<Index>& lost, const ErrorStructure& errors, int hc, const Rows* rows);

// √((G − 1) / G) for the cluster jackknife, and otherwise 1.
double jackknifeFactor(const ErrorStructure& errors, int hc);

// s'V⁻¹s; infinite if V is singular. `scale` is the squared norm of what V was computed from.
double waldOf(const Vector& s, Matrix covariance, double scale);

// A two-way covariance of the coefficients can have negative eigenvalues, which are set to zero (Cameron, Gelbach and
// Miller 2011). That adds (Z'E)(Z'E)' to the meat of any directions Z; this gives E. `triangle` is the fit's R.
Matrix negativeEigenvalueRemedy(const Space& space, const Matrix& triangle, const ErrorStructure& errors,
                                const Vector& scaledResiduals);

}  // namespace manyreg
