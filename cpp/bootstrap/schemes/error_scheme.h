// How a bootstrap draws its errors. Each block of 64 rows of each draw has its own random stream, so any part of any
// draw can be made at any time, by any worker.
#pragma once

#include <algorithm>

#include "fit/space.h"
#include "numeric/product.h"
#include "numeric/random.h"

namespace manyreg {

constexpr Index kBlockRows = 64;
constexpr Index kLanes = kPanelWidth;  // draws in a batch

// Rows by draws.
using Batch = Eigen::Matrix<double, Eigen::Dynamic, kLanes, Eigen::RowMajor>;
using Lanes = Eigen::Array<double, 1, kLanes>;

class ErrorScheme {
 public:
  ErrorScheme(Index size, RandomKey key) : size_(size), key_(key) {}
  virtual ~ErrorScheme() = default;

  [[nodiscard]] Index size() const { return size_; }
  [[nodiscard]] Vector draw(Index number) const;

  // One block of the kLanes draws from `firstDraw`, as rows of a Batch.
  virtual void fillBatch(Index firstDraw, Index block, double* out) const;

 protected:
  virtual void fillBlock(Index draw, Index block, double* out, Index stride) const = 0;

  [[nodiscard]] Index rowsIn(Index block) const { return std::min(kBlockRows, size_ - block * kBlockRows); }
  [[nodiscard]] RandomStream stream(Index draw, Index block) const {
    return RandomStream(subkey(subkey(key_, draw), block));
  }

 private:
  Index size_;
  RandomKey key_;
};

// Passes over a batch of draws, a stretch of rows at a time. Tall data is drawn again on each pass instead of stored.
class BatchRows {
 public:
  static constexpr Index kStretch = 2 * kBlockRows;
  using Rows = Eigen::Map<const Batch>;

  explicit BatchRows(const ErrorScheme& scheme);

  [[nodiscard]] Index size() const { return scheme_.size(); }

  // Calls visit(firstRow, rows).
  template <class Visit>
  void forEach(Index firstDraw, const Visit& visit) {
    for (Index row = 0; row < scheme_.size(); row += kStretch) visit(row, stretch(firstDraw, row));
  }

  // The stretches of a new batch must be asked for in order.
  Rows stretch(Index firstDraw, Index row);

  // Feeds the batch to a projection, and gives each draw's |Pu|².
  Lanes project(Index firstDraw, Projection& projection);

  // loadings' · (the batch)
  Batch project(Index firstDraw, const Columns& loadings);

 private:
  const ErrorScheme& scheme_;
  bool stored_;
  Index held_ = -1;
  Batch buffer_;
};

inline ConstRowBlock blockOf(const BatchRows::Rows& rows) { return {rows.data(), rows.rows(), kLanes}; }

// The stretch from `row`, less its projection; the part along the last `spared` columns stays.
void residualsOf(const Projection& projection, Index row, const BatchRows::Rows& errors, Index spared,
                 Batch& residuals);

// The inner product in each lane, and the sum of squares.
Lanes laneProducts(const Eigen::Ref<const Batch>& a, const Eigen::Ref<const Batch>& b);
inline Lanes laneSquares(const Eigen::Ref<const Batch>& rows) { return laneProducts(rows, rows); }

}  // namespace manyreg
