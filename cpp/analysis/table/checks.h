// The check of each row of a regression: its jackknife, with p-values and a band for a whole term.
#pragma once

#include "analysis/table/regression.h"

namespace manyreg {

// Sets each row's check, or why it has none. Rows whose checks would take too long get neither, and one note.
void addChecks(const Model& model, int stretches, double alpha, Regression& regression);

}  // namespace manyreg
