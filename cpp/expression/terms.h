// Expands the right side of a model, with its + - * : / ^ and dot, into terms.
#pragma once

#include "expression/formula.h"

namespace manyreg {

// Adds to the formula's variables, offsets and nestings, and sets its intercept. Its response and effects must be set:
// the dot leaves them out, and the variables that it has already.
std::vector<Term> expandTerms(const Expression& side, const Scope& scope, Formula& formula);

}  // namespace manyreg
