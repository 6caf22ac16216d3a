#include "describe/column_summary.h"

#include <algorithm>

#include "values/grouping.h"
#include "values/labels.h"
#include "values/statistics.h"

namespace manyreg {
namespace {

constexpr Index kMostLabels = 100;
constexpr int kMostBins = 20;

void countLabels(const Values& values, const Rows& rows, ColumnSummary& summary) {
  const Levels levels = levelsOf(values, rows);
  const std::vector<int> sizes = groupSizes(levels.codes, levels.cells.size());
  Vector counts(sizes.size());
  std::copy(sizes.begin(), sizes.end(), counts.data());
  const auto nameOf = levelNamer(values, levels.cells);
  summary.distinct = static_cast<int>(sizes.size());
  for (const Index level : largestPlaces(counts, kMostLabels))
    summary.counts.push_back({nameOf(static_cast<int>(level)), sizes[level]});
}

// Whole numbers in a short range get a bin each, so that no bin holds two of them where its neighbour holds one.
std::vector<int> binsOf(const Cells& cells, double min, double max) {
  const bool isShort =
      max - min < 2 * kMostBins && std::all_of(cells.begin(), cells.end(), [](double x) { return x == std::floor(x); });
  const int usual = std::clamp(static_cast<int>(std::sqrt(real(sizeOf(cells)))), 5, kMostBins);
  const int bins = min == max ? 1 : isShort ? static_cast<int>(max - min) + 1 : usual;
  std::vector<int> counts(bins);
  const double halfRange = max / 2 - min / 2;  // the whole may overflow
  for (const double cell : cells)
    ++counts[halfRange > 0 ? std::min(bins - 1, static_cast<int>((cell / 2 - min / 2) / halfRange * bins)) : 0];
  return counts;
}

void summarizeNumbers(const Values& values, const Rows& rows, ColumnSummary& summary) {
  Cells cells(rows.size());
  gatherCells(values, rows, cells.data());
  const double min = *std::min_element(cells.begin(), cells.end());
  const double max = *std::max_element(cells.begin(), cells.end());
  summary.min = min;
  summary.max = max;
  summary.histogram = binsOf(cells, min, max);
  summary.lowerQuartile = quantileOf(cells, 0.25);
  summary.median = quantileOf(cells, 0.5);
  summary.upperQuartile = quantileOf(cells, 0.75);
  const double unit = unitFor(std::max(-min, max));
  for (double& cell : cells) cell /= unit;
  const double mean = meanOf(cells);
  summary.mean = mean * unit;
  if (cells.size() > 1) summary.sd = spreadAround(cells, mean) * unit;
}

}  // namespace

ColumnSummary summarizeColumn(const NamedValues& column, const Rows& rows) {
  const Values& values = column.values;
  Rows filled;
  filled.reserve(rows.size());
  for (const int row : rows) {
    if (std::isfinite(values[row])) filled.push_back(row);
  }
  ColumnSummary summary{column.name, values.namesGroups(), static_cast<int>(filled.size()),
                        static_cast<int>(rows.size() - filled.size())};
  if (!filled.empty()) (summary.isText ? countLabels : summarizeNumbers)(values, filled, summary);
  return summary;
}

}  // namespace manyreg
