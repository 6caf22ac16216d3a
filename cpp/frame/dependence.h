// How a model's errors may depend on each other, as its settings state it.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "values/grouping.h"

namespace manyreg {

using SharedGrouping = std::shared_ptr<const Grouping>;

struct Dependence {
  std::vector<SharedGrouping> clusters;  // none, one or two
  std::optional<int> lags;
  SharedGrouping periods;        // null if the rows are consecutive times
  std::vector<int> periodSteps;  // each period's number of steps from the first
  bool isPanel = false;
  // The panel's columns, where they were stated and no row in use lacks them.
  SharedGrouping statedUnits{}, statedTimes{};
  bool lagsByRows = false;  // the model has lags, and no panel, so it takes the rows for one series
};

// The columns that seem to be the unit and the time, where lags go by rows and so go wrong. Either may be unknown.
struct LikelyPanel {
  std::optional<std::string> unit{};
  std::optional<std::string> time{};
};

// Whether each inner group lies within one outer group.
inline bool isNested(const Grouping& inner, const Grouping& outer) {
  std::vector<int> outerOf(inner.count, -1);
  for (std::size_t row = 0; row < inner.codes.size(); ++row) {
    int& known = outerOf[inner.codes[row]];
    if (known >= 0 && known != outer.codes[row]) return false;
    known = outer.codes[row];
  }
  return true;
}

}  // namespace manyreg
