// From draws to a p-value: the share that exceed the observed statistic. A draw within a relative 1e-9 is a tie.
// Ties do not exceed, as in boottest, unless they are more than 1% of the draws: where two clusters carry a
// coefficient, half of the draws tie, and p is ½ and not 0.
#pragma once

#include <cmath>
#include <string_view>

#include "inference/test.h"

namespace manyreg {

// kPlain is the upper tail of a statistic that is not a square.
enum class Tail { kTwoSided, kUpper, kLower, kEqualTailed, kPlain };

Tail tailNamed(std::string_view name);

// Statistics travel as W or F with the sign of t. A two-sided test reports the size, and the others t itself.
inline double reported(double signedSquare, Tail tail) {
  if (tail == Tail::kPlain) return signedSquare;
  const double size = std::abs(signedSquare) < 1e-20 ? 0 : std::abs(signedSquare);  // zero, but for rounding
  return tail == Tail::kTwoSided ? size : std::copysign(std::sqrt(size), signedSquare);
}

// Counts the draws on each side of the observed statistic. All are as reported.
class Exceedances {
 public:
  explicit Exceedances(double observed)
      : low_(observed - kTie * std::abs(observed)), high_(observed + kTie * std::abs(observed)) {}

  void add(double draw) {
    above += static_cast<Index>(draw > high_);
    below += static_cast<Index>(draw < low_);
    ++total;
  }
  [[nodiscard]] double low() const { return low_; }
  [[nodiscard]] double high() const { return high_; }
  [[nodiscard]] Index ties() const { return total - above - below; }
  [[nodiscard]] double tiedShare() const { return real(ties()) / real(total); }
  [[nodiscard]] bool tiesExceed() const { return 100 * ties() > total; }
  [[nodiscard]] double pValue(Tail tail) const;

  Index above = 0;
  Index below = 0;
  Index total = 0;

 private:
  static constexpr double kTie = 1e-9;
  double low_, high_;
};

// The draw at and beyond which a one-tailed test of this level rejects. Reorders the draws.
double criticalDraw(Vector& draws, double level, bool upper);

// `observed` and `results` are signed squares.
Outcome concludeBootstrap(double observed, Results results, Tail tail, bool enumerated, std::optional<double> alpha);

}  // namespace manyreg
