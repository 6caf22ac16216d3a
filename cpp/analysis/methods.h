// Finds a method by its name. A new family of methods adds its planner here.
#pragma once

#include "analysis/focus.h"
#include "inference/interval.h"
#include "inference/test.h"

namespace manyreg {

// These throw Unavailable if the method has an obstacle in this setting.
Plan<Test> planTest(const Method& method, const Setting& setting);
Plan<Interval> planInterval(const Method& method, const Setting& setting);

// The same for the data's own question, which may have instruments.
Plan<Test> planTest(const Method& method, const Question& question);

// For a combination of the coefficients. It sets `focus`, which must outlive the interval.
Plan<Interval> planInterval(const Method& method, const Model& model, const LinearForm& form, Focus& focus);

}  // namespace manyreg
