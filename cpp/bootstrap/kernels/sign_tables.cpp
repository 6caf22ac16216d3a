#include "bootstrap/kernels/sign_tables.h"

#include <algorithm>
#include <array>
#include <utility>

#include "numeric/simd.h"

namespace manyreg {
namespace {

constexpr Index kVectors = 5;
constexpr Index kSums = 2 * kVectors;  // in a set
constexpr Index kGroupRows = 4;
constexpr Index kPatterns = 16;
constexpr Index kGroups = kBlockRows / kGroupRows;
constexpr Index kTableSize = kGroups * kPatterns * kSums;  // for one block and one set
constexpr Index kMostKeptTables = 200;                     // 4 MB; more would be slower to fetch than to make again

using Flips = std::array<std::uint64_t, kLanes>;

// One block's table, from its rows of one set. A set bit of the pattern negates its row.
[[gnu::noinline]] void fillTable(const double* rows, double* table) {
  for (Index group = 0; group < kGroups; ++group, rows += kGroupRows * kSums, table += kPatterns * kSums) {
    for (Index v = 0; v < kSums; v += 2) {
      const Double2 a = load(rows + v);
      const Double2 b = load(rows + kSums + v);
      const Double2 c = load(rows + 2 * kSums + v);
      const Double2 d = load(rows + 3 * kSums + v);
      const std::array low{a + b, b - a, a - b, -(a + b)};
      const std::array high{c + d, d - c, c - d, -(c + d)};
#pragma GCC unroll 16
      for (Index pattern = 0; pattern < kPatterns; ++pattern)
        store(table + pattern * kSums + v, low[pattern % 4] + high[pattern / 4]);
    }
  }
}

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

SignTables::SignTables(const SignFlips& scheme) : scheme_(scheme) {}

void SignTables::add(const Columns& columns, Vector weights) {
  for (Index j = 0; j < columns.cols(); ++j) loadings_.push_back({columns.col(j).data(), sizeOf(weights_)});
  weights_.push_back(std::move(weights));
}

void SignTables::makeTable(Index block, Index set, double* table) const {
  const Index first = block * kBlockRows;
  const Index count = std::min(kBlockRows, scheme_.size() - first);
  const Index width = std::min(kSums, sizeOf(loadings_) - set * kSums);
  Eigen::Matrix<double, kSums, kBlockRows> rows;
  if (count * width < rows.size()) rows.setZero();
  for (Index j = 0; j < width; ++j) {
    const Loading& loading = loadings_[set * kSums + j];
    const double* column = loading.column + first;
    const double* weights = weights_[loading.weights].data() + first;
    for (Index i = 0; i < count; ++i) rows(j, i) = weights[i] * column[i];
  }
  fillTable(rows.data(), table);
}

void SignTables::sum(Index firstDraw, Matrix& sums) {
  const Index blocks = (scheme_.size() + kBlockRows - 1) / kBlockRows;
  const Index sets = (sizeOf(loadings_) + kSums - 1) / kSums;
  const bool keeps = blocks * sets <= kMostKeptTables;
  const bool areMade = keeps && tables_.size() > 0;
  tables_.resize(kTableSize, keeps ? blocks * sets : 1);
  sums.setZero(sets * kSums, kLanes);
  Flips flips{};
  for (Index block = 0; block < blocks; ++block) {
    for (Index lane = 0; lane < kLanes; ++lane) flips[lane] = scheme_.flips(firstDraw + lane, block);
    const Index groups = std::min(kGroups, (scheme_.size() - block * kBlockRows + kGroupRows - 1) / kGroupRows);
    for (Index set = 0; set < sets; ++set) {
      double* table = &tables_(0, keeps ? block * sets + set : 0);
      if (!areMade) makeTable(block, set, table);
      addBlock(table, groups, flips, &sums(set * kSums, 0), sums.rows());
    }
  }
}

}  // namespace manyreg
