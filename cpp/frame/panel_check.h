// Notices rows that look like a panel, where a lag by rows would run from one unit into the next.
#pragma once

#include <optional>
#include <vector>

#include "common/errors.h"
#include "values/values.h"

namespace manyreg {

// The note lag-crosses-units, if two columns together identify the rows, or one labels equal blocks of them.
std::optional<Note> panelWarning(const std::vector<NamedValues>& columns, int rows);

}  // namespace manyreg
