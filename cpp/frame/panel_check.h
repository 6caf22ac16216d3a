// Notices where a lag by rows would go wrong: from one unit of a panel into the next, or against the order of time.
#pragma once

#include <optional>
#include <vector>

#include "common/errors.h"
#include "frame/dependence.h"
#include "values/values.h"

namespace manyreg {

struct PanelWarning {
  Note note;
  LikelyPanel panel;
};

// The note lag-crosses-units, if no unit is given and two columns together identify the rows, or one labels equal
// blocks of them. Otherwise lag-against-time, if a column of times does not rise. Rows in exactly the reverse order
// matter only if the model `lagsValues`: the errors' correlation is the same in both directions.
std::optional<PanelWarning> panelWarning(const std::vector<NamedValues>& columns, int rows,
                                         const std::optional<NamedValues>& unit, bool lagsValues);

}  // namespace manyreg
