#include "frame/panel_check.h"

#include <algorithm>
#include <cctype>
#include <string_view>

#include "language/tokens.h"
#include "values/date_column.h"
#include "values/grouping.h"
#include "values/panel.h"

namespace manyreg {
namespace {

constexpr std::size_t kMostCandidates = 30;

constexpr std::string_view kNamesOfTime = " year yr time date period wave t ";

// Two columns identify the rows by design, not by luck, if luck would have made this many pairs of rows agree in both.
constexpr double kTellingPairs = 5;

// A column whose values repeat, and so could be a unit or a time.
struct Candidate {
  std::string column;
  Grouping groups;
  double pairs = 0;  // of rows in one group
  bool isText = false;
  bool isTime = false;
  bool isPartOfYear = false;
};

bool nameIsOneOf(std::string name, std::string_view names) {
  for (char& c : name) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return names.find(" " + name + " ") != std::string_view::npos;
}

double pairsWithin(const Grouping& groups) {
  double pairs = 0;
  for (const int size : groupSizes(groups.codes, groups.count)) pairs += real(size) * (size - 1) / 2;
  return pairs;
}

bool holdsTimes(const NamedValues& column, const Rows& rows) {
  const Values& values = column.values;
  if (DateColumn(values, DateColumn::kExpected, rows).areDates()) return true;
  if (values.kind == Values::kText) return false;
  const auto isYear = [&](int row) { return values[row] >= 1500 && values[row] <= 2200; };
  return nameIsOneOf(column.name, kNamesOfTime) || std::all_of(rows.begin(), rows.end(), isYear);
}

bool isPartOfYear(const NamedValues& column, const Grouping& groups) {
  if (nameIsOneOf(column.name, " half semester season quarter qtr q month mon mo m week wk day hour ")) return true;
  const bool countsFromOne = groups.label(0) == "1" && groups.label(groups.count - 1) == std::to_string(groups.count);
  return countsFromOne && (groups.count == 4 || groups.count == 12) &&
         !nameIsOneOf(column.name, " id i unit firm company person state country region ");
}

std::vector<Candidate> candidatesOf(const std::vector<NamedValues>& columns, const Rows& rows) {
  std::vector<Candidate> candidates;
  for (const NamedValues& column : columns) {
    const Values& values = column.values;
    if (candidates.size() == kMostCandidates || firstNonFinite(values, rows)) continue;
    const bool isTime = holdsTimes(column, rows);
    if (!isTime &&
        std::any_of(rows.begin(), rows.end(), [&](int row) { return values[row] != std::floor(values[row]); }))
      continue;
    Grouping groups = groupingOf({writtenName(column.name), values}, rows);
    if (groups.count < 2 || groups.count > 0.75 * static_cast<double>(rows.size())) continue;
    const double pairs = pairsWithin(groups);
    const bool partOfYear = isPartOfYear(column, groups);
    candidates.push_back({column.name, std::move(groups), pairs, values.kind == Values::kText, isTime, partOfYear});
  }
  return candidates;
}

// A year and its quarter identify the rows of one series too, so they count as one time.
void joinCalendar(std::vector<Candidate>& candidates) {
  const auto year = std::find_if(candidates.begin(), candidates.end(), [](const Candidate& c) { return c.isTime; });
  if (year == candidates.end()) return;
  for (Candidate& part : candidates) {
    if (!part.isPartOfYear || &part == &*year) continue;
    year->column.clear();
    year->groups = combined(year->groups, part.groups);
    year->pairs = pairsWithin(year->groups);
    part.pairs = 0;
  }
  candidates.erase(std::remove_if(candidates.begin(), candidates.end(),
                                  [](const Candidate& c) { return c.pairs == 0 && !c.isTime; }),
                   candidates.end());
}

// `order` lists the rows by their group in a.
bool identifyRows(const Candidate& a, const Candidate& b, const std::vector<int>& order) {
  const auto rows = static_cast<double>(order.size());
  const bool isFullGrid = real(a.groups.count) * b.groups.count == rows;
  const double pairsByLuck = a.pairs * b.pairs / (rows * (rows - 1) / 2);
  if (!isFullGrid && pairsByLuck < (a.isTime || b.isTime ? 1 : kTellingPairs)) return false;
  std::vector<int> lastSeenWith(b.groups.count, -1);
  return std::all_of(order.begin(), order.end(), [&](int row) {
    return std::exchange(lastSeenWith[b.groups.codes[row]], a.groups.codes[row]) != a.groups.codes[row];
  });
}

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
