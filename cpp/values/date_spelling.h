// The ways in which one date is written.
#pragma once

#include <array>
#include <optional>
#include <string_view>

namespace manyreg {

// 03/01/2021 is the first of March in one order, and the third of January in the other.
enum DayOrder { kMonthFirst, kDayFirst };

struct Date {
  std::string_view unit;           // as in Column::dateUnit
  std::array<double, 2> counts{};  // in each DayOrder; NaN in one that does not fit
  std::optional<double> offset{};  // of its clock from universal time, in milliseconds
};

// Days: 2001-07-04, 7/4/2001, 7/4/01, 4.7.2001, 04jul2001 and July 4, 2001, each with or without a time and an offset.
// Periods: 2001, 2001-07, 7/2001, 2001m7, Jul 2001, Jul-01, 2001Q3, 2001H2, 2001w27 and 2001-W27.
std::optional<Date> readDate(std::string_view text);

// The day 20010731, the month 200107 or the quarter 20013.
std::optional<Date> readDateCode(double number);

}  // namespace manyreg
