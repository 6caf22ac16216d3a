// What a table with instruments says of them: their strength, whether they agree, and whether they were needed.
// estimators/first_stage.h defines the symbols.
#pragma once

#include "analysis/table/regression.h"

namespace manyreg {

// Montiel Olea and Pflueger's s's / tr(V) for s = Z'd, where V is the sandwich with the rule hc, which is 0 or 1. None
// if it cannot be computed at this size.
std::optional<double> effectiveF(const Model& model, const Response& d, int hc);

// Under errors of the same kind as the table's.
InstrumentTests testInstruments(const Model& model, const Method& standardErrors);

}  // namespace manyreg
