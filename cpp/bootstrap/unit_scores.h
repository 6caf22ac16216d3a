// The scores of a wild draw as linear functions of its weights ε, one for each unit: a cluster, or else a row.
// With u = scale ∘ ε, the coordinates are c = Q'u = loadings' ε, and unit g's score is own_g ε_g − cross_g c.
#pragma once

#include <vector>

#include "bootstrap/error_scheme.h"
#include "fit/sandwich.h"

namespace manyreg {

class UnitScores {
 public:
  UnitScores(const Sandwich& sandwich, const Vector& scale);

  [[nodiscard]] const Matrix& loadings() const { return loadings_; }
  [[nodiscard]] const Matrix& own() const { return own_; }
  [[nodiscard]] const Matrix& cross(Index a) const { return cross_[a]; }

  // The scores along tested direction a, for the units from `first` whose weights are given.
  void compute(Index a, Index first, const BatchRows::Rows& weights, const Batch& coordinates, Batch& scores) const;

 private:
  Matrix loadings_;
  Matrix own_;
  std::vector<Matrix> cross_;
};

}  // namespace manyreg
