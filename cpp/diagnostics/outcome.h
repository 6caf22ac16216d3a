// Two things about the response that change which tests can be trusted: rare events, and persistence over time.
#pragma once

#include <optional>

#include "fit/group_sums.h"

namespace manyreg {

// Where over half of y is one value, the share of the other rows.
std::optional<double> shareOfEvents(const Vector& y);

// The correlation of each row with its unit's row in the period before. Without `periods` the rows are in order, and
// without `units` they are one series.
class Autocorrelation {
 public:
  Autocorrelation(const Grouping* units, const Grouping* periods, Index rows);

  // About zero, not about the mean.
  [[nodiscard]] double of(const Vector& v) const;

 private:
  std::vector<int> order_;
  const Grouping* units_;
};

}  // namespace manyreg
