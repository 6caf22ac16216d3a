// Absorbs effects by solving the system in S with conjugate gradients, which need only its products with vectors.
// sweep.h defines the symbols. That is fast where the levels mix well, which is where a factorisation fills up.
//
// Levels of one factor are connected if a chain of groups links them. Each connected part has one redundant level, so
// the rank of two factors is exact. Further factors can depend on each other in other ways, of which only nesting is
// noticed.
#pragma once

#include <optional>

#include "fit/factored_effects.h"

namespace manyreg {

class IteratedEffects final : public Absorption {
 public:
  explicit IteratedEffects(Sweep sweep);

  // The arithmetic of one solution, from the number of steps that the levels' distances suggest.
  static double expectedCost(const Sweep& sweep);

  [[nodiscard]] Index rank() const override { return rank_; }
  [[nodiscard]] bool hasExactRank() const override { return factors_.size() <= 2; }
  [[nodiscard]] bool isRedundant(Index column) const override;
  [[nodiscard]] double solutionCost() const override;
  [[nodiscard]] double bytes() const override;
  [[nodiscard]] double variance(const SparseVector& weights) const override;

  // The entries come from a factorisation, which is made when they are first needed.
  [[nodiscard]] bool hasEntries() const override { return FactoredEffects::canHold(*this); }
  [[nodiscard]] const Vector& leverage() const override { return factored().leverage(); }
  [[nodiscard]] Vector squaredTimes(const Vector& g) const override { return factored().squaredTimes(g); }
  void addBlockTimes(std::span<const int> rows, const double* v, double* image) const override {
    factored().addBlockTimes(rows, v, image);
  }
  [[nodiscard]] Matrix basis(bool withGroups) const override { return factored().basis(withGroups); }

 private:
  void findConnectedParts();
  void invertDiagonal();
  [[nodiscard]] const FactoredEffects& factored() const;

  // Throws Unavailable if it does not converge.
  void solveOthers(Eigen::Ref<RowMatrix> columns) const override;
  // These two take a panel of four columns.
  [[nodiscard]] bool iterate(RowMatrix& panel) const;
  void multiply(const RowMatrix& v, RowMatrix& image) const;

  std::vector<int> lastOfPart_;  // for each place, the redundant one of its connected part; itself if it is nested
  Index rank_ = 0;
  Vector levelWeights_;
  Vector inverseDiagonal_;  // of S
  mutable std::optional<FactoredEffects> factored_;
};

}  // namespace manyreg
