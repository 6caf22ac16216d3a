#include "fit/factored_effects.h"

#include "language/limits.h"

namespace manyreg {
namespace {

// A pivot is a count of rows that link a level to the rest: at least about 1 / levels, unless it is only rounding.
constexpr double kSmallestPivot = 1e-6;
constexpr double kRoundingPerRow = 1e-10;

}  // namespace

bool FactoredEffects::canHold(const Sweep& sweep) { return real(sweep.others()) <= kMostOtherLevels; }

// A row of the factor costs the square of its distance from its first entry. Clearing S's memory counts too.
double FactoredEffects::expectedCost(const Sweep& sweep) {
  std::vector<int> firstEntry = firstIntegers(sweep.others());
  double cost = 20 * square(real(sweep.others()));
  for (int group = 0; group < sweep.swept().count; ++group) {
    const std::span<const int> places = sweep.placesOfGroup(group);
    cost += 5 * square(real(sizeOf(places)));
    for (const int place : places) firstEntry[place] = std::min(firstEntry[place], places[0]);
  }
  for (int place = 0; place < sweep.others(); ++place) cost += square(place - firstEntry[place]);
  return cost;
}

FactoredEffects::FactoredEffects(Sweep sweep) : Absorption(std::move(sweep)) {
  if (others() == 0) return;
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
    const FactoredEffects unweighted(Sweep(factors_, {}));
    for (Index place = 0; place < others(); ++place) smallest[place] = unweighted.schur_.skips(place) ? kInfinity : 0;
  }
  schur_ = EnvelopeCholesky(std::move(lower), smallest);
}

}  // namespace manyreg
