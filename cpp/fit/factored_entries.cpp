// The members of FactoredEffects that read entries of the projection P, through K = S⁻¹. sweep.h defines the symbols.
#include <algorithm>
#include <cmath>
#include <map>

#include "fit/factored_effects.h"
#include "numeric/orthonormal.h"
#include "numeric/product.h"

namespace manyreg {
namespace {

// `values` is in the order of the list of places.
double dotOnPlaces(const double* full, std::span<const int> places, const double* values) {
  double sum = 0;
  for (const int place : places) sum += full[place] * *values++;
  return sum;
}

// out[p] = Σ_q n(p, q) values[q], for the places p and q that are listed.
void timesOnPlaces(const RowMatrix& n, std::span<const int> places, const double* values, Vector& out) {
  for (const int place : places) out[place] = dotOnPlaces(&n(place, 0), places, values);
}

double sumOnPlaces(const Vector& full, std::span<const int> places) {
  double sum = 0;
  for (const int place : places) sum += full[place];
  return sum;
}

}  // namespace

const RowMatrix& FactoredEffects::inverse() const {
  if (!inverse_) inverse_ = schur_.inverse();
  return *inverse_;
}

Vector FactoredEffects::quadraticForms(const RowMatrix& n) const {
  Vector forms(rows());
  Vector timesMean(others());
  for (int group = 0; group < swept().count; ++group) {
    timesOnPlaces(n, placesOfGroup(group), meansOf(group), timesMean);
    const double ofMean = dotOnPlaces(timesMean.data(), placesOfGroup(group), meansOf(group));
    for (const int row : groupRows_[group]) {
      double form = ofMean - 2 * sumOnPlaces(timesMean, placesOfRow(row));
      for (const int a : placesOfRow(row)) {
        for (const int b : placesOfRow(row)) form += n(a, b);
      }
      forms[row] = square(rootWeight(row)) * form;
    }
  }
  return forms;
}

const Vector& FactoredEffects::leverage() const {
  if (leverage_) return *leverage_;
  leverage_ = quadraticForms(inverse());
  for (Index row = 0; row < rows(); ++row)
    (*leverage_)[row] += square(rootWeight(row)) / groupWeights_[swept().codes[row]];
  return *leverage_;
}

// With φ = Σ g_i w_i d_i and γ = Σ g_i w_i over a group, it adds Σ g_i w_i d_i d_i' − aφ' − φa' + γaa'.
RowMatrix FactoredEffects::weightedGram(const Vector& g) const {
  RowMatrix gram = RowMatrix::Zero(others(), others());
  Vector phi = Vector::Zero(others());
  for (int group = 0; group < swept().count; ++group) {
    double gamma = 0;
    for (const int row : groupRows_[group]) {
      const double weight = g[row] * square(rootWeight(row));
      gamma += weight;
      for (const int a : placesOfRow(row)) {
        phi[a] += weight;
        for (const int b : placesOfRow(row)) gram(a, b) += weight;
      }
    }
    const std::span<const int> places = placesOfGroup(group);
    const double* mean = meansOf(group);
    for (std::size_t a = 0; a < places.size(); ++a) {
      const double onMean = gamma * mean[a] - phi[places[a]];
      for (std::size_t b = 0; b < places.size(); ++b)
        gram(places[a], places[b]) += onMean * mean[b] - mean[a] * phi[places[b]];
    }
    for (const int place : places) phi[place] = 0;
  }
  return gram;
}

// P = P₁ + P₂, the groups' part and the rest. Σ_j P₂_ij² g_j is a quadratic form in K (weightedGram) K, and the other
// two terms stay within a group: w_i γ / W_g² + 2 (w_i / W_g) (d_i − a_g)' K (φ − γa).
Vector FactoredEffects::squaredTimes(const Vector& g) const {
  RowMatrix middle = weightedGram(g);
  if (others() > 0) {
    schur_.solve(middle);
    middle.transposeInPlace();
    schur_.solve(middle);
  }
  Vector result = quadraticForms(middle);
  Vector phi = Vector::Zero(others());
  Vector solved(others());
  std::vector<double> centred;
  for (int group = 0; group < swept().count; ++group) {
    double gamma = 0;
    for (const int row : groupRows_[group]) {
      gamma += g[row] * square(rootWeight(row));
      for (const int place : placesOfRow(row)) phi[place] += g[row] * square(rootWeight(row));
    }
    centred.clear();
    const double* mean = meansOf(group);
    for (const int place : placesOfGroup(group)) centred.push_back(std::exchange(phi[place], 0) - gamma * *mean++);
    timesOnPlaces(inverse(), placesOfGroup(group), centred.data(), solved);
    const double shared =
        gamma / groupWeights_[group] - 2 * dotOnPlaces(solved.data(), placesOfGroup(group), meansOf(group));
    for (const int row : groupRows_[group]) {
      result[row] +=
          square(rootWeight(row)) / groupWeights_[group] * (shared + 2 * sumOnPlaces(solved, placesOfRow(row)));
    }
  }
  return result;
}

// Σ c_g² / W_g + t'Kt, where t is the other levels' weights less Σ c_g a_g.
double FactoredEffects::variance(const SparseVector& weights) const {
  double sum = 0;
  std::map<int, double> rest;
  for (const auto& [column, weight] : weights) {
    if (column >= swept().count) {
      rest[column - swept().count] += weight;
      continue;
    }
    sum += square(weight) / groupWeights_[column];
    const double* mean = meansOf(column);
    for (const int place : placesOfGroup(column)) rest[place] -= weight * *mean++;
  }
  const SparseVector t(rest.begin(), rest.end());
  for (const auto& [a, left] : t) {
    const double* row = &inverse()(a, 0);
    for (const auto& [b, right] : t) sum += left * row[b] * right;
  }
  return sum;
}

// The three steps of a projection, on the groups and levels that these rows reach.
void FactoredEffects::addBlockTimes(std::span<const int> rows, const double* v, double* image) const {
  const RowMatrix& k = inverse();
  if (scratch_.sums.size() == 0) scratch_ = {Vector::Zero(columns()), std::vector<char>(columns()), {}, {}, {}};
  std::vector<int>& groups = scratch_.groups;
  std::vector<int>& places = scratch_.places;
  const int* groupOf = swept().codes.data();
  double* const ofGroups = scratch_.sums.data();
  double* const ofOthers = ofGroups + swept().count;
  char* const isGroupReached = scratch_.isReached.data();
  char* const isPlaceReached = isGroupReached + swept().count;

  for (std::size_t i = 0; i < rows.size(); ++i) {
    const double value = rootWeight(rows[i]) * v[i];
    const int group = groupOf[rows[i]];
    if (std::exchange(isGroupReached[group], 1) == 0) groups.push_back(group);
    ofGroups[group] += value;
    for (const int place : placesOfRow(rows[i])) ofOthers[place] += value;
  }
  for (const int group : groups) {
    const double* mean = meansOf(group);
    for (const int place : placesOfGroup(group)) {
      if (std::exchange(isPlaceReached[place], 1) == 0) places.push_back(place);
      ofOthers[place] -= *mean++ * ofGroups[group];
    }
  }
  if (groups.size() > 1) std::sort(places.begin(), places.end());

  scratch_.rightSide.resize(places.size());
  for (std::size_t a = 0; a < places.size(); ++a) scratch_.rightSide[a] = ofOthers[places[a]];
  for (const int place : places) ofOthers[place] = dotOnPlaces(&k(place, 0), places, scratch_.rightSide.data());
  for (const int group : groups)
    ofGroups[group] =
        ofGroups[group] / groupWeights_[group] - dotOnPlaces(ofOthers, placesOfGroup(group), meansOf(group));

  for (std::size_t i = 0; i < rows.size(); ++i) {
    double fitted = ofGroups[groupOf[rows[i]]];
    for (const int place : placesOfRow(rows[i])) fitted += ofOthers[place];
    image[i] += rootWeight(rows[i]) * fitted;
  }
  for (const int group : groups) ofGroups[group] = isGroupReached[group] = 0;
  for (const int place : places) ofOthers[place] = isPlaceReached[place] = 0;
  groups.clear();
  places.clear();
}

Matrix FactoredEffects::basis(bool withGroups) const {
  std::vector<Index> columnOfPlace(others(), -1);
  for (Index place = 0, next = 0; place < others(); ++place) {
    if (!schur_.skips(place)) columnOfPlace[place] = next++;
  }
  Matrix rest = Matrix::Zero(rows(), schur_.rank());
  for (Index row = 0; row < rows(); ++row) {
    const auto add = [&](int place, double value) {
      if (columnOfPlace[place] >= 0) rest(row, columnOfPlace[place]) += rootWeight(row) * value;
    };
    const double* mean = meansOf(swept().codes[row]);
    for (const int place : placesOfGroup(swept().codes[row])) add(place, -*mean++);
    for (const int place : placesOfRow(row)) add(place, 1);
  }
  orthonormalize(rest);
  if (!withGroups) return rest;
  Matrix all = Matrix::Zero(rows(), swept().count + rest.cols());
  for (Index row = 0; row < rows(); ++row) {
    all(row, swept().codes[row]) = rootWeight(row) / std::sqrt(groupWeights_[swept().codes[row]]);
  }
  all.rightCols(rest.cols()) = rest;
  return all;
}

}  // namespace manyreg
