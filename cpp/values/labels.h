// From cells to the names of their levels, and back.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "language/syntax.h"
#include "values/values.h"

namespace manyreg {

// Names each of the distinct `cells` by its place among them: a label, a value label, a date, TRUE or FALSE, or the
// number. Levels that would share a value label get their numbers added. The function holds none of the rows' cells.
std::function<std::string(int)> levelNamer(const Values& values, std::vector<double> cells);

// The same values as text, with a label for each level.
Values asText(const Values& values);

// The cell that stands for each of the constants in `values`, which `source` gave. Text can name a label, a value
// label, a date or a number. A label that the values do not have is an error that suggests the nearest.
std::vector<double> cellsFor(const std::vector<Values>& constants, const Values& values, const Expression& source,
                             Span span);

// " Did you mean "x"?", or else the first few labels.
std::string labelHint(const std::string& label, const Labels& labels);

}  // namespace manyreg
