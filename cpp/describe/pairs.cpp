#include "describe/pairs.h"

#include <algorithm>
#include <array>
#include <numbers>

#include "values/statistics.h"

namespace manyreg {
namespace {

constexpr double kScattered = 2000;

struct Pairs {
  Rows rows;
  Cells x, y;
};

Pairs completePairs(const Values& x, const Values& y, const Rows& rows) {
  Pairs pairs{rows, Cells(rows.size()), Cells(rows.size())};
  gatherCells(x, rows, pairs.x.data());
  gatherCells(y, rows, pairs.y.data());
  std::size_t count = 0;
  for (std::size_t at = 0; at < rows.size(); ++at) {
    if (!std::isfinite(pairs.x[at]) || !std::isfinite(pairs.y[at])) continue;
    pairs.rows[count] = rows[at];
    pairs.x[count] = pairs.x[at];
    pairs.y[count++] = pairs.y[at];
  }
  pairs.rows.resize(count);
  pairs.x.resize(count);
  pairs.y.resize(count);
  return pairs;
}

struct Standard {
  double mean = 0;
  double unit = 1;
};

// Turns the cells into their distances from the mean, in multiples of the unit.
Standard centre(Cells& cells) {
  double largest = 0;
  for (const double cell : cells) largest = std::max(largest, std::abs(cell));
  const double unit = unitFor(largest);
  for (double& cell : cells) cell /= unit;
  const double mean = meanOf(cells);
  for (double& cell : cells) cell -= mean;
  return {mean * unit, unit};
}

}  // namespace

Line lineOf(const Values& x, const Values& y, const Rows& rows) {
  Pairs pairs = completePairs(x, y, rows);
  Line line{static_cast<int>(pairs.rows.size())};
  if (line.n < 2) return line;
  const Standard ofX = centre(pairs.x);
  const Standard ofY = centre(pairs.y);
  double xx = 0;
  double xy = 0;
  double yy = 0;
  for (int at = 0; at < line.n; ++at) {
    xx += pairs.x[at] * pairs.x[at];
    xy += pairs.x[at] * pairs.y[at];
    yy += pairs.y[at] * pairs.y[at];
  }
  if (xx == 0) return line;
  line.slope = xy / xx * ofY.unit / ofX.unit;
  line.intercept = ofY.mean - *line.slope * ofX.mean;
  if (yy > 0) line.correlation = std::clamp(xy / std::sqrt(xx * yy), -1.0, 1.0);
  return line;
}

Scatter scatterOf(const Values& x, const Values& y, const Rows& rows) {
  Scatter scatter{lineOf(x, y, rows)};
  const Pairs pairs = completePairs(x, y, rows);
  const auto placeOf = [](const Cells& cells, bool isLargest) {
    return (isLargest ? std::max_element(cells.begin(), cells.end()) : std::min_element(cells.begin(), cells.end())) -
           cells.begin();
  };
  const std::array extremes{placeOf(pairs.x, false), placeOf(pairs.x, true), placeOf(pairs.y, false),
                            placeOf(pairs.y, true)};
  for (int at = 0; at < scatter.line.n; ++at) {
    // Multiples of the golden ratio spread evenly and keep step with no period, such as a panel's.
    const double turns = at * std::numbers::phi;
    const bool isSampled = (turns - std::floor(turns)) * scatter.line.n < kScattered;
    if (!isSampled && std::count(extremes.begin(), extremes.end(), at) == 0) continue;
    scatter.rows.push_back(pairs.rows[at] + 1);
    scatter.x.push_back(pairs.x[at]);
    scatter.y.push_back(pairs.y[at]);
  }
  return scatter;
}

}  // namespace manyreg
