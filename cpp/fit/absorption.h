// The projection P on the dummies D of some factors. sweep.h defines the symbols. The kinds of absorption differ in how
// they solve the system in S, and in what else they can give.
#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "fit/sweep.h"
#include "numeric/iterative.h"

namespace manyreg {

// Pairs of a place and its value.
using SparseVector = std::vector<std::pair<int, double>>;

class Absorption : public Sweep {
 public:
  explicit Absorption(Sweep sweep) : Sweep(std::move(sweep)) {}
  virtual ~Absorption() = default;

  [[nodiscard]] virtual Index rank() const = 0;
  // Whether the column depends on the others, so that its coefficient is held at zero.
  [[nodiscard]] virtual bool isRedundant(Index column) const = 0;

  // The arithmetic of one solution in S, and the memory that it keeps.
  [[nodiscard]] virtual double solutionCost() const = 0;
  [[nodiscard]] virtual double bytes() const = 0;

  // Every kind projects.

  // Sums D'v become coefficients c, a solution of D'Dc = sums.
  void solve(RowMatrix& sums) const;
  // Removes from each column v its projection Dc, and returns the c.
  Matrix projectOut(Eigen::Ref<Matrix> vectors) const;  // NOLINT(modernize-use-nodiscard): c is often not wanted
  // c'(D'D)⁻c, for weights c on the columns.
  [[nodiscard]] virtual double variance(const SparseVector& weights) const = 0;

  // The rest read entries of P. They throw Unavailable unless `hasEntries`.
  [[nodiscard]] virtual bool hasEntries() const = 0;

  // diag(P)
  [[nodiscard]] virtual const Vector& leverage() const = 0;
  // (P∘P)g, where ∘ multiplies entry by entry.
  [[nodiscard]] virtual Vector squaredTimes(const Vector& g) const = 0;
  // The block of P on these rows.
  [[nodiscard]] virtual LinearMap block(std::span<const int> rows) const = 0;
  // An orthonormal basis of the span of D, or of its part that is orthogonal to the groups' dummies.
  [[nodiscard]] virtual Matrix basis(bool withGroups) const = 0;

 private:
  // Replaces each column b by a solution of Sx = b.
  virtual void solveOthers(Eigen::Ref<RowMatrix> columns) const = 0;
};

using SharedAbsorption = std::shared_ptr<const Absorption>;

// Null without factors. `rootWeights` is empty without weights.
SharedAbsorption absorb(std::vector<SharedGrouping> factors, Vector rootWeights = {});

}  // namespace manyreg
