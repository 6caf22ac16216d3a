// F of a draw, signed if r = 1. It needs only the squared lengths of the draw's parts in the restricted model, in the
// tested directions and outside the model.
#pragma once

#include "bootstrap/schemes/spread.h"

namespace manyreg {

Statistic fStatistic(const Hypothesis& hypothesis, const Spread& spread);

}  // namespace manyreg
