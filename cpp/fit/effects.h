// Projects on the dummies D of some factors, without forming them. With weights w, row i of D is multiplied by √w_i.
//
// The factor with the most levels is "swept" by group means; its levels are called groups, and W_g is a group's weight.
// Let d_i be row i's dummies of the other factors, and a_g their weighted mean in group g. What the sweep leaves of
// those dummies has the Gram matrix
//   S = Σ_i w_i (d_i − a_g)(d_i − a_g)',
// which is factored once. A level whose pivot vanishes is redundant, as one is in each unconnected part of the data,
// so the rank is exact. With K = S⁻¹, the projection is
//   P_ij = √(w_i w_j) · ([i and j share a group] / W_g + (d_i − a_g(i))' K (d_j − a_g(j))).
//
// "Columns" number the levels of all factors: the groups first, and then the others in the order of S.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "fit/group_sums.h"
#include "numeric/envelope_cholesky.h"
#include "numeric/iterative.h"

namespace manyreg {

// Pairs of a place and its value.
using SparseVector = std::vector<std::pair<int, double>>;

// Consecutive rows of some vectors that lie side by side in memory.
using RowBlock = Eigen::Map<RowMatrix>;
using ConstRowBlock = Eigen::Map<const RowMatrix>;

class Effects {
 public:
  // `rootWeights` is empty without weights.
  Effects(std::vector<SharedGrouping> factors, Vector rootWeights);

  [[nodiscard]] const std::vector<SharedGrouping>& factors() const { return factors_; }
  [[nodiscard]] const Grouping& swept() const { return *factors_[bySize_[0]]; }
  [[nodiscard]] Index rows() const { return sizeOf(swept().codes); }
  [[nodiscard]] Index columns() const { return swept().count + others(); }
  [[nodiscard]] Index others() const { return sizeOf(places_); }
  [[nodiscard]] Index rank() const { return swept().count + schur_.rank(); }
  [[nodiscard]] int columnOf(Index factor, int level) const;
  [[nodiscard]] bool isRedundant(Index column) const {
    return column >= swept().count && schur_.skips(column - swept().count);
  }

  // The three steps of a projection, each for several vectors v at once, whose rows from `first` are given.
  // sums += D'v; sums becomes c, a solution of D'Dc = sums that is zero in redundant columns; and v += sign · Dc.
  void addSums(Index first, ConstRowBlock block, RowMatrix& sums) const;
  void solve(RowMatrix& sums) const;
  void addFitted(const RowMatrix& coefficients, double sign, Index first, RowBlock block) const;

  // Removes from v its projection Dc, and returns c.
  Vector projectOut(Eigen::Ref<Vector> v) const;

  // effects_entries.cpp has the rest, which read entries of P.

  // diag(P)
  [[nodiscard]] const Vector& leverage() const;
  // (P∘P)g, where ∘ multiplies entry by entry.
  [[nodiscard]] Vector squaredTimes(const Vector& g) const;
  // c'(D'D)⁻c, for weights c on the columns.
  [[nodiscard]] double variance(const SparseVector& weights) const;
  // The block of P on these rows.
  [[nodiscard]] LinearMap block(std::span<const int> rows) const;
  // An orthonormal basis of the span of D, or of its part that is orthogonal to the groups' dummies.
  [[nodiscard]] Matrix basis(bool withGroups) const;

  [[nodiscard]] double rootWeight(Index row) const { return rootWeights_.size() > 0 ? rootWeights_[row] : 1; }
  [[nodiscard]] double groupWeight(Index group) const { return groupWeights_[group]; }

 private:
  void orderOtherLevels();
  void averageGroups();
  void factorSchur();

  // The places in S of a row's other levels, and of the entries of a group's a_g, with those entries.
  [[nodiscard]] std::span<const int> placesOfRow(Index row) const {
    return {rowPlaces_.data() + row * (sizeOf(factors_) - 1), factors_.size() - 1};
  }
  [[nodiscard]] std::span<const int> placesOfGroup(Index group) const {
    return {meanPlaces_.data() + meanStarts_[group],
            static_cast<std::size_t>(meanStarts_[group + 1] - meanStarts_[group])};
  }
  [[nodiscard]] const double* meansOf(Index group) const { return means_.data() + meanStarts_[group]; }

  [[nodiscard]] const RowMatrix& inverse() const;
  // Σ_i g_i w_i (d_i − a_g)(d_i − a_g)', and for each row w_i (d_i − a_g)' N (d_i − a_g).
  [[nodiscard]] RowMatrix weightedGram(const Vector& g) const;
  [[nodiscard]] Vector quadraticForms(const RowMatrix& n) const;

  std::vector<SharedGrouping> factors_;
  Vector rootWeights_;
  std::vector<Index> bySize_;    // the factors, from most levels to fewest
  std::vector<int> firstLevel_;  // of each other factor, among the other levels
  std::vector<int> places_;      // of each other level in S
  std::vector<int> rowPlaces_;
  GroupRows groupRows_;
  Vector groupWeights_;
  std::vector<int> meanStarts_;
  std::vector<int> meanPlaces_;
  std::vector<double> means_;
  EnvelopeCholesky schur_;
  mutable std::optional<RowMatrix> inverse_;
  mutable std::optional<Vector> leverage_;
};

}  // namespace manyreg
