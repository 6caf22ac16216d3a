#include "bootstrap/signed_sums.h"

#include <array>

#include "numeric/simd.h"

namespace manyreg {
namespace {

constexpr Index kVectors = 5;
constexpr Index kSums = 2 * kVectors;  // in a set
constexpr Index kGroupRows = 4;
constexpr Index kPatterns = 16;
constexpr Index kGroups = kBlockRows / kGroupRows;
constexpr Index kTableSize = kGroups * kPatterns * kSums;  // for one block and one set
constexpr Index kMostColumns = 64;
constexpr double kMostCells = 5e5;  // units × columns: 32 MB of tables

using Flips = std::array<std::uint64_t, kLanes>;

// Adds one block's part to kSums sums of each lane. The lanes' sums are `stride` apart.
[[gnu::noinline]] void addBlock(const double* table, Index groups, const Flips& flips, double* sums, Index stride) {
  for (const std::uint64_t bits : flips) {
    std::array<Double2, kVectors> total{};
    std::uint64_t rest = bits;
#pragma GCC unroll 1
    for (const double *group = table, *end = table + groups * kPatterns * kSums; group != end;
         group += kPatterns * kSums) {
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

}  // namespace

// A pattern differs from the one without its highest bit by twice that row.
SignedSums::SignedSums(const SignFlips& scheme, const Matrix& loadings)
    : scheme_(scheme),
      blocks_((scheme.size() + kBlockRows - 1) / kBlockRows),
      sets_((loadings.cols() + kSums - 1) / kSums),
      tables_(kSums, blocks_ * sets_ * kGroups * kPatterns),
      sums_(sets_ * kSums, kLanes) {
  Matrix padded = Matrix::Zero(blocks_ * kBlockRows, sets_ * kSums);
  padded.topLeftCorner(loadings.rows(), loadings.cols()) = loadings;
  const auto entryAt = [&](Index entry) { return tables_.block<kSums, 1>(0, entry); };
  Index entry = 0;
  for (Index block = 0; block < blocks_; ++block) {
    for (Index set = 0; set < sets_; ++set) {
      for (Index group = 0; group < kGroups; ++group, entry += kPatterns) {
        const Eigen::Matrix<double, kSums, kGroupRows> rows =
            padded.block<kGroupRows, kSums>(block * kBlockRows + group * kGroupRows, set * kSums).transpose();
        entryAt(entry) = rows.rowwise().sum();
        for (Index row = 0, known = 1; row < kGroupRows; ++row, known *= 2) {
          for (Index p = 0; p < known; ++p) entryAt(entry + known + p) = entryAt(entry + p) - 2 * rows.col(row);
        }
      }
    }
  }
}

const Matrix& SignedSums::of(Index firstDraw) {
  sums_.setZero();
  Flips flips{};
  const double* table = tables_.data();
  for (Index block = 0; block < blocks_; ++block) {
    for (Index lane = 0; lane < kLanes; ++lane) flips[lane] = scheme_.flips(firstDraw + lane, block);
    const Index groups = std::min(kGroups, (scheme_.size() - block * kBlockRows + kGroupRows - 1) / kGroupRows);
    for (Index set = 0; set < sets_; ++set, table += kTableSize)
      addBlock(table, groups, flips, &sums_(set * kSums, 0), sums_.rows());
  }
  return sums_;
}

const SignFlips* signsWorthTables(const ErrorScheme& scheme, Index columns) {
  const bool pays =
      columns <= kMostColumns && 2 * columns <= scheme.size() && real(scheme.size()) * real(columns) <= kMostCells;
  return pays ? dynamic_cast<const SignFlips*>(&scheme) : nullptr;
}

}  // namespace manyreg
