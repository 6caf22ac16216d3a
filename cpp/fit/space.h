// The span of a model's columns, known through its projection
//   P = P_effects + Σ_j sign_j q_j q_j'.
// Absorbed effects are optional, and the dense columns q_j are orthonormal and orthogonal to them. A column with the
// sign −1 instead lies inside the rest and is taken out of it, which is how a restriction on absorbed levels is held.
#pragma once

#include <memory>
#include <optional>

#include "fit/absorption.h"

namespace manyreg {

// A row with 1 − h below this is fitted exactly.
constexpr double kFullLeverage = 1e-10;

// Copies share their columns, and their leverages once those are computed.
class Space {
 public:
  Space() = default;
  explicit Space(Matrix columns, SharedAbsorption effects = nullptr);

  [[nodiscard]] Index rows() const { return columns_->rows(); }
  [[nodiscard]] Index rank() const;
  // Whether the dense columns are the whole of it.
  [[nodiscard]] bool isDense() const { return effects_ == nullptr; }
  [[nodiscard]] const SharedAbsorption& effects() const { return effects_; }
  [[nodiscard]] Columns columns() const { return columns_->leftCols(signs_.size()); }
  [[nodiscard]] const Vector& signs() const { return signs_; }
  [[nodiscard]] bool hasNegatives() const { return signs_.sum() < real(signs_.size()); }
  // The arithmetic, for each row, of projecting one vector.
  [[nodiscard]] double costPerRow() const;
  // The arithmetic of `squaredTimes`.
  [[nodiscard]] double squaredCost() const;

  // The arithmetic of making every cluster's `block`, and multiplying by it a few times.
  [[nodiscard]] double blocksCost(const Grouping& clusters) const;

  // The memory that projections on it take.
  [[nodiscard]] double bytes() const;

  // The rank of the absorbed factors that lie within these groups, or 1 for their constant.
  [[nodiscard]] Index rankWithin(const Grouping& groups) const;

  [[nodiscard]] Space withoutLast(Index count) const;
  // The same space, with these orthonormal vectors of it as its last columns.
  [[nodiscard]] Space endingWith(const Matrix& directions) const;

  // The same space with dense columns in place of its effects; none if that takes more than `mostColumns` or is past
  // the limits. Given clusters that each hold whole groups of the swept factor, those groups are left out and only
  // count in the rank. That serves vectors whose part in each cluster is orthogonal to them, as residuals are.
  [[nodiscard]] std::optional<Space> writtenOut(const Grouping* clusters = nullptr,
                                                double mostColumns = kInfinity) const;
  // How many dense columns that takes; none if it is past the limits.
  [[nodiscard]] std::optional<Index> widthWrittenOut(const Grouping* clusters = nullptr) const;

  // Replaces v by (I − P)v.
  void projectOut(Eigen::Ref<Vector> v) const;
  // Pv
  [[nodiscard]] Vector fitted(const Vector& v) const;
  // Whether it can give the entries of P, as the rest do. They throw Unavailable otherwise.
  [[nodiscard]] bool hasEntries() const { return !effects_ || effects_->hasEntries(); }

  // h = diag(P)
  [[nodiscard]] const Vector& leverage() const;
  // (P∘P)g, where ∘ multiplies entry by entry.
  [[nodiscard]] Vector squaredTimes(const Vector& g) const;
  // The block of P on these rows, which must outlive it.
  [[nodiscard]] LinearMap block(std::span<const int> rows) const;
  // The same for one product, with nothing allocated. Both vectors have an entry for each of the rows.
  void blockTimes(std::span<const int> rows, const double* v, double* image) const;

 private:
  std::shared_ptr<const Matrix> columns_;
  Vector signs_;
  SharedAbsorption effects_;
  Index leftOutRank_ = 0;
  std::shared_ptr<Vector> leverage_;
};

// Projects several vectors at once. Their rows are passed in stretches, so that tall ones need not be stored.
class Projection {
 public:
  Projection(const Space& space, Index width) : space_(space), width_(width) {}

  // Call `start`, `add` for every stretch, and `finish`, which gives each vector's |Pv|².
  void start();
  void add(Index first, const ConstRowBlock& block);
  Eigen::RowVectorXd finish();

  // sign_j q_j'v, one row for each dense column.
  [[nodiscard]] const RowMatrix& coordinates() const { return coordinates_; }
  // Subtracts Pv from a stretch, but not its part along the last `spared` columns.
  void subtractFrom(Index first, RowBlock block, Index spared = 0) const;

  // All of that, for vectors that are held whole.
  void projectOut(RowMatrix& vectors);

 private:
  const Space& space_;
  Index width_;
  RowMatrix coordinates_;
  RowMatrix sums_;
  RowMatrix coefficients_;
};

}  // namespace manyreg
