// The scores of a wild draw as linear functions of its weights ε, one for each unit: a cluster, or else a row.
// With u = scale ∘ ε, the coordinates are c = Q'u = loadings' ε, and end with s. Along tested direction a, unit g's
// score is own_ga ε_g − (row g of cross[a]) · c, which reads as many coordinates as cross[a] has columns.
#pragma once

#include <optional>
#include <vector>

#include "bootstrap/schemes/spread.h"
#include "covariance/robust_wald.h"

namespace manyreg {

struct ScoreLoadings {
  Matrix loadings;
  Matrix own;
  std::vector<Matrix> cross;
};

// Only for one way of clusters, and where these matrices are not too large.
std::optional<ScoreLoadings> scoreLoadingsOf(const RobustWald& robust, const Spread& spread);

}  // namespace manyreg
