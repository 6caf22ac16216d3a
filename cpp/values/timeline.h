// The distinct times of some rows, in order, and how many steps apart they are.
// A step is the smallest difference between two of the times.
#pragma once

#include <optional>
#include <vector>

#include "common/errors.h"
#include "values/grouping.h"

namespace manyreg {

struct Timeline {
  Grouping periods;
  std::vector<double> steps;  // each period's distance from the first; not whole where the times are uneven
  std::vector<double> days;   // if the times are dates, the day of each period
  std::optional<Note> gaps;   // if some step has no period at all
};

// The rows' times must not be missing. Text that is no date is an error.
Timeline timelineOf(const NamedValues& time, const Rows& rows);

}  // namespace manyreg
