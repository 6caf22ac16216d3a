// Two columns of numbers together, on the rows where both are finite.
#pragma once

#include <optional>
#include <vector>

#include "values/values.h"

namespace manyreg {

// Pearson's correlation, and the least-squares line of y on x. Each is absent where what it divides by does not vary.
struct Line {
  int n = 0;
  std::optional<double> correlation{}, intercept{}, slope{};
};

Line lineOf(const Values& x, const Values& y, const Rows& rows);

// The line is that of all the rows. Of tall data, the points are an even sample and the extremes.
struct Scatter {
  Line line;
  Rows rows{};  // counted from 1
  std::vector<double> x{}, y{};
};

Scatter scatterOf(const Values& x, const Values& y, const Rows& rows);

}  // namespace manyreg
