#pragma once

#include <string>
#include <vector>

#include "numeric/matrix.h"

namespace manyreg {

struct StrayCell {
  int row = 0;
  std::string text;
};

struct ValueLabel {
  double value = 0;
  std::string label;
};

struct Column {
  std::string name;
  bool isText = false;
  bool rowLabels = false;
  Vector values;  // numbers, or places in `labels`; NaN is missing. Empty if the model does not need the column.
  std::vector<std::string> labels;
  int strayCount = 0;  // cells that are not numbers, in a column of numbers
  std::vector<StrayCell> strays;
  std::vector<ValueLabel> valueLabels{};  // names for some of the numbers, in rising order
  std::string dateUnit{};                 // if the numbers are dates, what they count from 1960: "day", "month"…
  bool isSingle = false;                  // its numbers were stored in single precision
};

struct Table {
  int rows = 0;
  std::vector<Column> columns;
};

// Rows of a table, counted from 0.
using Rows = std::vector<int>;

}  // namespace manyreg
