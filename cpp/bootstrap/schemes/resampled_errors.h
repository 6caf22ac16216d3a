// Errors with one distribution in every row. F does not depend on their scale, so none of them is rescaled.
#pragma once

#include <memory>

#include "bootstrap/schemes/error_scheme.h"

namespace manyreg {

// With replacement from the pool.
std::unique_ptr<ErrorScheme> makeResampledErrors(Vector pool, RandomKey key);

// The same from the residuals less their median, with Pareto tails (Davidson and Flachaire 2007). A draw among a
// tail's ⌊√n⌋ largest becomes ±x₀ U^−H, where x₀ is the next largest and H is Hill's estimate.
std::unique_ptr<ErrorScheme> makeParetoTailErrors(Vector residuals, RandomKey key);

}  // namespace manyreg
