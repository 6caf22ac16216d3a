// Rows sorted into groups: a factor's levels, fixed effects, clusters or periods.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "values/values.h"

namespace manyreg {

// There can be a million groups, so a group's name is only written when it is asked for.
struct Grouping {
  std::string name;
  std::vector<int> codes;  // each row's group, from 0: by number, or by character code even for dates
  int count = 0;
  std::function<std::string(int)> label;  // does not refer to the table
};

struct Levels {
  std::vector<double> cells;  // the distinct ones: numbers and dates rise, and other text is sorted by character code
  std::vector<int> codes;     // each row's place among them
};

// The rows' cells must not be NaN.
Levels levelsOf(const Values& values, const Rows& rows);
Labels levelNames(const Values& values, const Levels& levels);
Grouping groupingOf(const NamedValues& source, const Rows& rows);

// A group for each combination that occurs.
Grouping combined(const Grouping& a, const Grouping& b);

// Whether `agree(row, first)` holds of every row and the first row of its group.
template <class Agree>
bool agreesWithin(const Grouping& groups, const Agree& agree) {
  std::vector<int> firstRows(groups.count, -1);
  for (int row = 0; row < sizeOf(groups.codes); ++row) {
    int& first = firstRows[groups.codes[row]];
    if (first < 0) first = row;
    if (!agree(row, first)) return false;
  }
  return true;
}

std::vector<int> groupSizes(const std::vector<int>& codes, std::size_t count);

// `order` sorted by the codes of its items, with ties left as they are.
std::vector<int> sortedByCode(const std::vector<int>& order, const std::vector<int>& codes, std::size_t count);

// 0, 1, …, count − 1.
std::vector<int> firstIntegers(std::size_t count);

}  // namespace manyreg
