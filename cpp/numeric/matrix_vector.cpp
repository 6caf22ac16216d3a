// Products of a matrix and a vector, four columns at a time.
#include <algorithm>
#include <array>

#include "numeric/product.h"
#include "numeric/simd.h"

namespace manyreg {
namespace {

constexpr Index kColumns = 4;
constexpr Index kRowsAtOnce = 1024;  // so that a tall vector is read from memory only once

// y += Σ factors_j · column j
template <Index Count>
[[gnu::noinline]] void addColumns(const double* a, Index step, const double* factors, Index rows, double* y) {
  std::array<Double2, Count> scale{};
#pragma GCC unroll 4
  for (Index j = 0; j < Count; ++j) scale[j] = splat(factors[j]);
  for (Index i = 0; i + 1 < rows; i += 2) {
    Double2 sum = load(y + i);
#pragma GCC unroll 4
    for (Index j = 0; j < Count; ++j) sum += scale[j] * load(a + j * step + i);
    store(y + i, sum);
  }
  for (Index j = 0; j < Count && rows % 2 == 1; ++j) y[rows - 1] += factors[j] * a[j * step + rows - 1];
}

// dots_j += column j · x
template <Index Count>
[[gnu::noinline]] void addDots(const double* a, Index step, const double* x, Index rows, double* dots) {
  std::array<Double2, Count> sums{};
  for (Index i = 0; i + 1 < rows; i += 2) {
#pragma GCC unroll 4
    for (Index j = 0; j < Count; ++j) sums[j] += load(x + i) * load(a + j * step + i);
  }
#pragma GCC unroll 4
  for (Index j = 0; j < Count; ++j) {
    dots[j] += sums[j][0] + sums[j][1] + (rows % 2 == 1 ? x[rows - 1] * a[j * step + rows - 1] : 0);
  }
}

// Calls visit(firstRow, rows, firstColumn, isFourColumns) over the matrix.
template <class Visit>
void forEachTile(const Factor& a, const Visit& visit) {
  for (Index row = 0; row < a.rows; row += kRowsAtOnce) {
    for (Index col = 0; col < a.cols;) {
      const bool isWide = col + kColumns <= a.cols;
      visit(row, std::min(kRowsAtOnce, a.rows - row), col, isWide);
      col += isWide ? kColumns : 1;
    }
  }
}

}  // namespace

void addTimes(Eigen::Ref<Vector> y, const Columns& a, const Vector& x) {
  const Factor view = a;
  forEachTile(view, [&](Index row, Index rows, Index col, bool isWide) {
    (isWide ? addColumns<kColumns> : addColumns<1>)(&view(row, col), view.colStep, &x[col], rows, &y[row]);
  });
}

Vector times(const Columns& a, const Vector& x) {
  Vector y = Vector::Zero(a.rows());
  addTimes(y, a, x);
  return y;
}

Vector transposedTimes(const Columns& a, const Eigen::Ref<const Vector>& x) {
  const Factor view = a;
  Vector dots = Vector::Zero(a.cols());
  forEachTile(view, [&](Index row, Index rows, Index col, bool isWide) {
    (isWide ? addDots<kColumns> : addDots<1>)(&view(row, col), view.colStep, x.data() + row, rows, &dots[col]);
  });
  return dots;
}

}  // namespace manyreg
