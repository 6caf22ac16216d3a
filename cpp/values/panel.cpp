#include "values/panel.h"

#include <algorithm>
#include <utility>

#include "common/text.h"
#include "values/timeline.h"

namespace manyreg {
namespace {

constexpr double kSameStep = 1e-6;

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
    const Entry entry{rows[i], units.codes[i],
                      time ? line.steps[periods.codes[i]] : static_cast<double>(entries_.size())};
    if (!entries_.empty() && entries_.back().unit == entry.unit && entries_.back().step == entry.step) {
      repeatedTime(entries_.back().row, entry.row, unit ? units.name + " " + inQuotes(units.label(entry.unit)) : "",
                   periods.name + " " + periods.label(periods.codes[i]));
    }
    entries_.push_back(entry);
  }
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
