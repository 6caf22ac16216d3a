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
  // Otherwise it may be too high.
  [[nodiscard]] virtual bool hasExactRank() const { return true; }
  // Whether the column depends on the others, so that its coefficient is held at zero.
  [[nodiscard]] virtual bool isRedundant(Index column) const = 0;

  // The arithmetic of one solution in S, and the memory that it keeps.
  [[nodiscard]] virtual double solutionCost() const = 0;
  [[nodiscard]] virtual double bytes() const = 0;

  // Every kind projects.

  // Sums D'v become coefficients c, a solution of D'Dc = sums.
  void solve(RowMatrix& sums) const;
  // Removes from each vector v its projection Dc, and returns the c as columns.
  Matrix projectOut(std::span<double* const> vectors) const;  // NOLINT(modernize-use-nodiscard): c is often not wanted
  void projectOut(Eigen::Ref<Vector> v) const {
    double* const data = v.data();
    projectOut(std::span(&data, 1));
  }
  // c'(D'D)⁻c, for weights c on the columns.
  [[nodiscard]] virtual double variance(const SparseVector& weights) const = 0;

  // The rest read entries of P. They throw Unavailable unless `hasEntries`.
  [[nodiscard]] virtual bool hasEntries() const = 0;

  // diag(P)
  [[nodiscard]] virtual const Vector& leverage() const = 0;
  // (P∘P)g, where ∘ multiplies entry by entry.
  [[nodiscard]] virtual Vector squaredTimes(const Vector& g) const = 0;
  // image += the block of P on these rows, times v. Both vectors have an entry for each of the rows.
  virtual void addBlockTimes(std::span<const int> rows, const double* v, double* image) const = 0;
  // An orthonormal basis of the span of D, or of its part that is orthogonal to the groups' dummies.
  [[nodiscard]] virtual Matrix basis(bool withGroups) const = 0;

 private:
  // Replaces each column b by a solution of Sx = b.
  virtual void solveOthers(Eigen::Ref<RowMatrix> columns) const = 0;
};

using SharedAbsorption = std::shared_ptr<const Absorption>;

// The kind that is expected to be faster. Null without factors. `rootWeights` is empty without weights.
SharedAbsorption absorb(std::vector<SharedGrouping> factors, Vector rootWeights = {});

}  // namespace manyreg
