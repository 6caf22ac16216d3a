#include "fit/effects.h"

#include <algorithm>
#include <numeric>
#include <type_traits>

#include "numeric/simd.h"

namespace manyreg {
namespace {

// A pivot is a count of rows that link a level to the rest: at least about 1 / levels, unless it is only rounding.
constexpr double kSmallestPivot = 1e-6;
constexpr double kRoundingPerRow = 1e-10;
constexpr double kLargeLoss = 1e-4;  // of a squared norm, after which a projection is repeated
constexpr int kFewLevels = 100;

// to += factor · from
inline void addScaled(double* to, double factor, const double* from, Index count) {
  Index j = 0;
  for (; j + 1 < count; j += 2) store(to + j, load(to + j) + splat(factor) * load(from + j));
  if (j < count) to[j] += factor * from[j];
}

// A fit projects one vector at a time. That is much faster where the compiler knows it.
template <class Action>
inline void withWidth(Index width, const Action& action) {
  if (width == 1) {
    action(std::integral_constant<Index, 1>());
  } else {
    action(width);
  }
}

// A factor's levels by breadth-first search, where levels are neighbours if they share a group. Linked levels are then
// close together, which keeps the band of S narrow (Cuthill and McKee 1969).
std::vector<int> searchOrder(const Grouping& factor, const Grouping& groups, const GroupRows& rowsOfGroup) {
  const GroupRows rowsOfLevel(factor);
  std::vector<char> seenLevel(factor.count);
  std::vector<char> seenGroup(groups.count);
  std::vector<int> order;
  const auto visit = [&](int level) {
    if (std::exchange(seenLevel[level], 1) == 0) order.push_back(level);
  };
  std::size_t next = 0;
  for (int start = 0; start < factor.count; ++start) {
    for (visit(start); next < order.size(); ++next) {
      for (const int row : rowsOfLevel[order[next]]) {
        if (std::exchange(seenGroup[groups.codes[row]], 1) != 0) continue;
        for (const int other : rowsOfGroup[groups.codes[row]]) visit(factor.codes[other]);
      }
    }
  }
  return order;
}

}  // namespace

Effects::Effects(std::vector<SharedGrouping> factors, Vector rootWeights)
    : factors_(std::move(factors)), rootWeights_(std::move(rootWeights)), bySize_(factors_.size()) {
  std::iota(bySize_.begin(), bySize_.end(), 0);
  std::sort(bySize_.begin(), bySize_.end(),
            [&](Index a, Index b) { return std::pair(factors_[a]->count, b) > std::pair(factors_[b]->count, a); });
  groupRows_ = GroupRows(swept());
  orderOtherLevels();
  averageGroups();
  if (others() > 0) factorSchur();
}

int Effects::columnOf(Index factor, int level) const {
  return factor == bySize_[0] ? level : swept().count + places_[firstLevel_[factor] + level];
}

void Effects::orderOtherLevels() {
  const Index perRow = sizeOf(factors_) - 1;
  firstLevel_.resize(factors_.size());
  rowPlaces_.resize(rows() * perRow);
  for (Index f = 0; f < perRow; ++f) {
    const Grouping& factor = *factors_[bySize_[f + 1]];
    const int first = firstLevel_[bySize_[f + 1]] = static_cast<int>(places_.size());
    places_.resize(first + factor.count);
    std::iota(places_.begin() + first, places_.end(), first);
    if (factor.count > kFewLevels) {
      int place = first + factor.count;
      for (const int level : searchOrder(factor, swept(), groupRows_)) places_[first + level] = --place;
    }
    for (Index row = 0; row < rows(); ++row) rowPlaces_[row * perRow + f] = places_[first + factor.codes[row]];
  }
}

void Effects::averageGroups() {
  const int groups = swept().count;
  groupWeights_.resize(groups);
  meanStarts_.assign(groups + 1, 0);
  meanPlaces_.reserve(static_cast<std::size_t>(std::min(real(sizeOf(rowPlaces_)), real(groups) * real(others()))));
  means_.reserve(meanPlaces_.capacity());
  std::vector<double> sums(others());
  for (int group = 0; group < groups; ++group) {
    double total = 0;
    for (const int row : groupRows_[group]) {
      const double weight = square(rootWeight(row));
      total += weight;
      for (const int place : placesOfRow(row)) {
        if (sums[place] == 0) meanPlaces_.push_back(place);
        sums[place] += weight;
      }
    }
    groupWeights_[group] = total;
    meanStarts_[group + 1] = static_cast<int>(meanPlaces_.size());
    std::sort(meanPlaces_.begin() + meanStarts_[group], meanPlaces_.end());
    for (const int place : placesOfGroup(group)) means_.push_back(std::exchange(sums[place], 0) / total);
  }
}

void Effects::factorSchur() {
  // S = Σ w_i d_i d_i' − Σ W_g a_g a_g', below the diagonal.
  RowMatrix lower = RowMatrix::Zero(others(), others());
  Vector smallest = Vector::Constant(others(), kSmallestPivot);
  for (Index row = 0; row < rows(); ++row) {
    const std::span<const int> places = placesOfRow(row);
    for (std::size_t a = 0; a < places.size(); ++a) {
      smallest[places[a]] += kRoundingPerRow;
      for (std::size_t b = 0; b < a; ++b) lower(places[a], places[b]) += square(rootWeight(row));
    }
  }
  for (int group = 0; group < swept().count; ++group) {
    const std::span<const int> places = placesOfGroup(group);
    const double* mean = meansOf(group);
    for (std::size_t a = 1; a < places.size(); ++a) {
      double* row = &lower(places[a], 0);
      const double scaled = groupWeights_[group] * mean[a];
      for (std::size_t b = 0; b < a; ++b) row[places[b]] -= scaled * mean[b];
    }
  }
  // A factor's dummies sum to the constant, which the sweep removes. So the diagonal follows without cancellation.
  for (Index f = 1; f < sizeOf(factors_); ++f) {
    const Index first = firstLevel_[bySize_[f]];
    Vector sums = Vector::Zero(factors_[bySize_[f]]->count);
    for (Index a = 1; a < sums.size(); ++a) {
      const auto row = lower.row(first + a).segment(first, a);
      sums.head(a) += row;
      sums[a] = row.sum();
    }
    lower.diagonal().segment(first, sums.size()) = -sums;
  }
  // Weights do not change which levels are redundant, but a small weight would hide a true pivot.
  if (rootWeights_.size() > 0) {
    const Effects unweighted(factors_, {});
    for (Index place = 0; place < others(); ++place) smallest[place] = unweighted.schur_.skips(place) ? kInfinity : 0;
  }
  schur_ = EnvelopeCholesky(std::move(lower), smallest);
}

void Effects::addSums(Index first, ConstRowBlock block, RowMatrix& sums) const {
  withWidth(block.cols(), [&](auto width) {
    const int* groups = swept().codes.data();
    double* const ofGroups = sums.data();
    double* const ofOthers = ofGroups + swept().count * width;
    const double* values = block.data();
    for (Index row = first, end = first + block.rows(); row < end; ++row, values += width) {
      const double weight = rootWeight(row);
      addScaled(ofGroups + groups[row] * width, weight, values, width);
      for (const int place : placesOfRow(row)) addScaled(ofOthers + place * width, weight, values, width);
    }
  });
}

// The other levels' coefficients are c = K (their sums − Σ a_g sum_g), and a group's is sum_g / W_g − a_g'c.
void Effects::solve(RowMatrix& sums) const {
  withWidth(sums.cols(), [&](auto width) {
    const int groups = swept().count;
    double* const ofOthers = sums.data() + groups * width;
    for (int group = 0; group < groups; ++group) {
      double* const sum = sums.data() + group * width;
      const double* mean = meansOf(group);
      for (const int place : placesOfGroup(group)) addScaled(ofOthers + place * width, -*mean++, sum, width);
      const double scale = 1 / groupWeights_[group];
      for (Index j = 0; j < width; ++j) sum[j] *= scale;
    }
    if (others() == 0) return;
    schur_.solve(sums.bottomRows(others()));
    for (int group = 0; group < groups; ++group) {
      double* const sum = sums.data() + group * width;
      const double* mean = meansOf(group);
      for (const int place : placesOfGroup(group)) addScaled(sum, -*mean++, ofOthers + place * width, width);
    }
  });
}

void Effects::addFitted(const RowMatrix& coefficients, double sign, Index first, RowBlock block) const {
  withWidth(block.cols(), [&](auto width) {
    const int* groups = swept().codes.data();
    const double* const ofGroups = coefficients.data();
    const double* const ofOthers = ofGroups + swept().count * width;
    double* values = block.data();
    for (Index row = first, end = first + block.rows(); row < end; ++row, values += width) {
      const double weight = sign * rootWeight(row);
      addScaled(values, weight, ofGroups + groups[row] * width, width);
      for (const int place : placesOfRow(row)) addScaled(values, weight, ofOthers + place * width, width);
    }
  });
}

Vector Effects::projectOut(Eigen::Ref<Vector> v) const {
  Vector coefficients = Vector::Zero(columns());
  double before = v.squaredNorm();
  for (int pass = 0; pass < 3 && before > 0; ++pass) {
    RowMatrix step = RowMatrix::Zero(columns(), 1);
    addSums(0, {v.data(), v.size(), 1}, step);
    solve(step);
    addFitted(step, -1, 0, {v.data(), v.size(), 1});
    coefficients += step;
    const double after = v.squaredNorm();
    if (after >= kLargeLoss * std::exchange(before, after)) break;
  }
  return coefficients;
}

}  // namespace manyreg
