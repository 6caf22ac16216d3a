// The leave-three-out estimate of the variance of s's − E (Anatolyev and Sølvsten 2023), as a sum over rows.
//
// Row i collects every term with the factor σ²_i,−jk. With N = M less its projection on row i, that term's weight is
//   ẏ_j ẏ_k ((U_ij − V_ij²) N_jk / N_jj + V_ij V_ik),
// and the residual e_i,−jk has a closed form in N's 2 × 2 block on j and k.
#pragma once

#include "fit/basis.h"

namespace manyreg {

class LeaveOutVariance {
 public:
  // Every leverage must be below 1.
  explicit LeaveOutVariance(const Basis& basis);

  // The row's part of the unbiased estimate, and of the positive one that replaces it if that is not above zero.
  struct Part {
    double unbiased;
    double positive;
  };
  [[nodiscard]] Part ofRow(Index i, const Response& response) const;

 private:
  const Basis& basis_;
  Matrix residualMaker_;  // M
  Vector slack_;          // its diagonal
  Vector ratio_;          // a = B_ii / M_ii
};

}  // namespace manyreg
