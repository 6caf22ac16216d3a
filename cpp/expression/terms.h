// Expands the right side of a model, with its + - * : / ^ and dot, into terms.
#pragma once

#include "expression/formula.h"

namespace manyreg {

// Sets the formula's variables, terms, offsets, intercept and nestings. Its response and effects must be set: the dot
// leaves them out.
void expandTerms(const Expression& rightSide, const Scope& scope, Formula& formula);

}  // namespace manyreg
