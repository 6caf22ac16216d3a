// Absorbs effects by factoring S once. sweep.h defines the symbols. A level whose pivot vanishes is redundant, as one
// is in each unconnected part of the data, so the rank is exact. With K = S⁻¹, the projection is
//   P_ij = √(w_i w_j) · ([i and j share a group] / W_g + (d_i − a_g(i))' K (d_j − a_g(j))).
#pragma once

#include <optional>

#include "fit/absorption.h"
#include "numeric/envelope_cholesky.h"

namespace manyreg {

class FactoredEffects final : public Absorption {
 public:
  explicit FactoredEffects(Sweep sweep);

  static bool canHold(const Sweep& sweep);
  // The arithmetic of forming and factoring S.
  static double expectedCost(const Sweep& sweep);

  [[nodiscard]] Index rank() const override { return swept().count + schur_.rank(); }
  [[nodiscard]] bool isRedundant(Index column) const override {
    return column >= swept().count && schur_.skips(column - swept().count);
  }
  [[nodiscard]] double solutionCost() const override { return 2 * square(real(others())); }
  [[nodiscard]] double bytes() const override { return 3 * sizeof(double) * square(real(others())); }
  [[nodiscard]] bool hasEntries() const override { return true; }
  void solveOthers(Eigen::Ref<RowMatrix> columns) const override { schur_.solve(columns); }

  // factored_entries.cpp has the rest, which read K.
  [[nodiscard]] double variance(const SparseVector& weights) const override;
  [[nodiscard]] const Vector& leverage() const override;
  [[nodiscard]] Vector squaredTimes(const Vector& g) const override;
  void addBlockTimes(std::span<const int> rows, const double* v, double* image) const override;
  [[nodiscard]] Matrix basis(bool withGroups) const override;

 private:
  [[nodiscard]] const RowMatrix& inverse() const;

  // Σ_i g_i w_i (d_i − a_g)(d_i − a_g)', and for each row w_i (d_i − a_g)' N (d_i − a_g).
  [[nodiscard]] RowMatrix weightedGram(const Vector& g) const;
  [[nodiscard]] Vector quadraticForms(const RowMatrix& n) const;

  EnvelopeCholesky schur_;
  mutable std::optional<RowMatrix> inverse_;
  mutable std::optional<Vector> leverage_;

  // Room for addBlockTimes, which is called for each of very many clusters. The sums and marks are left at zero.
  struct Scratch {
    Vector sums;
    std::vector<char> isReached;
    std::vector<int> groups, places;
    std::vector<double> rightSide;
  };
  mutable Scratch scratch_;
};

}  // namespace manyreg
