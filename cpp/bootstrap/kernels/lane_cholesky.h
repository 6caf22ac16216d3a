// s'V⁻¹s for a batch of small matrices, factored side by side.
#pragma once

#include "bootstrap/schemes/error_scheme.h"

namespace manyreg {

// The row of entry (a, b), b ≤ a, of a lower triangle that is stored row after row.
constexpr Index packedPlace(Index a, Index b) { return a * (a + 1) / 2 + b; }

// `covariance` holds V's triangle, and is overwritten. s is the last r rows of `coordinates`.
// Signed if r = 1; NaN where V is near to singular.
Lanes laneWald(Batch& covariance, const Batch& coordinates, Index r);

}  // namespace manyreg
