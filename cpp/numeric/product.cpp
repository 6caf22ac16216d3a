#include "numeric/product.h"

#include <algorithm>
#include <array>

#include "numeric/simd.h"

namespace manyreg {
namespace {

constexpr Index kStrip = 4;    // the kernel's rows, and its columns
constexpr Index kDepth = 128;  // a panel this deep stays in the nearest caches

// Adds the product of a packed strip (depth × 4) and `cols` columns of a panel to four rows of c.
[[gnu::noinline]] void addStrip(const double* strip, const double* panel, Index panelStep, Index depth, Index cols,
                                double* c, Index cStep) {
  for (Index col = 0; col < cols; col += kStrip) {
    std::array<Double2, 2 * kStrip> sums{};
    const double* b = panel + col;
#pragma GCC unroll 1
    for (const double *a = strip, *end = strip + depth * kStrip; a != end; a += kStrip, b += panelStep) {
      const Double2 left = load(b);
      const Double2 right = load(b + 2);
#pragma GCC unroll 4
      for (Index i = 0; i < kStrip; ++i) {
        const Double2 factor = splat(a[i]);
        sums[2 * i] += factor * left;
        sums[2 * i + 1] += factor * right;
      }
    }
#pragma GCC unroll 4
    for (Index i = 0; i < kStrip; ++i) {
      double* row = c + i * cStep + col;
      store(row, load(row) + sums[2 * i]);
      store(row + 2, load(row + 2) + sums[2 * i + 1]);
    }
  }
}

// Copies sign · a' into rows of `width` numbers, padded with zeros.
[[gnu::noinline]] void packTransposed(Factor a, double sign, Index width, double* out) {
  if (a.rows < width) std::fill_n(out, a.cols * width, 0.0);
  Index i = 0;
  for (; i + kStrip <= a.rows; i += kStrip) {
    const double* from = &a(i, 0);
    const Index step = a.rowStep;
    double* to = out + i;
    if (step == 1) {
      for (Index k = 0; k < a.cols; ++k, from += a.colStep, to += width) {
        store(to, splat(sign) * load(from));
        store(to + 2, splat(sign) * load(from + 2));
      }
    } else {
      for (Index k = 0; k < a.cols; ++k, from += a.colStep, to += width) {
        store(to, splat(sign) * Double2{from[0], from[step]});
        store(to + 2, splat(sign) * Double2{from[2 * step], from[3 * step]});
      }
    }
  }
  for (; i < a.rows; ++i) {
    for (Index k = 0; k < a.cols; ++k) out[k * width + i] = sign * a(i, k);
  }
}

// b is at most kDepth × kPanelWidth.
void addPanel(Target c, Factor a, Factor b, double sign) {
  std::array<double, kDepth * kPanelWidth> panel;
  std::array<double, kDepth * kStrip> strip;
  std::array<double, kStrip * kPanelWidth> edge;
  const Index width = (b.cols + kStrip - 1) / kStrip * kStrip;
  if (b.colStep != 1 || b.cols != width || b.rowStep > kPanelWidth) {
    packTransposed(b.transposed(), 1, width, panel.data());
    b = {panel.data(), b.rows, b.cols, width, 1};
  }
  for (Index row = 0; row < a.rows; row += kStrip) {
    const Index height = std::min(kStrip, a.rows - row);
    packTransposed(a.block(row, 0, height, a.cols), sign, kStrip, strip.data());
    if (height == kStrip && c.cols == width && c.colStep == 1) {
      addStrip(strip.data(), b.data, b.rowStep, b.rows, width, &c(row, 0), c.rowStep);
      continue;
    }
    std::fill_n(edge.data(), kStrip * width, 0.0);
    addStrip(strip.data(), b.data, b.rowStep, b.rows, width, edge.data(), width);
    for (Index i = 0; i < height; ++i) {
      for (Index j = 0; j < c.cols; ++j) c(row + i, j) += edge[i * width + j];
    }
  }
}

}  // namespace

void addProduct(Target c, Factor a, Factor b, double sign) {
  if (c.colStep != 1 && c.rowStep == 1) {
    const Factor left = b.transposed();
    b = a.transposed();
    a = left;
    c = c.transposed();
  }
  for (Index col = 0; col < c.cols; col += kPanelWidth) {
    const Index width = std::min(kPanelWidth, c.cols - col);
    for (Index k = 0; k < a.cols; k += kDepth) {
      const Index depth = std::min(kDepth, a.cols - k);
      addPanel(c.block(0, col, c.rows, width), a.block(0, k, a.rows, depth), b.block(k, col, depth, width), sign);
    }
  }
}

Matrix product(Factor a, Factor b) {
  Matrix c = Matrix::Zero(a.rows, b.cols);
  addProduct(c, a, b);
  return c;
}

Matrix gram(Factor a) {
  const Index size = a.cols;
  const Index band = size > 2 * kPanelWidth ? kPanelWidth : 24;
  Matrix c = Matrix::Zero(size, size);
  for (Index row = 0; row < size; row += band) {
    const Index height = std::min(band, size - row);
    addProduct(c.block(row, 0, height, row + height), a.block(0, row, a.rows, height).transposed(),
               a.block(0, 0, a.rows, row + height));
  }
  for (Index col = 1; col < size; ++col) c.col(col).head(col) = c.row(col).head(col).transpose();
  return c;
}

}  // namespace manyreg
