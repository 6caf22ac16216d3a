#include "fit/group_sums.h"

#include <numeric>

namespace manyreg {

GroupRows::GroupRows(const Grouping& groups) : starts_(groups.count + 2), rows_(groups.codes.size()) {
  for (const int code : groups.codes) ++starts_[code + 2];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (Index row = 0; row < sizeOf(rows_); ++row) rows_[starts_[groups.codes[row] + 1]++] = static_cast<int>(row);
}

Matrix groupSums(const Grouping* groups, const Vector& factors, const Columns& a) {
  if (groups == nullptr) return factors.asDiagonal() * a;
  Matrix sums = Matrix::Zero(groups->count, a.cols());
  const int* codes = groups->codes.data();
  for (Index j = 0; j < a.cols(); ++j) {
    double* sum = &sums(0, j);
    const double* column = a.col(j).data();
    for (Index i = 0; i < a.rows();) {  // a group's rows are mostly together
      const int group = codes[i];
      double total = sum[group];
      for (; i < a.rows() && codes[i] == group; ++i) total += factors[i] * column[i];
      sum[group] = total;
    }
  }
  return sums;
}

Vector spreadOverRows(const Grouping& groups, const Vector& scale, const Vector& weights) {
  Vector spread = scale;
  for (Index i = 0; i < spread.size(); ++i) spread[i] *= weights[groups.codes[i]];
  return spread;
}

Grouping intersection(const Grouping& a, const Grouping& b) {
  Grouping cells;
  cells.codes.resize(a.codes.size());
  std::vector<int> cellOf(b.count, -1);  // within the group of a at hand, whose cells start at `first`
  const GroupRows rowsOf(a);
  for (int group = 0; group < a.count; ++group) {
    const int first = cells.count;
    for (const int row : rowsOf[group]) {
      int& cell = cellOf[b.codes[row]];
      if (cell < first) cell = cells.count++;
      cells.codes[row] = cell;
    }
  }
  return cells;
}

}  // namespace manyreg
