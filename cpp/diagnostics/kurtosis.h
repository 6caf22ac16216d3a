// Calhoun's (2011) variance of √r (F − 1) for independent errors of one distribution:
//   η² = 2(1 + c) + max(κ̂, 0) ΣD_t / r.
// 2(1 + c) is the variance with normal errors, where 1 + c = (d / (d − 2))² (r + d − 2) / (d − 4); so it needs d > 4.
// D_t = ((1 + c) h_t − h̃_t − c)² measures how uneven the leverages h and h̃ of the whole and the restricted model are.
// κ̂ estimates the errors' excess kurtosis from the restricted residuals ũ, with σ̂² = ũ'ũ / (d + r) and M̃ = I − P̃:
//   κ̂ = (mean of ũ_t⁴ / σ̂⁴ − mean of 3 M̃_tt²) / w₂,   w₂ = Σ_s Σ_t M̃_st⁴ / n.
#pragma once

#include "fit/hypothesis.h"

namespace manyreg {

struct KurtosisCorrection {
  double kurtosis = 0;   // κ̂
  double imbalance = 0;  // ΣD_t / r
  double v = 1;          // √(2(1 + c)) / η
  double eta = 0;
};

// 2(1 + c); none unless d > 4.
std::optional<double> normalVarianceOfF(double r, double d);

class KurtosisEstimator {
 public:
  // normalVarianceOfF must exist. `fourthPowers` is what `costlySum` gives.
  KurtosisEstimator(const Hypothesis& hypothesis, double fourthPowers);

  // Σ M̃_st⁴ over the pairs s ≠ t, exact enough to give v to 1e-8: for this response, or else for any.
  static double costlySum(const Hypothesis& hypothesis, const Response* response);

  [[nodiscard]] KurtosisCorrection operator()(const Response& response) const;

 private:
  // The numerator of κ̂.
  [[nodiscard]] double excessMoment(const Response& response) const;

  const Hypothesis& hypothesis_;
  double normalVariance_;
  double imbalance_;
  double normalMoment_;  // the mean of 3 M̃_tt²
  double w2_;
};

}  // namespace manyreg
