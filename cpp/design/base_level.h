// Beside an interaction a:b, the coefficient of a is its effect only where b is zero, or at its base level.
#pragma once

#include <vector>

#include "design/hypothesis_parser.h"

namespace manyreg {

// The note at-base-level, if the hypothesis involves a term but not an interaction that contains it.
std::vector<Note> baseLevelNotes(const std::vector<HypothesisItem>& items, const ModelNames& names);

}  // namespace manyreg
