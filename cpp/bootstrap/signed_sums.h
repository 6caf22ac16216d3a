// loadings' ε for batches of random signs ε, by looking sums up instead of multiplying.
//
// The units (rows or clusters) are taken in groups of four, whose signs have 16 patterns. For each group a table holds
// the signed sum of its four rows of loadings under each pattern, so four random bits pick an entry to add. One
// random word covers a block of 64 units, and ten columns, a "set", are added at a time because they fit in registers.
#pragma once

#include "bootstrap/wild_errors.h"

namespace manyreg {

class SignedSums {
 public:
  // The scheme must outlive it. Only its signs are used, and not its scale.
  SignedSums(const SignFlips& scheme, const Matrix& loadings);

  // One column for each draw. Zeros follow the sums, to fill the last set.
  const Matrix& of(Index firstDraw);

 private:
  const SignFlips& scheme_;
  Index blocks_, sets_;
  Matrix tables_;
  Matrix sums_;
};

// The scheme as sign flips, if it is that and tables pay for a model with so many columns; else null.
const SignFlips* signsWorthTables(const ErrorScheme& scheme, Index columns);

}  // namespace manyreg
