// Calhoun's (2011) variance of √r (F − 1): η² = 2(1 + c) + max(κ̂, 0) ΣD_t / r, from the restricted model.
#pragma once

#include "fit/basis.h"

namespace manyreg {

struct KurtosisCorrection {
  double kurtosis = 0;   // κ̂, his equation 4
  double imbalance = 0;  // ΣD_t / r
  double v = 1;          // √(2(1 + c)) / η
  double eta = 0;
};

class KurtosisEstimator {
 public:
  // Throws Unavailable unless d > 4. Given the only response that it will see, it can do less work.
  explicit KurtosisEstimator(const Basis& basis, const Response* only = nullptr);

  [[nodiscard]] KurtosisCorrection operator()(const Response& response) const;
  [[nodiscard]] double fourthPowers() const { return fourthPowers_; }

 private:
  [[nodiscard]] double excessMoment(const Response& response) const;

  const Basis& basis_;
  double normalVariance_;  // 2(1 + c)
  double imbalance_;
  double normalMoment_;  // w₁ + 3w₂, in which ΣP⁴ cancels
  double fourthPowers_;
  double w2_;
};

// Σ P_st⁴ over s ≠ t for P = qq', less at most `allowance`. It holds no n × n matrix.
double offDiagonalFourthPowers(const Columns& q, const Vector& leverage, double allowance);

}  // namespace manyreg
