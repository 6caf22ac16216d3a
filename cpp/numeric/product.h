// Matrix products by a 4 × 2-vector register kernel, which is faster in WebAssembly than Eigen's.
// An entry's terms are always added in one order, so it does not depend on the other rows and columns.
#pragma once

#include "numeric/matrix.h"

namespace manyreg {

// The columns that the kernel handles at a time. A right factor this wide and row-major is not copied.
constexpr Index kPanelWidth = 48;

// Any Eigen matrix, block or transpose, without its type.
template <class Scalar>
struct StridedView {
  template <class Dense>
  StridedView(Dense&& dense)  // NOLINT(bugprone-forwarding-reference-overload): copies take the member-wise one
      requires requires {
    dense.innerStride();
  } : data(dense.data()),
      rows(dense.rows()),
      cols(dense.cols()),
      rowStep(dense.rowStride()),
      colStep(dense.colStride()) {
  }
  StridedView(Scalar* data, Index rows, Index cols, Index rowStep, Index colStep)
      : data(data), rows(rows), cols(cols), rowStep(rowStep), colStep(colStep) {}

  [[nodiscard]] StridedView transposed() const { return {data, cols, rows, colStep, rowStep}; }
  [[nodiscard]] StridedView block(Index row, Index col, Index height, Index width) const {
    return {data + row * rowStep + col * colStep, height, width, rowStep, colStep};
  }
  Scalar& operator()(Index row, Index col) const { return data[row * rowStep + col * colStep]; }

  Scalar* data;
  Index rows, cols, rowStep, colStep;
};

using Factor = StridedView<const double>;
using Target = StridedView<double>;

// c += sign · a b
void addProduct(Target c, Factor a, Factor b, double sign = 1);

Matrix product(Factor a, Factor b);

// a'a, at about half the cost of the product.
Matrix gram(Factor a);

// y += a x, a x, and a'x. They take far less code than Eigen's versions.
void addTimes(Eigen::Ref<Vector> y, const Columns& a, const Vector& x);
Vector times(const Columns& a, const Vector& x);
Vector transposedTimes(const Columns& a, const Eigen::Ref<const Vector>& x);

}  // namespace manyreg
