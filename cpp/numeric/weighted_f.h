// The law of F̄ = Σ w_l χ²_l(1) / (χ²(d) / d), for weights w ≥ 0 that sum to 1.
#pragma once

#include "numeric/matrix.h"

namespace manyreg {

// The inversion's error is absolute, so a smaller tail is reported as this.
constexpr double kSmallestWeightedFTail = 1e-10;

double weightedFTail(double x, const Vector& weights, double degrees);
double weightedFQuantile(double tail, const Vector& weights, double degrees);

}  // namespace manyreg
