#include "values/panel.h"

#include <algorithm>
#include <array>
#include <utility>

#include "common/text.h"

namespace manyreg {
namespace {

constexpr double kSameStep = 1e-6;

// In days. The slack allows for months of different lengths, and for years of 52 or 53 weeks.
struct Interval {
  const char* name;
  double length;
  double slack;

  // How many of them the days come to: a whole number, if they are near enough to one.
  [[nodiscard]] double countIn(double days) const {
    const double whole = std::round(days / length);
    return whole >= 1 && std::abs(days - whole * length) <= slack ? whole : days / length;
  }
};

constexpr std::array<Interval, 3> kIntervals{{{"year", 365.25, 10}, {"quarter", 91.3, 8}, {"month", 30.44, 3.5}}};
constexpr double kRegularShare = 0.75;

[[noreturn]] void repeatedTime(int first, int second, const std::string& unit, const std::string& time) {
  throw InputError("repeated-time",
                   "Rows " + countText(first + 1) + " and " + countText(second + 1) + " both have " +
                       (unit.empty() ? time + ". If the rows are a panel, set its unit too."
                                     : unit + " and " + time +
                                           ". A panel has one row for each unit and time: choose a finer unit or time, "
                                           "or remove the repeats from the data."),
                   {}, unit.empty() ? "panel.time" : "panel");
}

}  // namespace

Panel::Panel(const std::optional<NamedValues>& unit, const std::optional<NamedValues>& time, int tableRows)
    : Panel(unit, time, tableRows, firstIntegers(tableRows)) {}

Panel::Panel(const std::optional<NamedValues>& unit, const std::optional<NamedValues>& time, int tableRows, Rows rows)
    : tableRows_(tableRows) {
  const auto isUnplaced = [&](int row) {
    return (unit && std::isnan(unit->values[row])) || (time && std::isnan(time->values[row]));
  };
  rows.erase(std::remove_if(rows.begin(), rows.end(), isUnplaced), rows.end());
  const Grouping units = unit ? groupingOf(*unit, rows) : Grouping{"", std::vector<int>(rows.size()), 1, {}};
  const Timeline line = time ? timelineOf(*time, rows) : Timeline{};
  const Grouping& periods = line.periods;
  gaps_ = line.gaps;

  std::vector<int> order = firstIntegers(rows.size());
  if (time) order = sortedByCode(order, periods.codes, periods.count);
  order = sortedByCode(order, units.codes, units.count);
  entries_.reserve(order.size());
  for (const int i : order) {
    const Entry entry{rows[i], units.codes[i], time ? periods.codes[i] : 0,
                      time ? line.steps[periods.codes[i]] : static_cast<double>(entries_.size())};
    if (!entries_.empty() && entries_.back().unit == entry.unit && entries_.back().step == entry.step) {
      repeatedTime(entries_.back().row, entry.row, unit ? units.name + " " + inQuotes(units.label(entry.unit)) : "",
                   periods.name + " " + periods.label(periods.codes[i]));
    }
    entries_.push_back(entry);
  }
  if (!line.days.empty()) followOwnCalendars(line);
  if (unit && time && !gaps_) remarkIfNoneAdjoin(line);
}

// Firms end their years in different months, so the smallest difference between any two dates is no firm's step.
// If most of the units' own differences are whole years, quarters or months, then that is the step.
void Panel::followOwnCalendars(const Timeline& line) {
  const auto daysBefore = [&](std::size_t at) {
    return line.days[entries_[at].period] - line.days[entries_[at - 1].period];
  };
  for (const Interval& interval : kIntervals) {
    double pairs = 0;
    double whole = 0;
    bool isMiscounted = false;
    for (std::size_t at = 1; at < entries_.size(); ++at) {
      if (entries_[at].unit != entries_[at - 1].unit) continue;
      const double count = interval.countIn(daysBefore(at));
      ++pairs;
      whole += count == std::floor(count) ? 1 : 0;
      isMiscounted =
          isMiscounted || (count == 1 && std::abs(entries_[at].step - entries_[at - 1].step - 1) > kSameStep);
    }
    if (whole < kRegularShare * pairs || !isMiscounted) continue;
    for (std::size_t at = 1; at < entries_.size(); ++at) {
      if (entries_[at].unit == entries_[at - 1].unit)
        entries_[at].step = entries_[at - 1].step + interval.countIn(daysBefore(at));
    }
    gaps_ = {"time-step", "One step of " + line.periods.name + " is a " + interval.name +
                              ", since that is how far apart a unit’s own dates are."};
    return;
  }
}

void Panel::remarkIfNoneAdjoin(const Timeline& line) {
  const std::vector<int> earlier = sources(1);
  if (line.periods.count < 2 || std::any_of(earlier.begin(), earlier.end(), [](int row) { return row >= 0; })) return;
  gaps_ = {"time-step", "One step of " + line.periods.name + " is from " + line.periods.label(0) + " to " +
                            line.periods.label(1) + ", and no unit has two rows that near. Use a coarser time."};
}

// The wanted time rises with the entry's, so one pass finds them all.
std::vector<int> Panel::sources(int lag) const {
  std::vector<int> sources(tableRows_, -1);
  auto source = entries_.begin();
  for (const Entry& entry : entries_) {
    const double wanted = entry.step - lag;
    const auto isTooEarly = [&] {
      return source->unit < entry.unit || (source->unit == entry.unit && source->step < wanted - kSameStep);
    };
    while (source != entries_.end() && isTooEarly()) ++source;
    if (source == entries_.end()) break;
    if (source->unit == entry.unit && source->step <= wanted + kSameStep) sources[entry.row] = source->row;
  }
  return sources;
}

}  // namespace manyreg
