// With one restriction, unit g's score is own_g ε_g − cross_g c, where c = loadings' ε. So the robust variance is
//   Σ own_g² ε_g² − 2 c'(cross' diag(own) ε) + c'(cross' cross) c.
// Flipping signs leaves the first term alone, and the rest needs only sums that are linear in the signs.
#include <array>
#include <cmath>
#include <vector>

#include "bootstrap/unit_scores.h"
#include "bootstrap/wald_statistic.h"
#include "numeric/simd.h"

namespace manyreg {
namespace {

constexpr Index kVectors = 5;
constexpr Index kSums = 2 * kVectors;  // that are looked up together
constexpr Index kGroupRows = 4;
constexpr Index kPatterns = 16;
constexpr Index kGroups = kBlockRows / kGroupRows;
constexpr Index kTableSize = kGroups * kPatterns * kSums;  // for one block and one set of sums
constexpr double kSafeDifference = 1e-5;
constexpr Index kMostColumns = 64;
constexpr double kMostCells = 5e5;  // units × columns: 32 MB of tables

using Flips = std::array<std::uint64_t, kLanes>;

// Adds one block's part to kSums sums of each lane. The lanes' sums are `stride` apart.
[[gnu::noinline]] void addBlock(const double* table, const Flips& flips, double* sums, Index stride) {
  for (const std::uint64_t bits : flips) {
    std::array<Double2, kVectors> total{};
    std::uint64_t rest = bits;
#pragma GCC unroll 1
    for (const double *group = table, *end = table + kTableSize; group != end; group += kPatterns * kSums) {
      const double* entry = group + static_cast<std::uint32_t>(rest & (kPatterns - 1)) * kSums;
      rest >>= kGroupRows;
#pragma GCC unroll 5
      for (Index v = 0; v < kVectors; ++v) total[v] += load(entry + 2 * v);
    }
#pragma GCC unroll 5
    for (Index v = 0; v < kVectors; ++v) store(sums + 2 * v, load(sums + 2 * v) + total[v]);
    sums += stride;
  }
}

class SignTableKernel : public Kernel {
 public:
  SignTableKernel(const SignFlips& scheme, const UnitScores& units)
      : scheme_(scheme),
        k_(units.cross(0).cols()),
        m_(units.loadings().cols()),
        blocks_((scheme.size() + kBlockRows - 1) / kBlockRows),
        sets_((m_ + k_ + kSums - 1) / kSums),
        sums_(sets_ * kSums, kLanes),
        constant_(units.own().squaredNorm()),
        quadratic_(gram(units.cross(0))) {
    Matrix loadings = Matrix::Zero(blocks_ * kBlockRows, sets_ * kSums);
    loadings.topLeftCorner(scheme.size(), m_) = units.loadings();
    loadings.block(0, m_, scheme.size(), k_) = units.own().col(0).asDiagonal() * units.cross(0);
    tabulate(loadings);
  }

  Lanes run(Index firstDraw) override {
    sums_.setZero();
    Flips flips{};
    const double* table = tables_.data();
    for (Index block = 0; block < blocks_; ++block) {
      for (Index lane = 0; lane < kLanes; ++lane) flips[lane] = scheme_.flips(firstDraw + lane, block);
      for (Index set = 0; set < sets_; ++set, table += kTableSize)
        addBlock(table, flips, &sums_(set * kSums, 0), sums_.rows());
    }
    const Batch sums = sums_;
    Batch terms = -2 * sums.middleRows(m_, k_);
    addProduct(terms, quadratic_, sums.topRows(k_));
    Lanes variance = Lanes::Constant(constant_);
    for (Index j = 0; j < k_; ++j) variance += sums.row(j).array() * terms.row(j).array();
    for (double& value : variance) {
      if (!(value > kSafeDifference * constant_)) value = kNotANumber;
    }
    const Lanes tested = sums.row(m_ - 1);
    return tested * tested.abs() / variance;
  }

 private:
  // A pattern differs from the one without its highest bit by twice that row.
  void tabulate(const Matrix& loadings) {
    tables_.resize(kSums, blocks_ * sets_ * kGroups * kPatterns);
    Index entry = 0;
    for (Index block = 0; block < blocks_; ++block) {
      for (Index set = 0; set < sets_; ++set) {
        for (Index group = 0; group < kGroups; ++group, entry += kPatterns) {
          const Eigen::Matrix<double, kSums, kGroupRows> rows =
              loadings.block<kGroupRows, kSums>(block * kBlockRows + group * kGroupRows, set * kSums).transpose();
          tables_.col(entry) = rows.rowwise().sum();
          for (Index row = 0, known = 1; row < kGroupRows; ++row, known *= 2) {
            for (Index p = 0; p < known; ++p)
              tables_.col(entry + known + p) = tables_.col(entry + p) - 2 * rows.col(row);
          }
        }
      }
    }
  }

  const SignFlips& scheme_;
  Index k_, m_, blocks_, sets_;
  Matrix sums_;  // c, then cross' diag(own) ε
  double constant_;
  Matrix quadratic_;
  Eigen::Matrix<double, kSums, Eigen::Dynamic> tables_;
};

}  // namespace

std::unique_ptr<Kernel> makeSignTableKernel(const ErrorScheme& scheme, const Sandwich& sandwich,
                                            const Vector* clusterScale) {
  const auto* signs = dynamic_cast<const SignFlips*>(&scheme);
  const Index m = sandwich.basis().m();
  const bool pays = m <= kMostColumns && 2 * m <= scheme.size() && real(scheme.size()) * real(m) <= kMostCells;
  if (signs == nullptr || sandwich.basis().r > 1 || !pays) return nullptr;
  return std::make_unique<SignTableKernel>(
      *signs, UnitScores(sandwich, clusterScale != nullptr ? *clusterScale : signs->scale()));
}

}  // namespace manyreg
