// Links the model's named coefficients to the unknowns that least squares solved for.
//
// Where columns are collinear, many coefficient vectors give the same fit: they differ by null vectors of the model's
// matrix. The reported one follows R: a column is dropped if it depends on the columns before it, and a factor's base
// level is zero. Absorbing a factor solves in another order, so its solution is moved along the null vectors to that
// one.
#pragma once

#include <vector>

#include "design/design.h"
#include "design/restrictions.h"
#include "fit/least_squares.h"

namespace manyreg {

class Coding {
 public:
  Coding() = default;
  Coding(const Design& design, const LeastSquares& solved);

  [[nodiscard]] const Identification& identification() const { return identification_; }

  // The weights on the unknowns that give this combination of the kept coefficients.
  [[nodiscard]] LinearForm onUnknowns(const LinearForm& onKeptCoefficients) const;

 private:
  Identification identification_;
  std::vector<int> unknownOf_;  // for each coefficient, and then each base level; −1 if the solution holds it at zero
};

}  // namespace manyreg
