// A model's instruments as an ordinary hypothesis: the controls and effects are its restricted model, and the
// instruments its tested directions. So B projects on what the instruments add, M leaves the first stage's residuals,
// and M̃ = B + M takes out the controls alone.
#pragma once

#include "design/design.h"
#include "fit/hypothesis.h"

namespace manyreg {

// Its vectors are multiplied by the root weights, and are in multiples of `unit`.
struct FirstStage {
  // Throws if the instruments are too few, or the controls absorb one.
  explicit FirstStage(const Design& design);

  // That of y − Dθ. Anderson and Rubin's test of θ is any test of the hypothesis on it.
  [[nodiscard]] Response responseAt(const Vector& theta) const;

  // One column for each endogenous regressor d: (B + share · M)d.
  [[nodiscard]] Matrix endogenousParts(double share) const;

  // (D'BD)⁻¹D'By
  [[nodiscard]] Vector twoStageEstimates() const;

  // LIML's κ: the least eigenvalue of (Y'MY)⁻¹Y'M̃Y, for Y = [y D].
  [[nodiscard]] double kappa() const;

  Hypothesis hypothesis;  // with one instrument, its direction has a positive product with the first d
  Response y;
  std::vector<Response> d;
  std::vector<std::string> names;  // of the d
  double unit = 1;
};

}  // namespace manyreg
