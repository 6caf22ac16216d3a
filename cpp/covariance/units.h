// The parts of the data that are taken to be independent of each other: rows, clusters, or stretches of time.
// The jackknife leaves one out, and a wild draw flips one.
#pragma once

#include <string>
#include <utility>

#include "fit/group_sums.h"

namespace manyreg {

class Units {
 public:
  Units() = default;  // rows
  explicit Units(SharedGrouping clusters) : groups_(std::move(clusters)) {}

  // Of T periods, period t = 0, …, T − 1 is in stretch ⌊t · count / T⌋. Without `periods`, each row is one.
  // A count of 0 means ⌊0.4 T^⅔⌋ + 1, kept between 6 and 20.
  static Units stretches(const Grouping* periods, Index rows, int count);

  // Null for rows.
  [[nodiscard]] const SharedGrouping& groups() const { return groups_; }
  [[nodiscard]] Index count(Index rows) const { return groups_ ? groups_->count : rows; }
  [[nodiscard]] bool areStretches() const { return areStretches_; }
  [[nodiscard]] std::string noun() const { return !groups_ ? "row" : areStretches_ ? "stretch of time" : "cluster"; }

  // The rows of `a`, each times its factor, summed within each unit.
  [[nodiscard]] Matrix sums(const Vector& factors, const Columns& a) const {
    return groupSums(groups_.get(), factors, a);
  }

 private:
  SharedGrouping groups_;
  bool areStretches_ = false;
};

}  // namespace manyreg
