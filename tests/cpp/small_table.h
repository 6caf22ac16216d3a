// A small table with every kind of column, for the parsers' tests and their fuzzer.
#pragma once

#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include "language/table.h"

namespace manyreg {

// Numbers y, a, b, "c d" and x (with a missing value), whole numbers k, and text g.
inline Table smallTable() {
  Table table{24, {}};
  const auto add = [&](const char* name, std::vector<std::string> labels, const auto& valueAt) {
    const Vector values = Vector::NullaryExpr(table.rows, [&](Index i) { return valueAt(real(i)); });
    table.columns.push_back({name, !labels.empty(), false, values, std::move(labels), 0, {}});
  };
  add("y", {}, [](double i) { return std::sin(i * i); });
  add("a", {}, [](double i) { return 2 + std::cos(3 * i * i); });
  add("b", {}, [](double i) { return std::sin(5 * i * i + 1); });
  add("c d", {}, [](double i) { return i; });
  add("x", {}, [](double i) { return i == 5 ? kNotANumber : std::cos(i); });
  add("k", {}, [](double i) { return std::fmod(i, 2); });
  add("g", {"v", "u", "w [1]"}, [](double i) { return std::fmod(i, 3); });
  return table;
}

}  // namespace manyreg
