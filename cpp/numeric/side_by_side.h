// Arithmetic on a few vectors whose entries lie side by side, for loops that jump from row to row.
#pragma once

#include <type_traits>

#include "numeric/matrix.h"
#include "numeric/simd.h"

namespace manyreg {

// to += factor · from
inline void addScaled(double* to, double factor, const double* from, Index count) {
  Index j = 0;
  for (; j + 1 < count; j += 2) store(to + j, load(to + j) + splat(factor) * load(from + j));
  if (j < count) to[j] += factor * from[j];
}

// A single vector is much faster where the compiler knows that it is one.
template <class Action>
inline void withWidth(Index width, const Action& action) {
  if (width == 1) {
    action(std::integral_constant<Index, 1>());
  } else {
    action(width);
  }
}

}  // namespace manyreg
