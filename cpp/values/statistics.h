// Sums, spreads and quantiles of cells, none of which is NaN.
#pragma once

#include <vector>

namespace manyreg {

using Cells = std::vector<double>;

double sumOver(const Cells& cells, double divisor);
double meanOf(const Cells& cells);

// √(Σ(x − centre)² / (n − 1))
double spreadAround(const Cells& cells, double centre);

// Reorders the cells.
double quantileOf(Cells& cells, double probability);

// A power of two near the size. Dividing by it is exact, and keeps squares from overflowing or vanishing.
double unitFor(double size);

}  // namespace manyreg
