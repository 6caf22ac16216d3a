// QR by blocked Gram–Schmidt. A projection is repeated whenever it cancels much of a column, which keeps Q
// orthonormal to rounding. Unlike a pivoted QR it keeps the columns' order, so the later of two twins is dropped.
#pragma once

#include <functional>
#include <vector>

#include "numeric/matrix.h"

namespace manyreg {

struct Orthonormalized {
  Matrix triangle;          // R, for the kept columns
  std::vector<Index> kept;  // their places in the original matrix
};

// Asked whether to drop a column, given its place, the norm that is left of it, its coordinates in the basis so far,
// and the factor so far (whose triangle is valid in the first kept.size() rows and columns).
using DropRule = std::function<bool(Index column, double remainder, const Vector& coordinates, const Orthonormalized&)>;

// Replaces a by Q. Without a rule, only a column with nothing at all left is dropped.
Orthonormalized orthonormalize(Matrix& a, const DropRule& drop = {});

// The same, dropping each column of which less than `smallest` is left.
void reduceToBasis(Matrix& a, double smallest);

// Removes from v its part in the span of the orthonormal q, and returns that part's coordinates.
Vector projectOut(const Columns& q, Eigen::Ref<Vector> v);

// An orthonormal basis of the vectors that are orthogonal to the orthonormal q.
Matrix complementOf(const Matrix& q);

}  // namespace manyreg
