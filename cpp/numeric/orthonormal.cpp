#include "numeric/orthonormal.h"

#include <algorithm>

#include "numeric/product.h"
#include "numeric/random.h"

namespace manyreg {
namespace {

constexpr double kSafeShare = 0.5;  // Kahan's rule: one projection is enough if half of the squared norm is left
constexpr double kLargeLoss = 1.0 / 64;
constexpr int kMostPasses = 4;

// Removes from the panel its part in the span of q, and adds that part's coordinates to `coordinates`.
void projectPanel(const Columns& q, Eigen::Ref<Matrix> panel, Eigen::Ref<Matrix> coordinates) {
  if (q.cols() == 0) return;
  for (int pass = 0; pass < kMostPasses; ++pass) {
    const Vector before = panel.colwise().squaredNorm();
    RowMatrix step = RowMatrix::Zero(q.cols(), panel.cols());
    addProduct(step, q.transpose(), panel);
    addProduct(panel, q, step, -1);
    coordinates += step;
    const Vector after = panel.colwise().squaredNorm();
    if ((after.array() >= kSafeShare * before.array()).all()) return;
  }
}

// Orthonormalizes the columns of a from `first` on; those before it are orthonormal already.
Orthonormalized extendBasis(Matrix& a, Index first, const DropRule& drop) {
  const Index size = std::min(a.rows(), a.cols());
  const Index panelWidth = a.cols() > 4 * kPanelWidth ? kPanelWidth : 12;
  Orthonormalized factor{Matrix::Zero(size, size), {}};
  Index rank = first;
  for (Index start = first; start < a.cols() && rank < size; start += panelWidth) {
    const Index width = std::min(panelWidth, a.cols() - start);
    const Index earlier = rank;
    Matrix onEarlier = Matrix::Zero(earlier, width);
    projectPanel(a.leftCols(earlier), a.middleCols(start, width), onEarlier);
    for (Index j = 0; j < width && rank < size; ++j) {
      auto column = a.col(start + j);
      const double before = column.squaredNorm();
      Vector coordinates(rank);
      coordinates.head(earlier) = onEarlier.col(j);
      coordinates.tail(rank - earlier) = projectOut(a.middleCols(earlier, rank - earlier), column);
      // Cancellation inside the panel magnifies what rounding left along the earlier columns.
      if (earlier > 0 && column.squaredNorm() < kLargeLoss * before) {
        coordinates += projectOut(a.leftCols(rank), column);
      }
      const double remainder = column.norm();
      if ((drop && drop(start + j, remainder, coordinates, factor)) || !(remainder > 0)) continue;
      a.col(rank) = column / remainder;
      factor.triangle.col(rank).head(rank) = coordinates;
      factor.triangle(rank, rank) = remainder;
      factor.kept.push_back(start + j);
      ++rank;
    }
  }
  if (rank < a.cols()) a.conservativeResize(Eigen::NoChange, rank);
  if (rank < size) factor.triangle.conservativeResize(rank, rank);
  return factor;
}

}  // namespace

// NOLINTNEXTLINE(performance-unnecessary-value-param): v is a view, which addTimes writes through
Vector projectOut(const Columns& q, Eigen::Ref<Vector> v) {
  Vector coordinates = Vector::Zero(q.cols());
  double before = v.squaredNorm();
  for (int pass = 0; pass < kMostPasses && q.cols() > 0; ++pass) {
    const Vector step = transposedTimes(q, v);
    addTimes(v, q, -step);
    coordinates += step;
    const double after = v.squaredNorm();
    if (after >= kSafeShare * before) break;
    before = after;
  }
  return coordinates;
}

Orthonormalized orthonormalize(Matrix& a, const DropRule& drop) { return extendBasis(a, 0, drop); }

void reduceToBasis(Matrix& a, double smallest) {
  orthonormalize(a, [=](Index, double rest, const Vector&, const Orthonormalized&) { return rest < smallest; });
}

Matrix complementOf(const Matrix& q) {
  Matrix full(q.rows(), q.rows());
  full.leftCols(q.cols()) = q;
  RandomStream stream(0);  // random columns are independent of any q
  for (Index i = q.size(); i < full.size(); ++i) full(i) = stream.uniform() - 0.5;
  extendBasis(full, q.cols(), {});
  return full.rightCols(full.cols() - q.cols());
}

}  // namespace manyreg
