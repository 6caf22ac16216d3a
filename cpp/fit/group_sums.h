// Operations on rows that are sorted into groups: clusters, periods, or the levels of a factor.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "frame/dependence.h"
#include "numeric/matrix.h"

namespace manyreg {

// The rows of each group, in order.
class GroupRows {
 public:
  GroupRows() = default;
  explicit GroupRows(const Grouping& groups);

  [[nodiscard]] std::span<const int> operator[](Index group) const {
    return {rows_.data() + starts_[group], static_cast<std::size_t>(starts_[group + 1] - starts_[group])};
  }

 private:
  std::vector<int> starts_;
  std::vector<int> rows_;
};

// The rows of `a`, each times its factor, summed within each group. Without groups, each row is its own.
Matrix groupSums(const Grouping* groups, const Vector& factors, const Columns& a);

// Each row's scale times its group's weight.
Vector spreadOverRows(const Grouping& groups, const Vector& scale, const Vector& weights);

// The cells in which rows share both an a and a b.
Grouping intersection(const Grouping& a, const Grouping& b);

// (Σw)² / Σw²: how many equal weights would be as concentrated as these.
inline double effectiveCount(const Vector& weights) { return square(weights.sum()) / weights.squaredNorm(); }

}  // namespace manyreg
