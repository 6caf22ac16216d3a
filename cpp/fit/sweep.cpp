#include "fit/sweep.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "numeric/side_by_side.h"

namespace manyreg {
namespace {

constexpr int kFewLevels = 100;

// A factor's levels by breadth-first search, where levels are neighbours if they share a group. Linked levels are then
// close together, which keeps the band of S narrow (Cuthill and McKee 1969). `depth` rises to the search's.
std::vector<int> searchOrder(const Grouping& factor, const Grouping& groups, const GroupRows& rowsOfGroup, int& depth) {
  const GroupRows rowsOfLevel(factor);
  std::vector<char> seenLevel(factor.count);
  std::vector<char> seenGroup(groups.count);
  std::vector<int> order;
  const auto visit = [&](int level) {
    if (std::exchange(seenLevel[level], 1) == 0) order.push_back(level);
  };
  std::size_t next = 0;
  for (int start = 0; start < factor.count; ++start) {
    visit(start);
    int layers = 0;
    for (std::size_t layerEnd = order.size(); next < order.size(); ++next) {
      if (next == layerEnd) {
        layerEnd = order.size();
        depth = std::max(depth, ++layers);
      }
      if (sizeOf(order) == factor.count) return order;
      for (const int row : rowsOfLevel[order[next]]) {
        if (std::exchange(seenGroup[groups.codes[row]], 1) != 0) continue;
        for (const int other : rowsOfGroup[groups.codes[row]]) visit(factor.codes[other]);
      }
    }
  }
  return order;
}

}  // namespace

Sweep::Sweep(std::vector<SharedGrouping> factors, Vector rootWeights)
    : factors_(std::move(factors)), rootWeights_(std::move(rootWeights)), bySize_(factors_.size()) {
  std::iota(bySize_.begin(), bySize_.end(), 0);
  std::sort(bySize_.begin(), bySize_.end(),
            [&](Index a, Index b) { return std::pair(factors_[a]->count, b) > std::pair(factors_[b]->count, a); });
  groupRows_ = GroupRows(swept());
  orderOtherLevels();
  averageGroups();
}

int Sweep::columnOf(Index factor, int level) const {
  return factor == bySize_[0] ? level : swept().count + places_[firstLevel_[factor] + level];
}

void Sweep::orderOtherLevels() {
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
      for (const int level : searchOrder(factor, swept(), groupRows_, depth_)) places_[first + level] = --place;
    }
    for (Index row = 0; row < rows(); ++row) rowPlaces_[row * perRow + f] = places_[first + factor.codes[row]];
  }
}

void Sweep::averageGroups() {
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

void Sweep::addSums(Index first, ConstRowBlock block, RowMatrix& sums) const {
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

void Sweep::eliminateGroups(RowMatrix& sums) const {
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
  });
}

void Sweep::recoverGroups(RowMatrix& sums) const {
  withWidth(sums.cols(), [&](auto width) {
    const int groups = swept().count;
    const double* const ofOthers = sums.data() + groups * width;
    for (int group = 0; group < groups; ++group) {
      double* const sum = sums.data() + group * width;
      const double* mean = meansOf(group);
      for (const int place : placesOfGroup(group)) addScaled(sum, -*mean++, ofOthers + place * width, width);
    }
  });
}

void Sweep::addFitted(const RowMatrix& coefficients, double sign, Index first, RowBlock block) const {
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

}  // namespace manyreg
