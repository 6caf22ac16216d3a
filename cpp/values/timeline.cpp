#include "values/timeline.h"

#include <algorithm>
#include <utility>

#include "common/text.h"
#include "values/dates.h"
#include "values/labels.h"

namespace manyreg {
namespace {

// Times such as 1950.08 and 1950.17 are rounded, so a difference this near to whole steps counts as whole.
constexpr double kRoundingInSteps = 0.15;
constexpr double kMostSteps = 1e9;

[[noreturn]] void notTimes(const std::string& message) { throw InputError("bad-time", message, {}, "panel.time"); }

// Labels of dates become their counts, and stay as the counts' value labels.
Values countsOfDates(const NamedValues& time, const Rows& rows) {
  const Values& text = time.values;
  const Levels levels = levelsOf(text, rows);
  std::vector<Date> dates;
  for (const double cell : levels.cells) {
    const std::optional<Date> date = readDate(text.labelOf(cell));
    if (!date) {
      notTimes("The time " + time.name + " holds " + inQuotes(text.labelOf(cell)) +
               ", which is no date. Use numbers, dates such as 2001-07-04, or labels such as 2001Q3 and 2001M07. "
               "For other labels, make a new variable that lists them in order: factor(" +
               time.name + ", levels = c(…)).");
    }
    dates.push_back(*date);
  }
  const bool hasClock = std::any_of(dates.begin(), dates.end(), [](const Date& d) { return d.unit == "millisecond"; });
  std::vector<double> counts(text.labels->size(), kNotANumber);
  auto labels = std::make_shared<std::vector<ValueLabel>>();
  for (std::size_t level = 0; level < dates.size(); ++level) {
    Date& date = dates[level];
    const std::string& label = text.labelOf(levels.cells[level]);
    if (hasClock && date.unit == "day") date = {"millisecond", date.count * kMillisecondsPerDay};
    if (date.unit != dates[0].unit) {
      notTimes("The time " + time.name + " mixes " + inQuotes(text.labelOf(levels.cells[0])) + " with " +
               inQuotes(label) + ". Use one kind of period.");
    }
    counts[static_cast<std::size_t>(levels.cells[level])] = date.count;
    labels->push_back({date.count, label});
  }
  Values result = computeValues(Values::kNumber, {&text}, [&](Index row) {
    return std::isnan(text[row]) ? kNotANumber : counts[static_cast<std::size_t>(text[row])];
  });
  result.valueLabels = std::move(labels);
  if (!dates.empty()) result.dateUnit = dates[0].unit;
  return result;
}

bool areWhole(const std::vector<double>& numbers) {
  return std::all_of(numbers.begin(), numbers.end(), [](double x) { return x == std::floor(x); });
}

std::vector<double> onCalendar(std::vector<double> times, const std::string& unit) {
  if (unit != "day" && unit != "millisecond") return times;
  std::vector<double> days = times;
  for (double& day : days) day /= unit == "day" ? 1 : kMillisecondsPerDay;
  std::optional<std::vector<double>> months = asMonths(days);
  return months ? std::move(*months) : std::move(times);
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

std::optional<Note> gapNote(const Timeline& line, bool sortsInOrder) {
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
  return Note{"time-gaps",
              "One step of " + periods.name + " is " + interval(single) + ", so it has " +
                  counted(static_cast<double>(gaps.size()), "gap") + (gaps.size() > 1 ? ", the first " : ", ") +
                  interval(gaps.back()) + ". Lags count the steps in a gap." +
                  (sortsInOrder
                       ? " To close the gaps, use a new variable as the time: as.numeric(factor(" + periods.name + "))."
                       : "")};
}

}  // namespace

Timeline timelineOf(const NamedValues& time, const Rows& rows) {
  const bool isDateText = time.values.kind == Values::kText && !time.values.labelsAreInOrder;
  const Values times = isDateText ? countsOfDates(time, rows) : time.values;
  if (const std::optional<int> row = firstNonFinite(times, rows)) {
    notTimes("The time " + time.name + " is not a finite number in row " + countText(*row + 1) + ".");
  }
  Levels levels = levelsOf(times, rows);
  Timeline line;
  line.steps = stepsFromFirst(onCalendar(levels.cells, times.dateUnit));
  line.periods = {time.name, std::move(levels.codes), static_cast<int>(levels.cells.size()),
                  levelNamer(times, levels.cells)};
  if (!line.steps.empty() && !(line.steps.back() <= kMostSteps)) {
    notTimes("The time " + time.name + " spans more than a billion of its smallest step. Round it in a new variable.");
  }
  line.gaps = gapNote(line, !isDateText || times.dateUnit == "day" || times.dateUnit == "millisecond");
  return line;
}

}  // namespace manyreg
