// Says why a cell that the model needs is not a finite number, and what to type to avoid it.
#pragma once

#include "expression/evaluator.h"

namespace manyreg {

// Throws if the values of `node` are undefined or infinite in one of the rows. The error blames the operation where
// that began, which may be in a new variable, and for a lag in another row.
void checkFinite(const Values& values, const Expression& node, const Rows& rows, Evaluator& evaluator);

}  // namespace manyreg
