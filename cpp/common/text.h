#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace manyreg {

// The shortest of 15 to 17 digits that reads back as the same number.
std::string numberText(double value);

// To 15 digits, which hides the rounding in 0.1 + 0.2.
std::string roundedText(double value);

// A whole number with commas between its thousands.
std::string countText(double count);

// "1 row", "2 rows".
std::string counted(double count, std::string_view noun);

// "a, b and c"; past `shown` items, "a, b and 7 more".
std::string listText(const std::vector<std::string>& items, std::size_t shown = 6);

// The text in curly quotes, cut short if it is long.
std::string inQuotes(std::string_view text);

// " Did you mean x?" for the nearest candidate, or nothing if none is near.
std::string suggestion(std::string_view name, const std::vector<std::string>& candidates);

}  // namespace manyreg
