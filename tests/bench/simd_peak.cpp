// As many multiplications and additions as WebAssembly SIMD can issue, with all but one operand in registers.
#include <array>

#include "numeric/simd.h"

// Each step is 24 floating-point operations: six vector products and six vector sums, none of which waits for another.
extern "C" double spin(int steps, double factor, double start) {
  using manyreg::Double2;
  std::array<Double2, 6> terms{};
  std::array<Double2, 6> sums{};
  for (int i = 0; i < 6; ++i) terms[i] = Double2{start + i, start - i};
  const volatile Double2 stored = manyreg::splat(factor);  // read at each step, so that the products are redone
#pragma GCC unroll 2
  for (int step = 0; step < steps; ++step) {
    const Double2 loaded = stored;
    for (int i = 0; i < 6; ++i) sums[i] += terms[i] * loaded;
  }
  Double2 total = manyreg::splat(0);
  for (const Double2 sum : sums) total += sum;
  return total[0] + total[1];
}
