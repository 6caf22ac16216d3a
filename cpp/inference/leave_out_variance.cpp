#include "inference/leave_out_variance.h"

#include <cmath>
#include <vector>

#include "numeric/product.h"
#include "numeric/simd.h"

namespace manyreg {
namespace {

// Determinants of M's blocks that count as zero.
constexpr double kZeroPair = 1e-4;
constexpr double kZeroTriple = 1e-6;

// What row i's sum needs of every other row j. Row i itself has harmless entries with no weight.
struct RowTerms {
  Vector column;    // M_ij
  Vector slope;     // t_j = M_ij / M_ii
  Vector diagonal;  // N_jj
  Vector residual;  // û_j without row i: û_j − t_j û_i
  Vector shift;     // t_j times that
  Vector y;         // ẏ_j
  Vector product;   // (U_ij − V_ij²) / N_jj
  Vector v;         // V_ij
  double own;       // e_i, with row i alone left out
  double slack;     // M_ii
};

// Σ weight · e_i,−jk, and the total weight of the terms that must use ẏ_i in place of that residual.
struct Sums {
  double residuals = 0;
  double biased = 0;
};

// The same code gives one pair, or two at a time. The weight covers both (j, k) and (k, j).
template <class Real>
struct Pair {
  template <class Read>
  Pair(const RowTerms& t, Index j, Real mjk, const Read& atK) {
    const Real n = mjk - t.column[j] * atK(t.slope);
    determinant = t.diagonal[j] * atK(t.diagonal) - n * n;
    weight = atK(t.y) * ((t.product[j] + atK(t.product)) * n + 2 * t.v[j] * atK(t.v));
    const Real crossed = t.slope[j] * atK(t.residual) + t.residual[j] * atK(t.slope);
    residual = t.own - (t.shift[j] * atK(t.diagonal) + t.diagonal[j] * atK(t.shift) - n * crossed) / determinant;
  }

  Real determinant;  // D_ijk / M_ii
  Real weight;       // but for the factor ẏ_j
  Real residual;     // e_i,−jk
};

// Sums over k from `first` to `end`, an even number of them. False if some triple needs a fall-back.
[[gnu::noinline]] bool sumRegularPairs(const RowTerms& t, Index j, const double* m, Index first, Index end,
                                       double& sum) {
  const double smallest = kZeroTriple / t.slack;
  Double2 total = splat(0);
  decltype(total < smallest) singular{};
  for (Index k = first; k < end; k += 2) {
    const Pair<Double2> pair(t, j, load(m + k), [k](const Vector& values) { return load(values.data() + k); });
    total += pair.weight * pair.residual;
    singular |= pair.determinant < smallest;
  }
  sum = total[0] + total[1];
  return (singular[0] | singular[1]) == 0;
}

bool pairIsZero(const RowTerms& t, Index j) { return t.slack * t.diagonal[j] < kZeroPair; }

double leaveTwoOut(const RowTerms& t, Index j) { return t.own - t.shift[j] / t.diagonal[j]; }

// Adds the terms (j, k) and (k, j), with the fall-backs for groups of two and three rows.
void addAnyPair(const RowTerms& t, Index j, Index k, const Matrix& m, Sums& sums) {
  const Pair<double> pair(t, j, m(k, j), [k](const Vector& values) { return values[k]; });
  const bool canLeaveEither = !pairIsZero(t, j) && !pairIsZero(t, k);
  if (t.slack * pair.determinant >= kZeroTriple) {
    sums.residuals += t.y[j] * pair.weight * pair.residual;
  } else if (canLeaveEither && m(j, j) * m(k, k) - square(m(k, j)) < kZeroPair) {
    const double n = m(k, j) - t.column[j] * t.slope[k];
    for (const Index left : {j, k}) {
      sums.residuals += t.y[j] * t.y[k] * (t.product[left] * n + t.v[j] * t.v[k]) * leaveTwoOut(t, left);
    }
  } else {
    sums.biased += t.y[j] * pair.weight;
  }
}

// Adds the terms (j, k) for k from `first` to `end`.
void addPairs(const RowTerms& t, Index j, Index first, Index end, const Matrix& m, Sums& sums) {
  const Index even = first + (end - first) / 2 * 2;
  double sum = 0;
  if (sumRegularPairs(t, j, &m(0, j), first, even, sum)) {
    sums.residuals += t.y[j] * sum;
    first = even;
  }
  for (Index k = first; k < end; ++k) addAnyPair(t, j, k, m, sums);
}

}  // namespace

LeaveOutVariance::LeaveOutVariance(const Hypothesis& hypothesis)
    : hypothesis_(hypothesis), residualMaker_(-gram(hypothesis.ordered().columns().transpose())) {
  residualMaker_.diagonal().array() += 1;
  slack_ = residualMaker_.diagonal();
  ratio_ = rowSquares(hypothesis.z()).cwiseQuotient(slack_);
}

LeaveOutVariance::Part LeaveOutVariance::ofRow(Index i, const Response& response) const {
  const Index n = hypothesis_.n();
  RowTerms t;
  t.slack = slack_[i];
  t.own = response.residuals[i] / t.slack;
  t.column = residualMaker_.col(i);
  t.slope = t.column / t.slack;
  t.diagonal = slack_ - t.column.cwiseProduct(t.slope);
  t.residual = response.residuals - response.residuals[i] * t.slope;
  t.shift = t.slope.cwiseProduct(t.residual);
  t.y = response.centred;
  t.v = t.column.array() * (ratio_[i] - ratio_.array());
  const Vector tested = times(hypothesis_.z(), hypothesis_.z().row(i));  // B_ij
  Vector productWeight =                                                 // U_ij − V_ij²
      2 * (tested.array() - t.column.array() * (ratio_[i] + ratio_.array()) / 2).square() - t.v.array().square();
  productWeight[i] = 0;

  Sums sums;
  t.product.setZero(n);
  for (Index j = 0; j < n; ++j) {
    if (j == i) continue;
    const double weight = square(t.y[j]) * (productWeight[j] + square(t.v[j]));  // the term k = j
    if (pairIsZero(t, j)) {
      sums.biased += weight;
    } else {
      sums.residuals += weight * leaveTwoOut(t, j);
      t.product[j] = productWeight[j] / t.diagonal[j];
    }
  }
  for (Index j = 0; j < n; ++j) {
    if (j == i) continue;
    if (j < i) addPairs(t, j, j + 1, i, residualMaker_, sums);
    addPairs(t, j, std::max(i, j) + 1, n, residualMaker_, sums);
  }

  const double y = t.y[i];
  return {y * sums.residuals + y * y * std::max(sums.biased, 0.0),
          y * y * (productWeight.cwiseMax(0).dot(t.y.cwiseAbs2()) + square(t.v.dot(t.y)))};
}

}  // namespace manyreg
