#include "frame/candidates.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "language/tokens.h"
#include "values/date_column.h"

namespace manyreg {
namespace {

constexpr std::size_t kMostCandidates = 30;

constexpr std::string_view kNamesOfTime = " year yr time date period wave t ";

// Two columns identify the rows by design, not by luck, if luck would have made this many pairs of rows agree in both.
constexpr double kTellingPairs = 5;

bool nameIsOneOf(std::string name, std::string_view names) {
  for (char& c : name) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return names.find(" " + name + " ") != std::string_view::npos;
}

bool isPartOfYear(const NamedValues& column, const Grouping& groups) {
  if (nameIsOneOf(column.name, " half semester season quarter qtr q month mon mo m week wk day hour ")) return true;
  if (groups.count == 12 && nameIsOneOf(groups.label(0), " apr april ")) return true;  // the first month by its letters
  const bool countsFromOne = groups.label(0) == "1" && groups.label(groups.count - 1) == std::to_string(groups.count);
  return countsFromOne && (groups.count == 4 || groups.count == 12) && !soundsLikeUnit(column.name);
}

}  // namespace

double pairsWithin(const Grouping& groups) {
  double pairs = 0;
  for (const int size : groupSizes(groups.codes, groups.count)) pairs += real(size) * (size - 1) / 2;
  return pairs;
}

bool soundsLikeUnit(const std::string& name) {
  return nameIsOneOf(name,
                     " id i unit firm company person subject individual household family school village cluster county "
                     "state country region  ") ||
         name.ends_with("_id") || name.ends_with("ID") || name.ends_with("Id");
}

bool holdsTimes(const NamedValues& column, const Rows& rows) {
  const Values& values = column.values;
  if (DateColumn(values, DateColumn::kExpected, rows).areDates()) return true;
  if (values.kind == Values::kText) return false;
  const auto isYear = [&](int row) { return values[row] >= 1500 && values[row] <= 2200; };
  return nameIsOneOf(column.name, kNamesOfTime) || std::all_of(rows.begin(), rows.end(), isYear);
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

}  // namespace manyreg
