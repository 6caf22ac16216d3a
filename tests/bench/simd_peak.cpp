// As many multiplications and additions as WebAssembly SIMD can issue, with nothing in memory.
#include <array>

#include "numeric/simd.h"

// Each step is 24 floating-point operations: six vector products and six vector sums, all independent.
extern "C" double spin(int steps, double factor, double addend) {
  using manyreg::Double2;
  using manyreg::splat;
  std::array<Double2, 6> products{};
  std::array<Double2, 6> sums{};
  for (int i = 0; i < 6; ++i) products[i] = sums[i] = Double2{addend + i, addend - i};
  for (int step = 0; step < steps; ++step) {
    for (Double2& product : products) product *= splat(factor);
    for (Double2& sum : sums) sum += splat(addend);
  }
  Double2 total = splat(0);
  for (int i = 0; i < 6; ++i) total += products[i] + sums[i];
  return total[0] + total[1];
}
