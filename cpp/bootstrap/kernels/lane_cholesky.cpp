#include "bootstrap/kernels/lane_cholesky.h"

#include <array>

#include "numeric/simd.h"

namespace manyreg {
namespace {

constexpr double kSafePivot = 1e-7;      // of the diagonal entry
constexpr double kSafeDiagonal = 1e-18;  // of the squared coordinates
constexpr Index kLanePairs = 4;

// One row of the factorisation V = LL', or the solve L⁻¹s, for eight lanes: x_b = (x_b − Σ_{k<b} x_k L_bk) / L_bb.
// The diagonal of `lower` holds 1 / L_bb.
[[gnu::noinline]] void substitute(const double* lower, Index count, double* x) {
  for (Index b = 0; b < count; ++b) {
    std::array<Double2, kLanePairs> sum{};
    const double* known = x;
    for (Index k = 0; k < b; ++k, known += kLanes, lower += kLanes) {
#pragma GCC unroll 4
      for (Index v = 0; v < kLanePairs; ++v) sum[v] += load(known + 2 * v) * load(lower + 2 * v);
    }
#pragma GCC unroll 4
    for (Index v = 0; v < kLanePairs; ++v) {
      double* entry = x + b * kLanes + 2 * v;
      store(entry, (load(entry) - sum[v]) * load(lower + 2 * v));
    }
    lower += kLanes;
  }
}

void substituteLanes(const Batch& lower, Index count, double* x) {
  for (Index lane = 0; lane < kLanes; lane += 2 * kLanePairs) substitute(lower.data() + lane, count, x + lane);
}

}  // namespace

Lanes laneWald(Batch& covariance, const Batch& coordinates, Index r) {
  const Lanes smallest = kSafeDiagonal * laneSquares(coordinates);
  for (Index a = 0; a < r; ++a) {
    substituteLanes(covariance, a, &covariance(packedPlace(a, 0), 0));
    auto diagonal = covariance.row(packedPlace(a, a)).array();
    Lanes pivot = diagonal - laneSquares(covariance.middleRows(packedPlace(a, 0), a));
    for (Index lane = 0; lane < kLanes; ++lane) {
      if (!(pivot[lane] > kSafePivot * diagonal[lane] && diagonal[lane] > smallest[lane])) pivot[lane] = kNotANumber;
    }
    diagonal = pivot.sqrt().inverse();
  }
  Batch solved = coordinates.bottomRows(r);
  substituteLanes(covariance, r, solved.data());
  if (r == 1) return solved.row(0).array() * solved.row(0).array().abs();
  return laneSquares(solved);
}

}  // namespace manyreg
