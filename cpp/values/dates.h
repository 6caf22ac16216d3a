// Dates and labels of periods as numbers. Like Stata's, they count their unit from the start of 1960.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace manyreg {

constexpr double kMillisecondsPerDay = 86'400'000;

struct Date {
  std::string unit;  // as in Column::dateUnit
  double count = 0;
};

// Reads 2001-07-04, with or without a time of day; 2001-07, 2001m7 and Jul 2001; 2001Q3; 2001H2; 2001w27 and 2001-W27.
std::optional<Date> readDate(std::string_view text);

// The reverse, for a whole count within the years 1000 to 9999: 2001-07-04, 2001-07-04 12:30:00, 2001m7, 2001q3.
std::optional<std::string> dateText(double count, std::string_view unit);

// Months differ in length, so rising days that mark months, quarters or years are counted in months. Otherwise nothing.
std::optional<std::vector<double>> asMonths(const std::vector<double>& days);

}  // namespace manyreg
