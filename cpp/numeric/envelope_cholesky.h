// S = LL' for a positive semidefinite S whose rows start with zeros, as those of a banded matrix do.
// L has the same leading zeros, so the work grows with the band's width and not with the whole matrix.
//
// A column whose pivot vanishes depends on earlier ones. It is skipped: solutions are zero there.
#pragma once

#include <vector>

#include "numeric/matrix.h"

namespace manyreg {

class EnvelopeCholesky {
 public:
  EnvelopeCholesky() = default;
  // Reads the lower triangle. Column j is skipped unless its pivot is above smallest[j].
  EnvelopeCholesky(RowMatrix lower, const Vector& smallest);

  [[nodiscard]] bool skips(Index column) const;
  [[nodiscard]] Index rank() const { return rank_; }

  // Replaces each column b by the solution of Sx = b.
  void solve(Eigen::Ref<RowMatrix> columns) const { solveFrom(0, columns); }
  [[nodiscard]] RowMatrix inverse() const;

 private:
  void factorDiagonalBlock(Index top, const Vector& smallest);
  // For right sides that are zero above row `first`, and only for the solutions' rows from there on.
  void solveFrom(Index first, Eigen::Ref<RowMatrix>& columns) const;

  RowMatrix factor_;           // L, but each diagonal block holds its own inverse
  std::vector<Index> starts_;  // for each panel of rows, the first column of its first block that is not zero
  Index rank_ = 0;
};

}  // namespace manyreg
