// One combination of the coefficients, as the hypothesis whose inverted tests are its intervals.
#pragma once

#include "analysis/model.h"

namespace manyreg {

// The hypothesis has one restriction, which holds exactly. An offset x of its s stands for the value origin + scale ·
// x.
struct Focus {
  Posed posed;
  double origin = 0;
  double scale = 0;
};

// By the estimator's own weights and residuals, as in the table.
Focus waldFocus(const Fit& fit, const LinearForm& form);

// By the hypothesis that a test of the combination would pose. That is Anderson and Rubin's for an endogenous regressor
// with one instrument. None where only the estimator's Wald tests apply.
std::optional<Focus> testFocus(const Model& model, const LinearForm& form);

// Whether the combination involves nothing but a model's only endogenous regressor.
bool isLoneEndogenous(const Model& model, const LinearForm& form);

}  // namespace manyreg
