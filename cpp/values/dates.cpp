#include "values/dates.h"

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstdio>

#include "numeric/matrix.h"

namespace manyreg {
namespace {

namespace chrono = std::chrono;

constexpr int kDaysFrom1960To1970 = 3653;
constexpr double kFarthestDay = 3e6;

int periodsPerYear(std::string_view unit) {
  return unit == "half-year" ? 2 : unit == "quarter" ? 4 : unit == "month" ? 12 : unit == "week" ? 52 : 0;
}

}  // namespace

double dayCount(double year, double month, double day) {
  if (!(year >= 0 && year <= 9999 && month >= 1 && month <= 12 && day >= 1 && day <= 31)) return kNotANumber;
  const chrono::year_month_day date{chrono::year(static_cast<int>(year)), chrono::month(static_cast<unsigned>(month)),
                                    chrono::day(static_cast<unsigned>(day))};
  return date.ok() ? real(chrono::sys_days(date).time_since_epoch().count() + kDaysFrom1960To1970) : kNotANumber;
}

CalendarDay calendarDay(double days) {
  const auto whole = static_cast<int>(std::floor(std::clamp(days, -kFarthestDay, kFarthestDay)));
  const chrono::year_month_day date = chrono::sys_days(chrono::days(whole - kDaysFrom1960To1970));
  return {static_cast<int>(date.year()), static_cast<int>(static_cast<unsigned>(date.month())),
          static_cast<int>(static_cast<unsigned>(date.day()))};
}

// Stata's weeks begin anew on each first of January.
double startOf(double count, std::string_view unit) {
  if (unit == "millisecond") return count;
  if (unit == "day") return count * kMillisecondsPerDay;
  if (unit == "year") return dayCount(count, 1, 1) * kMillisecondsPerDay;
  const int perYear = periodsPerYear(unit);
  const double years = std::floor(count / perYear);
  const double passed = count - years * perYear;
  return kMillisecondsPerDay * (unit == "week" ? dayCount(1960 + years, 1, 1) + 7 * passed
                                               : dayCount(1960 + years, 1 + passed * 12 / perYear, 1));
}

std::optional<std::string> dateText(double count, std::string_view unit) {
  const int perYear = periodsPerYear(unit);
  const double perDay = unit == "millisecond" ? kMillisecondsPerDay : unit == "day" ? 1 : 0;
  const double years = count / (perYear + perDay * 365.25);
  if (count != std::floor(count) || !(years > -959 && years < 8039)) return {};
  std::array<char, 80> text{};
  if (perYear > 0) {
    const auto whole = static_cast<int>(std::floor(years));
    std::snprintf(text.data(), text.size(), "%d%c%d", 1960 + whole, unit[0],
                  static_cast<int>(count) - whole * perYear + 1);
    return text.data();
  }
  const double days = std::floor(count / perDay);
  const CalendarDay date = calendarDay(days);
  const auto time = static_cast<int>(count - days * perDay);
  std::snprintf(text.data(), text.size(), "%d-%02d-%02d %02d:%02d:%02d.%03d", date.year, date.month, date.day,
                time / 3'600'000, time / 60'000 % 60, time / 1000 % 60, time % 1000);
  return std::string(text.data()).substr(0, time == 0 ? 10 : time % 1000 == 0 ? 19 : 23);
}

// Months are marked by one day of the month, by their last days, or by uneven days at least 25 apart, such as the
// last trading days. Days that are whole multiples of one interval apart, such as four weeks, stay days.
std::optional<std::vector<double>> asMonths(const std::vector<double>& days) {
  if (days.size() < 2 || days.front() < -kFarthestDay || days.back() > kFarthestDay) return {};
  std::vector<double> months;
  bool sameDay = true;
  bool lastDays = true;
  double shortest = kFarthestDay;
  for (std::size_t at = 0; at < days.size(); ++at) {
    const CalendarDay date = calendarDay(days[at]);
    months.push_back(12.0 * date.year + date.month);
    if (at > 0 && months[at] == months[at - 1]) return {};
    if (at > 0) shortest = std::min(shortest, days[at] - days[at - 1]);
    sameDay = sameDay && date.day == calendarDay(days[0]).day;
    lastDays = lastDays && calendarDay(days[at] + 1).day == 1;
  }
  const bool isEven =
      std::all_of(days.begin(), days.end(), [&](double day) { return std::fmod(day - days[0], shortest) == 0; });
  if (sameDay || lastDays || (!isEven && shortest >= 25)) return months;
  return {};
}

}  // namespace manyreg
