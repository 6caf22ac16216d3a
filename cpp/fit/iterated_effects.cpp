#include "fit/iterated_effects.h"

#include "common/errors.h"
#include "common/text.h"
#include "language/limits.h"
#include "numeric/simd.h"

namespace manyreg {
namespace {

constexpr Index kWidth = 4;
constexpr double kConverged = 1e-11;
constexpr int kMostIterations = 5000;
constexpr Index kWorthFactoring = 16;  // right sides at once

// One row of a panel.
struct Four {
  static Four at(const double* from) { return {load(from), load(from + 2)}; }
  void addTo(double* to) const {
    store(to, load(to) + low);
    store(to + 2, load(to + 2) + high);
  }
  void add(const Four& other) { *this = {low + other.low, high + other.high}; }
  [[nodiscard]] Four times(double factor) const { return {low * splat(factor), high * splat(factor)}; }

  Double2 low{}, high{};
};

using PerColumn = Eigen::Array<double, 1, kWidth>;
using Panel4 = Eigen::Map<Eigen::Array<double, Eigen::Dynamic, kWidth, Eigen::RowMajor>>;

Panel4 rowsOf(RowMatrix& panel) { return {panel.data(), panel.rows(), kWidth}; }

}  // namespace

IteratedEffects::IteratedEffects(Sweep sweep) : Absorption(std::move(sweep)) {
  findConnectedParts();
  invertDiagonal();
}

// Information crosses one link in each step, so a long chain of levels takes many.
double IteratedEffects::expectedCost(const Sweep& sweep) {
  return (15 + 6 * real(sweep.depth())) * 40 * real(sweep.linkCount() + sweep.others());
}

bool IteratedEffects::isRedundant(Index column) const {
  return column >= swept().count && lastOfPart_[column - swept().count] == column - swept().count;
}

// Many solutions, as for a bootstrap, use the factorisation where there can be one.
double IteratedEffects::solutionCost() const {
  return hasEntries() ? 2 * square(real(others())) : expectedCost(*this) / kWidth;
}

double IteratedEffects::bytes() const { return hasEntries() ? 3 * sizeof(double) * square(real(others())) : 0; }

void IteratedEffects::findConnectedParts() {
  std::vector<int>& parent = lastOfPart_ = firstIntegers(others());
  const auto rootOf = [&](int place) {
    while (parent[place] != place) place = parent[place] = parent[parent[place]];
    return place;
  };
  for (Index f = 1; f < sizeOf(factors_); ++f) {
    const Grouping& factor = *factors_[bySize_[f]];
    const auto liesWithin = [&](Index finer) { return isNested(*factors_[finer], factor); };
    if (f > 1 && std::any_of(bySize_.begin() + 1, bySize_.begin() + f, liesWithin)) continue;
    const int first = firstLevel_[bySize_[f]];
    for (int group = 0; group < swept().count; ++group) {
      int root = -1;
      for (const int place : placesOfGroup(group)) {
        if (place < first || place >= first + factor.count) continue;
        const int other = rootOf(place);
        if (root >= 0) parent[std::min(root, other)] = std::max(root, other);
        root = std::max(root, other);
      }
    }
  }
  rank_ = swept().count;
  for (int place = 0; place < others(); ++place) {
    parent[place] = rootOf(place);
    rank_ += parent[place] != place ? 1 : 0;
  }
}

// A level that is alone in its part is held at zero.
void IteratedEffects::invertDiagonal() {
  levelWeights_.setZero(others());
  for (Index row = 0; row < rows(); ++row) {
    for (const int place : placesOfRow(row)) levelWeights_[place] += square(rootWeight(row));
  }
  Vector diagonal = levelWeights_;
  for (int group = 0; group < swept().count; ++group) {
    const double* mean = meansOf(group);
    for (const int place : placesOfGroup(group)) diagonal[place] -= groupWeights_[group] * square(*mean++);
  }
  const std::vector<int> sizes = groupSizes(lastOfPart_, others());
  inverseDiagonal_ = Vector::NullaryExpr(others(), [&](Index place) {
    return sizes[lastOfPart_[place]] > 1 ? 1 / std::max(diagonal[place], 1e-14 * levelWeights_[place]) : 0;
  });
}

const FactoredEffects& IteratedEffects::factored() const {
  if (!hasEntries()) {
    throw Unavailable("This needs leverages, which cannot be computed with over " + countText(kMostOtherLevels) +
                      " levels of fixed effects beside the largest factor.");
  }
  if (!factored_) factored_.emplace(static_cast<const Sweep&>(*this));
  return *factored_;
}

double IteratedEffects::variance(const SparseVector& weights) const {
  if (hasEntries()) return factored().variance(weights);
  RowMatrix solution = RowMatrix::Zero(columns(), 1);
  for (const auto& [column, weight] : weights) solution(column, 0) += weight;
  solve(solution);
  double sum = 0;
  for (const auto& [column, weight] : weights) sum += weight * solution(column, 0);
  return sum;
}

// Sv = Σ w_i d_i d_i'v − Σ W_g a_g a_g'v. With one other factor, the first sum is diagonal.
void IteratedEffects::multiply(const RowMatrix& v, RowMatrix& image) const {
  const double* from = v.data();
  double* to = image.data();
  image.setZero();
  if (factors_.size() == 2) {
    for (Index place = 0; place < others(); ++place)
      Four::at(from + kWidth * place).times(levelWeights_[place]).addTo(to + kWidth * place);
  }
  for (Index row = 0; factors_.size() > 2 && row < rows(); ++row) {
    Four sum;
    for (const int place : placesOfRow(row)) sum.add(Four::at(from + kWidth * place));
    sum = sum.times(square(rootWeight(row)));
    for (const int place : placesOfRow(row)) sum.addTo(to + kWidth * place);
  }
  for (int group = 0, groups = swept().count; group < groups; ++group) {
    const std::span<const int> places = placesOfGroup(group);
    const double* means = meansOf(group);
    Four sum;
    for (std::size_t k = 0; k < places.size(); ++k) sum.add(Four::at(from + kWidth * places[k]).times(means[k]));
    sum = sum.times(-groupWeights_[group]);
    for (std::size_t k = 0; k < places.size(); ++k) sum.times(means[k]).addTo(to + kWidth * places[k]);
  }
}

// Conjugate gradients on each column, with S's diagonal as the preconditioner. A column that has converged stands
// still.
bool IteratedEffects::iterate(RowMatrix& panel) const {
  RowMatrix residual = panel;
  RowMatrix direction = RowMatrix::Zero(others(), kWidth);
  RowMatrix image = direction;
  panel.setZero();
  Panel4 x = rowsOf(panel), r = rowsOf(residual), p = rowsOf(direction), sp = rowsOf(image);
  PerColumn size = PerColumn::Zero();
  for (Index i = 0; i < others(); ++i) size += inverseDiagonal_[i] * r.row(i).square();
  const PerColumn goal = square(kConverged) * size;
  PerColumn kept = PerColumn::Zero();  // of the last direction
  for (int step = 0; step < kMostIterations && size.allFinite(); ++step) {
    if ((size <= goal).all()) return true;
    for (Index i = 0; i < others(); ++i) p.row(i) = inverseDiagonal_[i] * r.row(i) + kept * p.row(i);
    multiply(direction, image);
    PerColumn curvature = PerColumn::Zero();
    for (Index i = 0; i < others(); ++i) curvature += p.row(i) * sp.row(i);
    const PerColumn length = (size > goal).select(size / curvature, 0);
    PerColumn next = PerColumn::Zero();
    for (Index i = 0; i < others(); ++i) {
      x.row(i) += length * p.row(i);
      r.row(i) -= length * sp.row(i);
      next += inverseDiagonal_[i] * r.row(i).square();
    }
    kept = (next > goal).select(next / size, 0);
    size = next;
  }
  return false;
}

// Each part's redundant level takes the right side that makes the system consistent, and the solution is then moved
// along that part to be zero there, as a factorisation's is.
void IteratedEffects::solveOthers(Eigen::Ref<RowMatrix> columns) const {
  if (hasEntries() && (factored_ || columns.cols() >= kWorthFactoring)) return factored().solveOthers(columns);
  for (Index first = 0; first < columns.cols(); first += kWidth) {
    const Index width = std::min(kWidth, columns.cols() - first);
    RowMatrix panel = RowMatrix::Zero(others(), kWidth);
    for (Index place = 0; place < others(); ++place) {
      if (lastOfPart_[place] == place) continue;
      for (Index j = 0; j < width; ++j) panel(lastOfPart_[place], j) -= panel(place, j) = columns(place, first + j);
    }
    if (!iterate(panel)) {
      if (hasEntries()) return factored().solveOthers(columns.rightCols(columns.cols() - first));
      throw Unavailable("The fixed effects did not converge in " + countText(kMostIterations) +
                        " steps, as happens when few rows link their levels. Remove or coarsen a factor.");
    }
    for (Index place = 0; place < others(); ++place) {
      for (Index j = 0; j < width; ++j) columns(place, first + j) = panel(place, j) - panel(lastOfPart_[place], j);
    }
  }
}

}  // namespace manyreg
