#include "numeric/envelope_cholesky.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "numeric/product.h"

namespace manyreg {
namespace {

constexpr Index kPanel = kPanelWidth;

Index firstBlockOf(const RowMatrix& lower, Index top, Index height) {
  Index first = top;
  for (Index i = top; i < top + height; ++i) {
    const double* row = &lower(i, 0);
    first = std::find_if(row, row + first, [](double entry) { return entry != 0; }) - row;
  }
  return first / kPanel * kPanel;
}

// target = a b, where target may be a or b.
void replaceByProduct(Eigen::Ref<RowMatrix> target, Factor a, Factor b) {
  RowMatrix result = RowMatrix::Zero(target.rows(), target.cols());
  addProduct(result, a, b);
  target = result;
}

}  // namespace

EnvelopeCholesky::EnvelopeCholesky(RowMatrix lower, const Vector& smallest) : factor_(std::move(lower)) {
  const Index size = factor_.rows();
  for (Index top = 0; top < size; top += kPanel) {
    const Index height = std::min(kPanel, size - top);
    starts_.push_back(firstBlockOf(factor_, top, height));
    for (Index left = starts_.back(); left <= top; left += kPanel) {
      const Index width = std::min(kPanel, size - left);
      const Index from = std::max(starts_.back(), starts_[left / kPanel]);
      auto block = factor_.block(top, left, height, width);
      addProduct(block, factor_.block(top, from, height, left - from),
                 factor_.block(left, from, width, left - from).transpose(), -1);
      if (left < top) replaceByProduct(block, block, factor_.block(left, left, width, width).transpose());
    }
    factorDiagonalBlock(top, smallest);
  }
}

void EnvelopeCholesky::factorDiagonalBlock(Index top, const Vector& smallest) {
  const Index size = std::min(kPanel, factor_.rows() - top);
  auto block = factor_.block(top, top, size, size);
  RowMatrix inverse = RowMatrix::Zero(size, size);
  for (Index i = 0; i < size; ++i) {
    for (Index j = 0; j < i; ++j) {
      block(i, j) = (block(i, j) - block.row(i).head(j).dot(block.row(j).head(j))) * inverse(j, j);
    }
    const double pivot = block(i, i) - block.row(i).head(i).squaredNorm();
    if (!(pivot > smallest[top + i])) continue;
    ++rank_;
    inverse(i, i) = 1;
    for (Index j = 0; j < i; ++j) inverse.row(i) -= block(i, j) * inverse.row(j);
    inverse.row(i) /= std::sqrt(pivot);
  }
  block = inverse;
}

bool EnvelopeCholesky::skips(Index column) const { return factor_(column, column) == 0; }

void EnvelopeCholesky::solveFrom(Index first, Eigen::Ref<RowMatrix>& columns) const {
  const Index size = factor_.rows();
  const auto panels = static_cast<Index>(starts_.size());
  for (const bool forward : {true, false}) {
    for (Index step = first / kPanel; step < panels; ++step) {
      const Index panel = forward ? step : panels - 1 - step + first / kPanel;
      const Index top = panel * kPanel;
      const Index height = std::min(kPanel, size - top);
      const Index from = std::max(first, starts_[panel]);
      const auto beside = factor_.block(top, from, height, top - from);
      const auto inverse = factor_.block(top, top, height, height);
      auto own = columns.middleRows(top, height);
      auto earlier = columns.middleRows(from, top - from);
      if (forward) {
        addProduct(own, beside, earlier, -1);
        replaceByProduct(own, inverse, own);
      } else {
        replaceByProduct(own, inverse.transpose(), own);
        addProduct(earlier, beside.transpose(), own, -1);
      }
    }
  }
}

RowMatrix EnvelopeCholesky::inverse() const {
  const Index size = factor_.rows();
  RowMatrix result(size, size);
  for (Index left = 0; left < size; left += kPanel) {
    const Index width = std::min(kPanel, size - left);
    RowMatrix columns = RowMatrix::Zero(size, width);
    columns.middleRows(left, width).setIdentity();
    Eigen::Ref<RowMatrix> view = columns;
    solveFrom(left, view);
    result.block(left, left, size - left, width) = columns.bottomRows(size - left);
    result.block(left, left, width, size - left) = columns.bottomRows(size - left).transpose();
  }
  return result;
}

}  // namespace manyreg
