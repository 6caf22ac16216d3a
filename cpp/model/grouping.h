// Rows sorted into groups: fixed effects, clusters or periods.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace manyreg {

// There can be a million groups, so a group's name is only written when it is asked for.
struct Grouping {
  std::string name;
  std::vector<int> codes;  // each row's group, from 0, in the order of factor()'s levels
  int count = 0;
  std::function<std::string(int)> label;  // does not refer to the table
};

}  // namespace manyreg
