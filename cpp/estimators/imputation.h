// The weights of att() and event() (Borusyak, Jaravel and Spiess 2024). The effects, the controls and any leads are
// fitted to the untreated rows alone. A lead's coefficient comes from that fit, and any other is the weighted mean of
// its treated rows' errors of prediction.
#pragma once

#include "design/design.h"
#include "fit/space.h"

namespace manyreg {

// One column of weights on √w·y for each special column that can be estimated. A lead that cannot is set to zero in the
// design, so that the fit drops it. `others` is the span of the other columns and the effects.
Matrix imputationWeights(Design& design, const Space& others);

}  // namespace manyreg
