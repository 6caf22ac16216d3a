// One column in a few numbers.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "values/values.h"

namespace manyreg {

struct LabelCount {
  std::string label;
  int count = 0;
};

struct ColumnSummary {
  std::string name;
  bool isText = false;
  int n = 0;
  int missing = 0;  // a number that is not finite counts here

  // The standard deviation divides by n − 1, and the quartiles are R's default, its type 7.
  std::optional<double> mean{}, sd{}, min{}, lowerQuartile{}, median{}, upperQuartile{}, max{};
  std::vector<int> histogram{};  // counts in equal steps from min to max

  int distinct = 0;
  std::vector<LabelCount> counts{};  // of the most frequent labels, in that order
};

ColumnSummary summarizeColumn(const NamedValues& column, const Rows& rows);

}  // namespace manyreg
