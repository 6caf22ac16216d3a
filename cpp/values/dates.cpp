#include "values/dates.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <chrono>
#include <cmath>
#include <cstdio>

namespace manyreg {
namespace {

namespace chrono = std::chrono;

constexpr int kDaysFrom1960To1970 = 3653;

// The text in lower case, with Y for each run of four digits and N for any other run, and those runs' numbers.
struct Shape {
  std::string pattern;
  std::vector<double> numbers;
};

Shape shapeOf(std::string_view text) {
  Shape shape;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t end = std::min(text.find_first_not_of("0123456789", at), text.size());
    if (end == at) {
      shape.pattern += static_cast<char>(std::tolower(static_cast<unsigned char>(text[at++])));
      continue;
    }
    const bool isFraction = shape.pattern.ends_with("N:N:N.");
    const auto digits = static_cast<double>(end - at);
    double number = 0;
    for (; at < end; ++at) number = 10 * number + (text[at] - '0');
    shape.numbers.push_back(isFraction ? number / std::pow(10.0, digits) : number);
    shape.pattern += digits == 4 && !isFraction ? 'Y' : 'N';
  }
  return shape;
}

std::optional<double> dayCount(double year, double month, double day) {
  if (month > 12 || day > 31) return {};
  const chrono::year_month_day date{chrono::year(static_cast<int>(year)), chrono::month(static_cast<unsigned>(month)),
                                    chrono::day(static_cast<unsigned>(day))};
  if (!date.ok()) return {};
  return static_cast<double>(chrono::sys_days(date).time_since_epoch().count() + kDaysFrom1960To1970);
}

chrono::year_month_day calendarDate(double days) {
  return chrono::sys_days(chrono::days(static_cast<int>(days) - kDaysFrom1960To1970));
}

std::optional<Date> readDay(Shape shape) {
  const std::optional<double> day = dayCount(shape.numbers[0], shape.numbers[1], shape.numbers[2]);
  std::string clock = shape.pattern.substr(5);
  if (!day) return {};
  if (clock.empty()) return Date{"day", *day};
  if (clock.ends_with('z')) clock.pop_back();
  const bool isClock = clock.starts_with(' ') || clock.starts_with('t');
  if (!isClock || (clock.substr(1) != "N:N" && clock.substr(1) != "N:N:N" && clock.substr(1) != "N:N:N.N")) return {};
  shape.numbers.resize(7);
  const std::vector<double>& n = shape.numbers;
  if (n[3] > 24 || n[4] > 59 || n[5] > 60 || !std::isfinite(n[6])) return {};
  return Date{"millisecond",
              *day * kMillisecondsPerDay + 1000 * (3600 * n[3] + 60 * n[4] + n[5]) + std::round(1000 * n[6])};
}

std::optional<Date> period(const char* unit, int perYear, double year, double number) {
  if (number < 1 || number > perYear) return {};
  return Date{unit, (year - 1960) * perYear + number - 1};
}

// An ISO week is its Monday. Week 1 holds the 4th of January, and 1960 began on a Friday.
std::optional<Date> isoWeek(double year, double week) {
  const std::optional<double> fourth = dayCount(year, 1, 4);
  if (!fourth || week < 1 || week > 53) return {};
  return Date{"day", 7 * std::floor((*fourth + 4) / 7) - 4 + 7 * (week - 1)};
}

std::optional<Date> namedMonth(std::string letters, double year) {
  constexpr std::string_view kMonths =
      " january february march april may june july august september october november december";
  letters.erase(letters.find('Y'), 1);
  const std::size_t found = letters.size() < 3 ? std::string_view::npos : kMonths.find(" " + letters);
  if (found == std::string_view::npos) return {};
  return period("month", 12, year, static_cast<double>(std::count(kMonths.begin(), kMonths.begin() + found + 1, ' ')));
}

}  // namespace

std::optional<Date> readDate(std::string_view text) {
  const Shape shape = shapeOf(text);
  const std::vector<double>& n = shape.numbers;
  if (shape.pattern.starts_with("Y-N-N") || shape.pattern.starts_with("Y/N/N")) return readDay(shape);
  if (shape.pattern == "Y-N" || shape.pattern == "Y/N") return period("month", 12, n[0], n[1]);
  if (shape.pattern == "Y-wN") return isoWeek(n[0], n[1]);
  std::string bare = shape.pattern;
  bare.erase(std::remove_if(bare.begin(), bare.end(),
                            [](char c) { return std::string_view(" -_:./").find(c) != std::string_view::npos; }),
             bare.end());
  if (shape.pattern == "Y") return Date{"year", n[0]};
  if (bare == "YqN") return period("quarter", 4, n[0], n[1]);
  if (bare == "qNY") return period("quarter", 4, n[1], n[0]);
  if (bare == "YmN") return period("month", 12, n[0], n[1]);
  if (bare == "YhN" || bare == "YsN") return period("half-year", 2, n[0], n[1]);
  if (bare == "YwN") return period("week", 52, n[0], n[1]);
  if (n.size() == 1 && bare.find('Y') != std::string::npos) return namedMonth(bare, n[0]);
  return {};
}

std::optional<std::string> dateText(double count, std::string_view unit) {
  const int perYear = unit == "half-year" ? 2 : unit == "quarter" ? 4 : unit == "month" ? 12 : unit == "week" ? 52 : 0;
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
  const chrono::year_month_day date = calendarDate(days);
  const auto time = static_cast<int>(count - days * perDay);
  std::snprintf(text.data(), text.size(), "%d-%02u-%02u %02d:%02d:%02d.%03d", static_cast<int>(date.year()),
                static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()), time / 3'600'000,
                time / 60'000 % 60, time / 1000 % 60, time % 1000);
  return std::string(text.data()).substr(0, time == 0 ? 10 : time % 1000 == 0 ? 19 : 23);
}

// Months are marked by one day of the month, by their last days, or by uneven days at least 25 apart, such as the
// last trading days. Days that are whole multiples of one interval apart, such as four weeks, stay days.
std::optional<std::vector<double>> asMonths(const std::vector<double>& days) {
  constexpr double kFarthestDay = 3e6;
  if (days.size() < 2 || days.front() < -kFarthestDay || days.back() > kFarthestDay) return {};
  std::vector<double> months;
  bool sameDay = true;
  bool lastDays = true;
  double shortest = kFarthestDay;
  for (std::size_t at = 0; at < days.size(); ++at) {
    const chrono::year_month_day date = calendarDate(days[at]);
    months.push_back(12.0 * static_cast<int>(date.year()) + static_cast<unsigned>(date.month()));
    if (at > 0 && months[at] == months[at - 1]) return {};
    if (at > 0) shortest = std::min(shortest, days[at] - days[at - 1]);
    sameDay = sameDay && date.day() == calendarDate(days[0]).day();
    lastDays = lastDays && calendarDate(days[at] + 1).day() == chrono::day(1);
  }
  const bool isEven =
      std::all_of(days.begin(), days.end(), [&](double day) { return std::fmod(day - days[0], shortest) == 0; });
  if (sameDay || lastDays || (!isEven && shortest >= 25)) return months;
  return {};
}

}  // namespace manyreg
