// The dummies D of some factors, without forming them. With weights w, row i of D is multiplied by √w_i.
//
// The factor with the most levels is "swept" by group means; its levels are called groups, and W_g is a group's weight.
// Let d_i be row i's dummies of the other factors, and a_g their weighted mean in group g. What the sweep leaves of
// those dummies has the Gram matrix
//   S = Σ_i w_i (d_i − a_g)(d_i − a_g)'.
// So a projection on D takes two passes over the rows, and one solution of a system in S.
//
// "Columns" number the levels of all factors: the groups first, and then the others in the order of S.
#pragma once

#include <span>
#include <vector>

#include "fit/group_sums.h"

namespace manyreg {

// Consecutive rows of some vectors that lie side by side in memory.
using RowBlock = Eigen::Map<RowMatrix>;
using ConstRowBlock = Eigen::Map<const RowMatrix>;

class Sweep {
 public:
  // `rootWeights` is empty without weights.
  Sweep(std::vector<SharedGrouping> factors, Vector rootWeights);

  [[nodiscard]] const std::vector<SharedGrouping>& factors() const { return factors_; }
  [[nodiscard]] const Grouping& swept() const { return *factors_[bySize_[0]]; }
  [[nodiscard]] Index rows() const { return sizeOf(swept().codes); }
  [[nodiscard]] Index columns() const { return swept().count + others(); }
  [[nodiscard]] Index others() const { return sizeOf(places_); }
  [[nodiscard]] int columnOf(Index factor, int level) const;
  [[nodiscard]] double rootWeight(Index row) const { return rootWeights_.size() > 0 ? rootWeights_[row] : 1; }
  [[nodiscard]] double groupWeight(Index group) const { return groupWeights_[group]; }

  // The two passes, each for several vectors v at once, whose rows from `first` are given: sums += D'v, and
  // v += sign · Dc for coefficients c.
  void addSums(Index first, ConstRowBlock block, RowMatrix& sums) const;
  void addFitted(const RowMatrix& coefficients, double sign, Index first, RowBlock block) const;

  // The places in S of a row's other levels, and of the entries of a group's a_g, with those entries.
  [[nodiscard]] std::span<const int> placesOfRow(Index row) const {
    return {rowPlaces_.data() + row * (sizeOf(factors_) - 1), factors_.size() - 1};
  }
  [[nodiscard]] std::span<const int> placesOfGroup(Index group) const {
    return {meanPlaces_.data() + meanStarts_[group],
            static_cast<std::size_t>(meanStarts_[group + 1] - meanStarts_[group])};
  }
  [[nodiscard]] const double* meansOf(Index group) const { return means_.data() + meanStarts_[group]; }
  [[nodiscard]] Index linkCount() const { return sizeOf(means_); }  // the entries of all a_g
  // The longest chain of groups between a level and the first of its connected part; 0 for few levels.
  [[nodiscard]] int depth() const { return depth_; }

 protected:
  // Before the solution, the other levels' sums lose Σ a_g sum_g and become the right side of the system in S.
  // After it, with c in their place, a group's coefficient is sum_g / W_g − a_g'c.
  void eliminateGroups(RowMatrix& sums) const;
  void recoverGroups(RowMatrix& sums) const;

  std::vector<SharedGrouping> factors_;
  Vector rootWeights_;
  std::vector<Index> bySize_;    // the factors, from most levels to fewest
  std::vector<int> firstLevel_;  // of each other factor, among the other levels
  GroupRows groupRows_;
  Vector groupWeights_;

 private:
  void orderOtherLevels();
  void averageGroups();

  std::vector<int> places_;  // of each other level in S
  std::vector<int> rowPlaces_;
  std::vector<int> meanStarts_;
  std::vector<int> meanPlaces_;
  std::vector<double> means_;
  int depth_ = 0;
};

}  // namespace manyreg
