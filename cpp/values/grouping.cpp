#include "values/grouping.h"

#include <algorithm>
#include <numeric>
#include <unordered_map>
#include <utility>

#include "values/date_column.h"
#include "values/labels.h"

namespace manyreg {
namespace {

// Whole numbers in a range of about the rows' number index a table directly, with no search and no sort.
std::optional<Levels> levelsByTable(const Values& values, const Rows& rows) {
  double low = kInfinity;
  double high = -kInfinity;
  for (const int row : rows) {
    const double cell = values[row];
    if (cell != std::floor(cell)) return {};
    if (cell < low) low = cell;
    if (cell > high) high = cell;
  }
  if (rows.empty() || !(high - low <= 4 * static_cast<double>(rows.size()) + 1000)) return {};
  std::vector<int> table(static_cast<std::size_t>(high - low) + 1);
  Levels levels{{}, std::vector<int>(rows.size())};
  int* code = levels.codes.data();
  for (const int row : rows) table[*code++ = static_cast<int>(values[row] - low)] = 1;
  for (std::size_t offset = 0; offset < table.size(); ++offset) {
    if (table[offset] == 0) continue;
    table[offset] = static_cast<int>(levels.cells.size());
    levels.cells.push_back(low + static_cast<double>(offset));
  }
  if (levels.cells.size() == table.size()) return levels;
  for (int& offset : levels.codes) offset = table[offset];
  return levels;
}

// In order of first appearance. A panel's rows mostly repeat the unit above them.
Levels levelsByHash(const Values& values, const Rows& rows) {
  std::unordered_map<double, int> places;
  Levels levels;
  levels.codes.reserve(rows.size());
  double previous = kNotANumber;
  int code = 0;
  for (const int row : rows) {
    if (values[row] != previous) {
      previous = values[row];
      const auto [place, isNew] = places.try_emplace(previous, static_cast<int>(levels.cells.size()));
      if (isNew) levels.cells.push_back(previous);
      code = place->second;
    }
    levels.codes.push_back(code);
  }
  return levels;
}

using Before = std::function<bool(double, double)>;

void sortLevels(Levels& levels, const Before& isBefore) {
  const auto before = [&](int first, int second) { return isBefore(levels.cells[first], levels.cells[second]); };
  std::vector<int> order = firstIntegers(levels.cells.size());
  if (std::is_sorted(order.begin(), order.end(), before)) return;
  std::sort(order.begin(), order.end(), before);
  std::vector<int> ranks(order.size());
  std::vector<double> cells(order.size());
  for (std::size_t rank = 0; rank < order.size(); ++rank) {
    ranks[order[rank]] = static_cast<int>(rank);
    cells[rank] = levels.cells[order[rank]];
  }
  levels.cells = std::move(cells);
  for (int& code : levels.codes) code = ranks[code];
}

Levels levelsAsStored(const Values& values, const Rows& rows) {
  std::optional<Levels> levels = levelsByTable(values, rows);
  if (!levels) levels = levelsByHash(values, rows);
  const bool byLabel = values.kind == Values::kText && !values.labelsAreInOrder;
  sortLevels(*levels, [&](double a, double b) { return byLabel ? values.labelOf(a) < values.labelOf(b) : a < b; });
  return std::move(*levels);
}

}  // namespace

// Dates stay in the order of their text if their order in time depends on whether the day comes first.
Levels levelsOf(const Values& values, const Rows& rows) {
  Levels levels = levelsAsStored(values, rows);
  if (values.kind != Values::kText) return levels;
  const DateColumn dates(values, DateColumn::kEvident, rows);
  if (!dates.areDates()) return levels;
  const auto inTime = [&](DayOrder order) -> Before {
    return [&dates, order](double a, double b) {
      return dates.countOf(a, order, DateColumn::kUniversal) < dates.countOf(b, order, DateColumn::kUniversal);
    };
  };
  Levels sorted = levels;
  sortLevels(sorted, inTime(dates.fits(kMonthFirst) ? kMonthFirst : kDayFirst));
  const bool isSure =
      !dates.isAmbiguous() || std::is_sorted(sorted.cells.begin(), sorted.cells.end(), inTime(kDayFirst));
  return isSure ? sorted : levels;
}

Labels levelNames(const Values& values, const Levels& levels) {
  const std::function<std::string(int)> nameOf = levelNamer(values, levels.cells);
  Labels names(levels.cells.size());
  for (std::size_t level = 0; level < names.size(); ++level) names[level] = nameOf(static_cast<int>(level));
  return names;
}

// Draws are dealt to clusters in this order, so it must stay as it is.
Grouping groupingOf(const NamedValues& source, const Rows& rows) {
  Levels levels = levelsAsStored(source.values, rows);
  const auto count = static_cast<int>(levels.cells.size());
  return {source.name, std::move(levels.codes), count, levelNamer(source.values, std::move(levels.cells))};
}

Grouping combined(const Grouping& a, const Grouping& b) {
  auto pairs = std::make_shared<Vector>(a.codes.size());
  for (Index i = 0; i < pairs->size(); ++i) (*pairs)[i] = real(a.codes[i]) * b.count + b.codes[i];
  Levels levels = levelsOf({Values::kNumber, false, std::move(pairs)}, firstIntegers(a.codes.size()));
  const auto count = static_cast<int>(levels.cells.size());
  const auto label = [first = a.label, second = b.label, width = b.count,
                      cells = std::make_shared<std::vector<double>>(std::move(levels.cells))](int group) {
    const auto pair = static_cast<long long>((*cells)[group]);
    return first(static_cast<int>(pair / width)) + ":" + second(static_cast<int>(pair % width));
  };
  return {a.name + ":" + b.name, std::move(levels.codes), count, label};
}

std::vector<int> groupSizes(const std::vector<int>& codes, std::size_t count) {
  std::vector<int> sizes(count);
  for (const int code : codes) ++sizes[code];
  return sizes;
}

std::vector<int> sortedByCode(const std::vector<int>& order, const std::vector<int>& codes, std::size_t count) {
  std::vector<int> next(count + 1);
  for (const int item : order) ++next[codes[item] + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<int> sorted(order.size());
  for (const int item : order) sorted[next[codes[item]]++] = item;
  return sorted;
}

std::vector<int> firstIntegers(std::size_t count) {
  std::vector<int> integers(count);
  std::iota(integers.begin(), integers.end(), 0);
  return integers;
}

}  // namespace manyreg
