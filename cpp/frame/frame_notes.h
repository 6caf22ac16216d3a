// Remarks on a model that may not be what was meant.
#pragma once

#include "frame/frame.h"

namespace manyreg {

// Adds the notes on factors and effects that look like IDs or have groups of one row, and on a/b between numbers.
void remarkOn(Frame& frame);

}  // namespace manyreg
