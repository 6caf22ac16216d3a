#include "values/values.h"

#include <cstdint>
#include <cstring>

namespace manyreg {
namespace {

// Arithmetic need not keep a NaN's bits, so these are only ever copied.
constexpr std::uint64_t kUndefinedBits = 0x7FF8'0000'0BAD'0000;

double checked(double result) { return std::isnan(result) ? undefinedCell() : result; }

}  // namespace

double undefinedCell() {
  double cell = 0;
  std::memcpy(&cell, &kUndefinedBits, sizeof cell);
  return cell;
}

bool isUndefined(double cell) {
  std::uint64_t bits = 0;
  std::memcpy(&bits, &cell, sizeof bits);
  return bits == kUndefinedBits;
}

double unknownOf(double a, double b) { return isMissing(a) || isMissing(b) ? kNotANumber : undefinedCell(); }

Values constantValue(double cell, Values::Kind kind) {
  return computeValues(kind, {}, [&](Index /*row*/) { return cell; });
}

Values constantText(const std::string& label) {
  Values text = constantValue(0, Values::kText);
  text.labels = std::make_shared<Labels>(1, label);
  return text;
}

Values columnValues(Column& column) {
  Values values{column.isText ? Values::kText : Values::kNumber};
  values.cells = std::make_shared<Vector>(std::move(column.values));
  if (column.isText) values.labels = std::make_shared<Labels>(std::move(column.labels));
  if (!column.valueLabels.empty()) {
    values.valueLabels = std::make_shared<std::vector<ValueLabel>>(std::move(column.valueLabels));
  }
  values.dateUnit = column.dateUnit;
  values.isSingle = column.isSingle;
  return values;
}

Values mapCells(const Values& x, double (*operation)(double)) {
  return computeValues(Values::kNumber, {&x}, [&](Index row) {
    const double cell = x[row];
    return std::isnan(cell) ? cell : checked(operation(cell));
  });
}

Values combineCells(const Values& a, const Values& b, double (*operation)(double, double), Values::Kind kind) {
  return computeValues(kind, {&a, &b}, [&](Index row) {
    const double left = a[row];
    const double right = b[row];
    return std::isnan(left) || std::isnan(right) ? unknownOf(left, right) : checked(operation(left, right));
  });
}

Values fromRows(const Values& values, const std::vector<int>& sources) {
  auto cells = std::make_shared<Vector>(sources.size());
  for (Index row = 0; row < cells->size(); ++row) (*cells)[row] = sources[row] < 0 ? kNotANumber : values[sources[row]];
  Values result = values;
  result.isConstant = false;
  result.cells = std::move(cells);
  return result;
}

int dropMissing(const Values& values, Eigen::ArrayX<bool>& usable) {
  const double* cells = values.cells->data();
  const Index stride = values.isConstant ? 0 : 1;
  int dropped = 0;
  for (Index row = 0, rows = usable.size(); row < rows; ++row) {
    if (!isMissing(cells[row * stride]) || !usable[row]) continue;
    usable[row] = false;
    ++dropped;
  }
  return dropped;
}

Rows filledRows(const Values& values, int rows) {
  Rows filled;
  filled.reserve(rows);
  for (int row = 0; row < rows; ++row) {
    if (!std::isnan(values[row])) filled.push_back(row);
  }
  return filled;
}

std::optional<int> firstNonFinite(const Values& values, const Rows& rows) {
  for (const int row : rows) {
    if (!std::isfinite(values[row])) return row;
  }
  return {};
}

void gatherCells(const Values& values, const Rows& rows, double* into) {
  for (const int row : rows) *into++ = values[row];
}

}  // namespace manyreg
