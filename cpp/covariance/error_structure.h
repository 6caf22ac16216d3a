// How the errors depend on each other. With scores s_i, that settles the "meat" of a sandwich covariance:
//   independent rows   Σ s_i s_i'
//   clusters           the same, after the scores are summed by cluster; call it V(clusters)
//   two ways, a and b  V(a) + V(b) − V(the cells a∩b)
//   over time          Σ_t Σ_u max(0, 1 − |t − u| / (L + 1)) s_t s_u' for L lags (Newey and West 1987);
//                      in a panel the scores are first summed by period (Driscoll and Kraay 1998)
#pragma once

#include <vector>

#include "fit/group_sums.h"

namespace manyreg {

class ErrorStructure {
 public:
  enum Kind { kIndependent, kClustered, kTwoWay, kNeweyWest, kDriscollKraay };

  // One term of the meat: scores summed within these groups, or not at all if there are none.
  struct Part {
    SharedGrouping groups;
    double sign = 1;
  };

  ErrorStructure() = default;
  // `uncounted` coefficients are left out of k in the small-sample factor.
  ErrorStructure(const Dependence& dependence, Index uncounted);

  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] bool isSerial() const { return kind_ == kNeweyWest || kind_ == kDriscollKraay; }
  [[nodiscard]] const std::vector<Part>& parts() const { return parts_; }
  [[nodiscard]] int lags() const { return lags_; }

  // The clusters that a wild draw flips, which of two ways are the fewer. Null where it flips rows.
  [[nodiscard]] const Grouping* clusters() const { return isSerial() ? nullptr : parts_[0].groups.get(); }
  [[nodiscard]] Index drawUnits(Index n) const { return clusters() != nullptr ? clusters()->count : n; }
  // What a wild bootstrap can allow for: everything but dependence over time.
  [[nodiscard]] ErrorStructure withoutTime() const { return isSerial() ? ErrorStructure() : *this; }
  // The groupings whose number limits what can be learnt: the clusters, or a panel's periods. The fewest come first.
  [[nodiscard]] std::vector<const Grouping*> groupings() const;

  // For the scores residuals_i · (row i of directions).
  [[nodiscard]] Matrix meat(const Vector& residuals, const Columns& directions) const;

  // The factor of HC1 and CV1 for k coefficients: n / (n − k), or G / (G − 1) · (n − 1) / (n − k) with G groups.
  [[nodiscard]] double smallSampleFactor(Index n, Index k) const;
  // The denominator degrees of freedom of a robust statistic: d = n − m, or G − 1.
  [[nodiscard]] double degrees(Index d) const;

 private:
  [[nodiscard]] Matrix smoothed(const Matrix& scores) const;

  Kind kind_ = kIndependent;
  std::vector<Part> parts_{Part()};
  int lags_ = 0;
  std::vector<int> steps_;  // each period's time; empty if the rows are consecutive
  Index uncounted_ = 0;
};

}  // namespace manyreg
