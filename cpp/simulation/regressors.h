// The designs of the papers' experiments. The tested regressors come last.
#pragma once

#include <string>

#include "simulation/laws.h"

namespace manyreg {

class Regressors {
 public:
  // A law's name: a constant and m − 1 independent columns. Or one of the two named designs.
  Regressors(std::string design, Index n, Index m);

  [[nodiscard]] Matrix draw(RandomStream& stream) const;
  [[nodiscard]] const Law& law() const { return law_; }
  [[nodiscard]] bool isRandom() const { return design_ != "davidson-flachaire"; }

  // The column that the design's paper calls x_number, not counting a constant; the last if there are fewer.
  [[nodiscard]] Index columnOf(Index number) const;
  // If so, it is the first column.
  [[nodiscard]] bool hasConstant() const { return design_ != "gregory" && (isRandom() || m_ > 1); }

 private:
  [[nodiscard]] Matrix correlatedUniforms(RandomStream& stream) const;
  [[nodiscard]] Matrix tenRows() const;

  std::string design_;
  Index n_, m_;
  Law law_;
  Matrix mixing_;  // Gregory's: L', where LL' is the normals' correlation
};

}  // namespace manyreg
