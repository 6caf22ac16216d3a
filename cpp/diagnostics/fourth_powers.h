// Σ P_st⁴ over all pairs of rows s ≠ t, for the projection P on a space. No n × n matrix is held.
//
// With h = diag(P), P_st² ≤ h_s h_t and Σ_t P_st² = h_s. So the pairs of row s with some set of rows add up to at most
// h_s² times the smaller of that set's Σ h_t² and its highest h_t. Pairs of low leverage are skipped by that bound.
#pragma once

#include "fit/space.h"

namespace manyreg {

// The result is off by at most `allowance`. But where effects are absorbed that cannot be written out, and the rows
// are too many to take each in turn, it is estimated from a sample of the rows.
double offDiagonalFourthPowers(const Space& space, double allowance);

}  // namespace manyreg
