// Dates and periods as numbers. Like Stata's, they count their unit from the start of 1960, and a year is itself.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace manyreg {

constexpr double kMillisecondsPerDay = 86'400'000;

struct CalendarDay {
  int year;
  int month;
  int day;
};

// NaN if there is no such day.
double dayCount(double year, double month, double day);
CalendarDay calendarDay(double days);

// The first moment of a day or a period, in milliseconds. The units are those of Column::dateUnit.
double startOf(double count, std::string_view unit);

// A whole count within the years 1000 to 9999, as text: 2001-07-04, 2001-07-04 12:30:00, 2001m7, 2001q3.
std::optional<std::string> dateText(double count, std::string_view unit);

// Months differ in length, so rising days that mark months, quarters or years are counted in months. Otherwise nothing.
std::optional<std::vector<double>> asMonths(const std::vector<double>& days);

}  // namespace manyreg
