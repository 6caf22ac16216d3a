// How the errors depend on each other. With scores s_i, that settles the "meat" of a sandwich covariance:
//   independent rows   Σ s_i s_i'
//   clusters           the same, after the scores are summed by cluster; call it V(clusters)
//   two ways, a and b  V(a) + V(b) − V(the cells a∩b)
//   over time          Σ_t Σ_u max(0, 1 − |t − u| / (L + 1)) s_t s_u' for L lags (Newey and West 1987);
//                      in a panel the scores are first summed by period (Driscoll and Kraay 1998)
#pragma once

#include <optional>
#include <vector>

#include "covariance/units.h"

namespace manyreg {

class ErrorStructure {
 public:
  // One term of the meat: scores summed within these groups, or not at all if there are none.
  struct Part {
    SharedGrouping groups;
    double sign = 1;
  };

  ErrorStructure() = default;
  // Errors that are independent between these units.
  explicit ErrorStructure(Units units, Index uncounted = 0);

  // `uncounted` coefficients are left out of k in the small-sample factor.
  ErrorStructure(const Dependence& dependence, Index uncounted);

  [[nodiscard]] bool isSerial() const { return lags_.has_value(); }
  [[nodiscard]] bool isTwoWay() const { return parts_.size() > 1; }
  [[nodiscard]] const std::vector<Part>& parts() const { return parts_; }
  [[nodiscard]] int lags() const { return lags_.value_or(0); }

  // What a wild draw flips: of two ways, the fewer clusters. Over time it is rows, and `ways` gives the stretches.
  [[nodiscard]] const Units& units() const { return units_; }
  [[nodiscard]] const Grouping* clusters() const { return units_.groups().get(); }

  // The simplest structures that stand in for this one, each with independent units: each way of clustering alone, or
  // so many stretches of time, where 0 means the usual number.
  [[nodiscard]] std::vector<ErrorStructure> ways(Index rows, int stretches = 0) const;

  // What a wild bootstrap allows for. It ignores dependence over time unless it is given a number of stretches.
  [[nodiscard]] ErrorStructure forDraws(Index rows, int stretches) const;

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

  Units units_;
  std::vector<Part> parts_{Part()};
  std::optional<int> lags_;
  bool isPanel_ = false;
  std::vector<int> steps_;  // each period's time; empty if the rows are consecutive
  Index uncounted_ = 0;
};

}  // namespace manyreg
