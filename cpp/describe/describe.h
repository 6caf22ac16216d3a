// The data before any model: each column's summary, the same in each group, and how pairs of columns go together.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/errors.h"
#include "describe/column_summary.h"
#include "describe/pairs.h"
#include "language/model_spec.h"

namespace manyreg {

struct DescribeSpec {
  std::vector<std::string> columns;
  std::optional<std::string> by{};  // a column, or a combination such as region:year
  bool correlations = false;
  std::vector<std::string> scatter{};  // none, or x and y
};

struct GroupSummary {
  std::string label;
  int rows = 0;
  std::vector<ColumnSummary> columns{};
};

struct Description {
  int rows = 0;  // in the subset
  std::vector<ColumnSummary> columns{};
  std::vector<GroupSummary> groups{};
  std::vector<double> correlations{};  // of the columns of numbers, row by row; NaN where there is none
  std::optional<Scatter> scatter{};
  std::vector<Note> notes{};
};

// `preparation` gives the new variables, the subset and the panel. Its model is not read.
Description describe(Table table, const ModelSpec& preparation, const DescribeSpec& spec);

// The names of the columns whose values that needs. Reads only the table's names and its number of rows.
std::vector<std::string> columnsDescribed(const Table& table, const ModelSpec& preparation, const DescribeSpec& spec);

}  // namespace manyreg
