#include "values/date_spelling.h"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <string>
#include <vector>

#include "values/dates.h"

namespace manyreg {
namespace {

constexpr std::size_t kLongestDate = 50;
constexpr std::size_t kNowhere = std::string::npos;
constexpr double kFirstShortYearOf1900s = 40;

// The text in lower case, with Y for each run of four digits, N for any other run, and M for a month's name.
struct Shape {
  std::string pattern;
  std::vector<double> numbers;   // for each of those, in order
  bool endsInTwoDigits = false;  // before any clock: it may be a year
};

// Its number, or 0.
double monthNamed(const std::string& word) {
  constexpr std::string_view kMonths =
      " january february march april may june july august september october november december";
  const std::size_t found = word.size() < 3 ? kNowhere : kMonths.find(" " + word);
  return found == kNowhere ? 0 : static_cast<double>(std::count(kMonths.begin(), kMonths.begin() + found + 1, ' '));
}

Shape shapeOf(std::string_view text) {
  Shape shape;
  const auto is = [&](std::size_t at, int (*kind)(int)) {
    return at < text.size() && kind(static_cast<unsigned char>(text[at])) != 0;
  };
  for (std::size_t at = 0; at < text.size();) {
    std::string word;
    while (is(at, std::isalpha)) word += static_cast<char>(std::tolower(text[at++]));
    const double month = monthNamed(word);
    if (month > 0) shape.numbers.push_back(month);
    shape.pattern += month > 0 ? "M" : word;
    if (!is(at, std::isdigit)) {
      if (at < text.size()) shape.pattern += text[at++];
      continue;
    }
    const bool isFraction = shape.pattern.ends_with("N:N:N.");
    double number = 0;
    double digits = 0;
    for (; is(at, std::isdigit); ++at, ++digits) number = 10 * number + (text[at] - '0');
    if (shape.numbers.size() < 3) shape.endsInTwoDigits = digits == 2;
    shape.numbers.push_back(isFraction ? number / std::pow(10.0, digits) : number);
    shape.pattern += digits == 4 && !isFraction ? 'Y' : 'N';
  }
  return shape;
}

std::string withoutMarks(std::string pattern) {
  const auto isMark = [](char c) { return std::string_view(" -_:./,").find(c) != kNowhere; };
  pattern.erase(std::remove_if(pattern.begin(), pattern.end(), isMark), pattern.end());
  return pattern;
}

double fullYear(double year) { return year + (year < kFirstShortYearOf1900s ? 2000 : 1900); }

std::optional<Date> dayIn(double monthFirst, double dayFirst) {
  if (std::isnan(monthFirst) && std::isnan(dayFirst)) return {};
  return Date{"day", {monthFirst, dayFirst}};
}

std::optional<Date> day(double year, double month, double number) {
  const double count = dayCount(year, month, number);
  return dayIn(count, count);
}

// With dots the day always comes first. 01-02-03 is left alone, since its year may stand at either end.
std::optional<Date> readDay(const std::string& pattern, const Shape& shape) {
  const std::vector<double>& n = shape.numbers;
  if (pattern == "Y-N-N" || pattern == "Y/N/N" || pattern == "Y.N.N") return day(n[0], n[1], n[2]);
  const std::string bare = withoutMarks(pattern);
  if (bare == "YMN") return day(n[0], n[1], n[2]);
  if (!pattern.ends_with('Y') && (!shape.endsInTwoDigits || pattern == "N-N-N")) return {};
  const double year = pattern.ends_with('Y') ? n[2] : fullYear(n[2]);
  if (bare.starts_with("MN") && bare.size() == 3) return day(year, n[0], n[1]);
  if ((bare.starts_with("NM") && bare.size() == 3) || pattern.starts_with("N.N.")) return day(year, n[1], n[0]);
  if (!pattern.starts_with("N/N/") && !pattern.starts_with("N-N-")) return {};
  return dayIn(dayCount(year, n[0], n[1]), dayCount(year, n[1], n[0]));
}

// `clock` is the pattern after the day, such as "tN:N:N.N+N:N" or " N:N pm".
std::optional<Date> atClock(Date date, std::string_view clock, const double* next) {
  const auto take = [&](std::string_view part) {
    const bool found = clock.starts_with(part);
    if (found) clock.remove_prefix(part.size());
    return found;
  };
  take(",");
  if (!(take(" ") || take("t") || take(":")) || !take("N:N")) return {};
  double hours = *next++;
  const double minutes = *next++;
  double seconds = take(":N") ? *next++ : 0;
  if (take(".N")) seconds += *next++;
  take(" ");
  if (clock == "am" || clock == "pm") hours = std::fmod(hours, 12) + (take("am") || !take("pm") ? 0 : 12);
  const double minute = clock.starts_with('-') ? -60'000 : 60'000;
  if (take("z") || take("utc") || take("gmt")) {
    date.offset = 0;
  } else if (take("+N") || take("-N")) {
    date.offset = minute * (60 * next[0] + (take(":N") ? next[1] : 0));
  } else if (take("+Y") || take("-Y")) {
    date.offset = minute * (*next - 40 * std::floor(*next / 100));  // hhmm
  }
  if (!clock.empty() || hours > 24 || minutes > 59 || seconds >= 61) return {};
  const double time = std::round(1000 * (3600 * hours + 60 * minutes + seconds));
  for (double& count : date.counts) count = count * kMillisecondsPerDay + time;
  date.unit = "millisecond";
  return date;
}

std::optional<Date> period(std::string_view unit, int perYear, double year, double number) {
  if (number < 1 || number > perYear) return {};
  const double count = (year - 1960) * perYear + number - 1;
  return Date{unit, {count, count}};
}

// An ISO week is its Monday. Week 1 holds the 4th of January, and 1960 began on a Friday.
std::optional<Date> isoWeek(double year, double week) {
  if (week < 1 || week > 53) return {};
  const double monday = 7 * std::floor((dayCount(year, 1, 4) + 4) / 7) - 4 + 7 * (week - 1);
  return dayIn(monday, monday);
}

std::optional<Date> readPeriod(const Shape& shape) {
  const std::string& pattern = shape.pattern;
  const std::vector<double>& n = shape.numbers;
  const std::string bare = withoutMarks(pattern);
  if (pattern == "Y") return Date{"year", {n[0], n[0]}};
  if (pattern == "Y-wN") return isoWeek(n[0], n[1]);
  if (pattern == "Y-N" || pattern == "Y/N" || bare == "YmN" || bare == "YM") return period("month", 12, n[0], n[1]);
  if (pattern == "N/Y" || pattern == "N-Y" || bare == "MY") return period("month", 12, n[1], n[0]);
  if (bare == "MN" && shape.endsInTwoDigits) return period("month", 12, fullYear(n[1]), n[0]);
  if (bare == "YqN") return period("quarter", 4, n[0], n[1]);
  if (bare == "qNY" || bare == "NqY") return period("quarter", 4, n[1], n[0]);
  if (bare == "YhN" || bare == "YsN") return period("half-year", 2, n[0], n[1]);
  if (bare == "YwN") return period("week", 52, n[0], n[1]);
  return {};
}

}  // namespace

std::optional<Date> readDate(std::string_view text) {
  if (text.size() > kLongestDate) return {};
  const Shape shape = shapeOf(text);
  if (shape.numbers.size() < 3) return readPeriod(shape);
  std::size_t end = 0;
  for (int part = 0; part < 3; ++part) end = shape.pattern.find_first_of("YNM", end) + 1;
  const std::optional<Date> date = readDay(shape.pattern.substr(0, end), shape);
  if (!date || end == shape.pattern.size()) return date;
  return atClock(*date, std::string_view(shape.pattern).substr(end), shape.numbers.data() + 3);
}

std::optional<Date> readDateCode(double number) {
  const double scale = number > 1e7 ? 1e4 : number > 1e5 ? 100 : 10;
  const double year = std::floor(number / scale);
  const double rest = number - year * scale;
  if (number != std::floor(number) || !(year >= 1700 && year <= 2200)) return {};
  if (scale == 1e4) return day(year, std::floor(rest / 100), std::fmod(rest, 100));
  return scale == 100 ? period("month", 12, year, rest) : period("quarter", 4, year, rest);
}

}  // namespace manyreg
