// loadings' ε for batches of random signs ε, by looking sums up instead of multiplying.
//
// The units (rows or clusters) are taken in groups of four, whose signs have 16 patterns. For each group a table holds
// the signed sum of its four rows of loadings under each pattern, so four random bits pick an entry to add. One
// random word covers a block of 64 units, and ten columns, a "set", are added at a time because they fit in registers.
#pragma once

#include <vector>

#include "bootstrap/schemes/wild_errors.h"

namespace manyreg {

class SignTables {
 public:
  // The scheme must outlive it. Only its signs are used, and not its scale.
  explicit SignTables(const SignFlips& scheme);

  // Appends the loadings diag(weights) · columns. The columns must outlive it.
  void add(const Columns& columns, Vector weights);

  // Gives one column for each draw. Zeros follow the sums, to fill the last set.
  void sum(Index firstDraw, Matrix& sums);

 private:
  struct Loading {
    const double* column;
    Index weights;  // a place in `weights_`
  };

  void makeTable(Index block, Index set, double* table) const;

  const SignFlips& scheme_;
  std::vector<Loading> loadings_;
  std::vector<Vector> weights_;
  Matrix tables_;  // one for each block and set; or, if those are many, the one in use
};

}  // namespace manyreg
