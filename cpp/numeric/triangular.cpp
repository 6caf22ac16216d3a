#include "numeric/triangular.h"

#include <algorithm>

#include "numeric/product.h"

namespace manyreg {

Vector solveUpper(const Columns& upper, Vector b) {
  for (Index j = b.size() - 1; j >= 0; --j) b.head(j) -= (b[j] /= upper(j, j)) * upper.col(j).head(j);
  return b;
}

Vector solveTransposedUpper(const Columns& upper, Vector b) {
  for (Index j = 0; j < b.size(); ++j) b[j] = (b[j] - upper.col(j).head(j).dot(b.head(j))) / upper(j, j);
  return b;
}

Vector solveLower(const Columns& lower, Vector b) {
  for (Index j = 0; j < b.size(); ++j) {
    const Index below = b.size() - j - 1;
    b.tail(below) -= (b[j] /= lower(j, j)) * lower.col(j).tail(below);
  }
  return b;
}

// By blocks of columns: the part above a diagonal block D is −(the inverse so far) · (that part of R) · D⁻¹.
Matrix invertTriangle(const Matrix& upper) {
  const Index size = upper.rows();
  Matrix inverse = Matrix::Zero(size, size);
  for (Index start = 0; start < size; start += kPanelWidth) {
    const Index width = std::min(kPanelWidth, size - start);
    for (Index j = 0; j < width; ++j) {
      inverse.col(start + j).segment(start, j + 1) =
          solveUpper(upper.block(start, start, j + 1, j + 1), Vector::Unit(j + 1, j));
    }
    const Matrix scaled = product(upper.block(0, start, start, width), inverse.block(start, start, width, width));
    for (Index row = 0; row < start; row += kPanelWidth) {
      addProduct(inverse.block(row, start, kPanelWidth, width), inverse.block(row, row, kPanelWidth, start - row),
                 scaled.bottomRows(start - row), -1);
    }
  }
  return inverse;
}

}  // namespace manyreg
