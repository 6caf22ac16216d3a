// The leave-three-out estimate of the variance of s's − E (Anatolyev and Sølvsten 2023), as a sum over rows.
//
// B projects on the tested directions, M makes the model's residuals, and ẏ is y less its mean. With a_i = B_ii / M_ii,
//   U_ij = 2 (B_ij − M_ij (a_i + a_j) / 2)²   and   V_ij = M_ij (a_i − a_j).
// The variance is a sum of those times products of the rows' variances. To keep it unbiased, each factor of a product
// comes from a fit without the product's other rows: σ²_i,−jk = ẏ_i e_i,−jk, where e_i,−jk is row i's residual from
// the fit without rows i, j and k.
//
// Row i collects every term with the factor σ²_i,−jk. Let N = M − M_·i M_i· / M_ii, which makes the residuals of the
// fit without row i. That term's weight is then
//   ẏ_j ẏ_k ((U_ij − V_ij²) N_jk / N_jj + V_ij V_ik),
// and e_i,−jk has a closed form in N's 2 × 2 block on j and k.
//
// The rows cannot be left out if D_ijk, the determinant of M's block on them, is zero, as in a group of three rows.
// The "fall-back" is then σ²_i,−j if j and k alone are the cause, and otherwise ẏ_i², which is biased upward.
#pragma once

#include "fit/hypothesis.h"

namespace manyreg {

class LeaveOutVariance {
 public:
  // The hypothesis must be dense, with every leverage below 1.
  explicit LeaveOutVariance(const Hypothesis& hypothesis);

  // The row's part of the unbiased estimate, and of the positive one that replaces it if that is not above zero.
  struct Part {
    double unbiased;
    double positive;
  };
  [[nodiscard]] Part ofRow(Index i, const Response& response) const;

 private:
  const Hypothesis& hypothesis_;
  Matrix residualMaker_;  // M
  Vector slack_;          // its diagonal
  Vector ratio_;          // a = B_ii / M_ii
};

}  // namespace manyreg
