// F of a draw, signed if r = 1. It needs only the squared lengths of the draw's parts in Q₀, in Z and outside Q.
#pragma once

#include "bootstrap/sampler.h"

namespace manyreg {

// The scheme draws the rows' errors.
Statistic fStatistic(const Basis& basis);

// The scheme draws one weight for each cluster, which multiplies that cluster's part of `scale`.
Statistic clusterFStatistic(const Basis& basis, const Vector& scale);

// scale_i times the weight of row i's cluster.
Vector spreadOverRows(const Basis& basis, const Vector& scale, const Vector& clusterWeights);

}  // namespace manyreg
