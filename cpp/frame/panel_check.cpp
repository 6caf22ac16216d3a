#include "frame/panel_check.h"

#include <algorithm>
#include <cctype>
#include <string_view>

#include "frame/candidates.h"
#include "language/tokens.h"
#include "values/date_column.h"
#include "values/grouping.h"
#include "values/panel.h"

namespace manyreg {
namespace {

bool labelsEqualBlocks(const Candidate& candidate) {
  const std::vector<int>& codes = candidate.groups.codes;
  const std::size_t length = codes.size() / candidate.groups.count;
  if (candidate.isTime || length * candidate.groups.count != codes.size()) return false;
  if (!candidate.isText && candidate.groups.count == 2) return false;  // a dummy for the second half
  for (std::size_t row = 0; row < codes.size(); ++row) {
    if (codes[row] != codes[row - row % length]) return false;
  }
  return true;
}

PanelWarning crossing(const std::string& evidence, const Candidate& unit, const Candidate* time) {
  PanelWarning warning{
      {"lag-crosses-units",
       "The rows look like a panel: " + evidence +
           ". Lags now go by rows, so they cross from one unit to another. Set the panel’s unit and time."},
      {unit.column}};
  if (time != nullptr && time->isTime && !time->column.empty()) warning.panel.time = time->column;
  return warning;
}

std::optional<PanelWarning> unitsWarning(const std::vector<NamedValues>& columns, const Rows& all) {
  std::vector<Candidate> candidates = candidatesOf(columns, all);
  joinCalendar(candidates);
  if (std::any_of(candidates.begin(), candidates.end(), [](const Candidate& c) { return c.pairs == 0; })) return {};
  for (auto a = candidates.begin(); a != candidates.end(); ++a) {
    const std::vector<int> order = sortedByCode(all, a->groups.codes, a->groups.count);
    for (auto b = a + 1; b != candidates.end(); ++b) {
      if (!identifyRows(*a, *b, order)) continue;
      const std::string evidence = "there is one for each " + a->groups.name + " and " + b->groups.name;
      return a->isTime && !b->isTime ? crossing(evidence, *b, &*a) : crossing(evidence, *a, &*b);
    }
  }
  const auto blocks = std::find_if(candidates.begin(), candidates.end(), labelsEqualBlocks);
  if (blocks == candidates.end()) return {};
  return crossing("they come in equal blocks, one for each " + blocks->groups.name, *blocks, nullptr);
}

// How often the time rises, falls or stays from the row above.
struct Moves {
  int rises = 0;
  int falls = 0;
  int stays = 0;
};

Moves movesOf(const Values& times, const std::vector<int>& above) {
  Moves moves;
  for (int row = 0; row < sizeOf(above); ++row) {
    const double change = above[row] < 0 ? kNotANumber : times[row] - times[above[row]];
    if (!std::isnan(change)) ++(change > 0 ? moves.rises : change < 0 ? moves.falls : moves.stays);
  }
  return moves;
}

// Dates in any order but a rising one tell against the rows. Numbers do only if they fall throughout, since a column
// called time may be a duration. Any column of times that rises throughout vouches for the rows.
std::optional<PanelWarning> orderWarning(const std::vector<NamedValues>& columns, const Rows& all,
                                         const std::vector<int>& above, bool lagsValues) {
  std::optional<PanelWarning> warning;
  for (const NamedValues& column : columns) {
    if (!holdsTimes(column, all)) continue;
    const DateColumn dates(column.values, DateColumn::kExpected, all);
    Moves moves = movesOf(dates.fits(kDayFirst) ? dates.counts(kDayFirst) : column.values, above);
    if (dates.fits(kMonthFirst)) {
      const Moves other = movesOf(dates.counts(kMonthFirst, DateColumn::kUniversal), above);
      if (!dates.isAmbiguous() || other.falls == 0 || other.rises == 0) moves = other;
    }
    if (moves.falls == 0 && moves.rises > 0) return {};
    const bool isReversed = moves.rises == 0;
    if (warning || moves.falls == 0 || !(isReversed ? lagsValues : dates.areDates() && moves.stays == 0)) continue;
    const std::string name = writtenName(column.name);
    warning = {{"lag-against-time", "Lags now go by rows, but " +
                                        (isReversed ? name + " runs from newest to oldest, so a lag is a lead"
                                                    : "the rows are not in the order of " + name) +
                                        ". Set the panel’s time."},
               {{}, moves.stays == 0 ? std::optional(column.name) : std::nullopt}};
  }
  return warning;
}

}  // namespace

std::optional<PanelWarning> panelWarning(const std::vector<NamedValues>& columns, int rows,
                                         const std::optional<NamedValues>& unit, bool lagsValues) {
  const Rows all = firstIntegers(rows);
  const std::optional<PanelWarning> crosses = unit ? std::nullopt : unitsWarning(columns, all);
  return crosses ? crosses : orderWarning(columns, all, Panel(unit, {}, rows).sources(1), lagsValues);
}

}  // namespace manyreg
