// The wild bootstrap's t as a function of the null value. At a distance δ below the estimate, s = δ and ũ = û + δz.
// The draws' scale is linear in δ, so t and each t* have the form
//   (a + bδ) / √(c + 2eδ + fδ²),
// and one set of draws serves every δ. The "terms" are a, b, c, e and f.
#pragma once

#include <array>
#include <memory>
#include <string>

#include "bootstrap/tests/p_value.h"
#include "covariance/robust_wald.h"

namespace manyreg {

constexpr Index kTerms = 5;
using Terms = std::array<double, kTerms>;

// Each draw's terms. Its scale is the first column of `scales`, plus δ times the second.
std::unique_ptr<Work> makeTermSampler(const RobustWald& robust, const Matrix& scales, const std::string& law,
                                      const Draws& draws);

// Counts the draws on each side of the observed t, at any δ.
class TermCounter {
 public:
  TermCounter(const Terms& observed, Results draws, Tail tail);

  [[nodiscard]] double pValue(double delta) const { return count(delta, kInfinity).pValue(tail_); }
  [[nodiscard]] bool accepts(double delta, double alpha) const;

 private:
  // It may stop once the p-value is known to be `enough` or more.
  [[nodiscard]] Exceedances count(double delta, double enough) const;

  Terms observed_;
  Tail tail_;
  Index total_;
  // The draws are ordered by the largest t*² that any δ gives them, in bands, so most are skipped where t is large.
  Matrix terms_;                  // one column for each term
  std::vector<Index> bandsFrom_;  // the number of draws in each band and those above it
};

}  // namespace manyreg
