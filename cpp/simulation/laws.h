// The laws of simulated regressors and errors.
#pragma once

#include <string_view>

#include "numeric/matrix.h"
#include "numeric/random.h"

namespace manyreg {

class Law {
 public:
  // "normal", "lognormal", "exponential", "chi2" (two degrees, halved), "uniform" (on ±2.5), or "t" and its degrees.
  explicit Law(std::string_view name);

  [[nodiscard]] Vector draw(Index count, RandomStream& stream) const;
  [[nodiscard]] double mean() const;  // zero for a t, even if it has none
  [[nodiscard]] double cdf(double x) const;

  // x² less its best linear predictor in the population. Throws InputError where that does not exist.
  [[nodiscard]] double curvature(double x) const;

 private:
  enum Kind { kNormal, kLognormal, kExponential, kUniform, kStudent };

  [[nodiscard]] double drawOne(RandomStream& stream) const;

  Kind kind_ = kNormal;
  double degrees_ = 0;
};

constexpr double kUniformReach = 2.5;

}  // namespace manyreg
