// Wild errors: scale_i · ε_i, where the weights ε are independent, with mean 0 and variance 1.
#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

#include "bootstrap/schemes/error_scheme.h"
#include "inference/test.h"

namespace manyreg {

// Rademacher weights. One random word gives a block's signs.
class SignFlips : public ErrorScheme {
 public:
  // If `enumerated`, the signs of draw b are the bits of b.
  SignFlips(Vector scale, RandomKey key, bool enumerated);

  [[nodiscard]] const Vector& scale() const { return scale_; }

  // Bit i is set if row i of the block is flipped.
  [[nodiscard]] std::uint64_t flips(Index draw, Index block) const {
    return enumerated_ ? static_cast<std::uint64_t>(draw) : stream(draw, block).bits();
  }

  void fillBatch(Index firstDraw, Index block, double* out) const override;

 private:
  void fillBlock(Index draw, Index block, double* out, Index stride) const override;

  Vector scale_;
  bool enumerated_;
};

// Whether so many draws are enough to use every sign vector of so many rows or clusters once.
bool enumerates(std::string_view law, Index units, Index draws);

// How many draws are made.
inline Index wildDrawCount(std::string_view law, Index units, Index draws) {
  return enumerates(law, units, draws) ? Index{1} << units : draws;
}

// The weights depend on the law and the key alone, so all wild methods share them.
std::unique_ptr<ErrorScheme> makeWildErrors(std::string_view law, Vector scale, const Draws& draws);

}  // namespace manyreg
