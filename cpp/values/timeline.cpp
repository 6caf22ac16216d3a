#include "values/timeline.h"

#include <algorithm>
#include <utility>

#include "common/text.h"
#include "values/date_column.h"
#include "values/dates.h"
#include "values/labels.h"

namespace manyreg {
namespace {

// Times such as 1950.08 and 1950.17 are rounded, so a difference this near to whole steps counts as whole.
constexpr double kRoundingInSteps = 0.15;
constexpr double kMostSteps = 1e9;

[[noreturn]] void notTimes(const std::string& message) { throw InputError("bad-time", message, {}, "panel.time"); }

bool areWhole(const std::vector<double>& numbers) {
  return std::all_of(numbers.begin(), numbers.end(), [](double x) { return x == std::floor(x); });
}

std::vector<double> stepsFromFirst(const std::vector<double>& times) {
  double step = kInfinity;
  for (std::size_t at = 1; at < times.size(); ++at) step = std::min(step, times[at] - times[at - 1]);
  const bool isExact = areWhole(times);
  if (!isExact) {  // the smallest difference is too small by its rounding, and the mean of the single steps is not
    double sum = 0;
    int count = 0;
    for (std::size_t at = 1; at < times.size(); ++at) {
      if (times[at] - times[at - 1] > (1 + 2 * kRoundingInSteps) * step) continue;
      sum += times[at] - times[at - 1];
      ++count;
    }
    step = sum / count;
  }
  std::vector<double> steps(times.size());
  for (std::size_t at = 1; at < times.size(); ++at) {
    const double distance = (times[at] - times[at - 1]) / step;
    const bool isRounded = !isExact && std::abs(distance - std::round(distance)) <= kRoundingInSteps;
    steps[at] = steps[at - 1] + (isRounded ? std::round(distance) : distance);
  }
  return steps;
}

// Numbering the times closes a gap only if no row of the table lies in it.
bool canCloseGaps(const Values& times, const std::vector<double>& used, const std::vector<int>& gaps) {
  std::vector<char> isOpen(used.size());
  for (const double time : *times.cells) {
    const auto next = std::lower_bound(used.begin(), used.end(), time);
    if (next != used.end() && *next > time) isOpen[next - used.begin()] = 1;
  }
  return std::any_of(gaps.begin(), gaps.end(), [&](int at) { return isOpen[at] == 0; });
}

std::optional<Note> gapNote(const Timeline& line, const Values& times, const std::vector<double>& used) {
  const Grouping& periods = line.periods;
  std::vector<int> gaps;
  int single = 1;
  for (int at = periods.count - 1; at > 0; --at) {
    if (line.steps[at] - line.steps[at - 1] > 1 + 1e-6) {
      gaps.push_back(at);
    } else {
      single = at;
    }
  }
  if (gaps.empty()) return {};
  const auto interval = [&](int at) { return "from " + periods.label(at - 1) + " to " + periods.label(at); };
  return Note{
      "time-gaps",
      "One step of " + periods.name + " is " + interval(single) + ", so it has " +
          counted(static_cast<double>(gaps.size()), "gap") + (gaps.size() > 1 ? ", the first " : ", ") +
          interval(gaps.back()) + ". Lags count the steps in a gap." +
          (canCloseGaps(times, used, gaps) ? " To close the gaps, make the new variable period = as.numeric(factor(" +
                                                 periods.name + ")), and choose it as the panel’s time."
                                           : "")};
}

// `times` are the numbers behind `time`, whose own cells name the periods.
Timeline timelineOn(const NamedValues& time, const Values& times, const Rows& rows) {
  if (const std::optional<int> row = firstNonFinite(times, rows)) {
    notTimes("The time " + time.name + " is not a finite number in row " + countText(*row + 1) + ".");
  }
  Levels levels = levelsOf(times, rows);
  std::vector<double> named(levels.cells.size());
  for (std::size_t at = 0; at < rows.size(); ++at) named[levels.codes[at]] = time.values[rows[at]];
  Timeline line;
  line.periods = {time.name, std::move(levels.codes), static_cast<int>(named.size()), levelNamer(time.values, named)};
  if (!times.dateUnit.empty()) {
    for (const double count : levels.cells) line.days.push_back(startOf(count, times.dateUnit) / kMillisecondsPerDay);
  }
  const bool countsDays = times.dateUnit == "day" || times.dateUnit == "millisecond";
  line.steps = stepsFromFirst((countsDays ? asMonths(line.days) : std::nullopt).value_or(levels.cells));
  if (!line.steps.empty() && !(line.steps.back() <= kMostSteps)) {
    notTimes("The time " + time.name + " spans more than a billion of its smallest step. Round it in a new variable.");
  }
  line.gaps = gapNote(line, times, levels.cells);
  return line;
}

// Times that keep one hour on the clock are days apart, even where summer time changes their offset.
Values countsAsTime(const DateColumn& dates, DayOrder order, const Rows& rows) {
  Values written = dates.counts(order);
  const auto keepsHour = [&](int row) { return std::fmod(written[row] - written[rows[0]], kMillisecondsPerDay) == 0; };
  if (!dates.hasOffsets() || std::all_of(rows.begin(), rows.end(), keepsHour)) return written;
  return dates.counts(order, DateColumn::kUniversal);
}

}  // namespace

Timeline timelineOf(const NamedValues& time, const Rows& rows) {
  const DateColumn dates(time.values, DateColumn::kExpected, rows);
  if (!dates.areDates()) {
    if (time.values.kind != Values::kText || time.values.labelsAreInOrder || rows.empty())
      return timelineOn(time, time.values, rows);
    notTimes(dates.objection("The time " + time.name) +
             " Use numbers, dates such as 2001-07-04, or labels such as 2001Q3 and 2001M07. "
             "For other labels, make a new variable that lists them in order: factor(" +
             time.name + ", levels = c(…)).");
  }
  const auto in = [&](DayOrder order) { return timelineOn(time, countsAsTime(dates, order, rows), rows); };
  Timeline line = in(dates.fits(kMonthFirst) ? kMonthFirst : kDayFirst);
  if (!dates.isAmbiguous()) return line;
  const Timeline other = in(kDayFirst);
  if (other.periods.codes == line.periods.codes && other.steps == line.steps) return line;
  const InputError error = dates.ambiguity(time.name);
  throw InputError(error.code, error.what(), {}, "panel.time");
}

}  // namespace manyreg
