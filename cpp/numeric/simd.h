// 128-bit vectors, which the compiler maps to WebAssembly SIMD, SSE2 or NEON.
#pragma once

#include <cstdint>
#include <cstring>

namespace manyreg {

using Double2 = double __attribute__((vector_size(16)));
using Word2 = std::uint64_t __attribute__((vector_size(16)));

inline Double2 load(const double* from) {
  Double2 value;
  std::memcpy(&value, from, sizeof value);
  return value;
}

inline void store(double* to, Double2 value) { std::memcpy(to, &value, sizeof value); }

inline Double2 splat(double value) { return Double2{value, value}; }

}  // namespace manyreg
