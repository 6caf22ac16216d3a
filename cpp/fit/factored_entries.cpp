// The members of FactoredEffects that read entries of the projection P, through K = S⁻¹. sweep.h defines the symbols.
#include <algorithm>
#include <cmath>
#include <map>

#include "fit/factored_effects.h"
#include "numeric/orthonormal.h"
#include "numeric/product.h"

namespace manyreg {
namespace {

// out[p] = Σ_q n(p, q) values[q], for the places p and q that are listed. `values` is in the order of the list.
void timesOnPlaces(const RowMatrix& n, std::span<const int> places, const double* values, Vector& out) {
  for (const int place : places) {
    const double* row = &n(place, 0);
    double sum = 0;
    for (std::size_t b = 0; b < places.size(); ++b) sum += row[places[b]] * values[b];
    out[place] = sum;
  }
}

double dotOnPlaces(const Vector& full, std::span<const int> places, const double* values) {
  double sum = 0;
  for (const int place : places) sum += full[place] * *values++;
  return sum;
}

double sumOnPlaces(const Vector& full, std::span<const int> places) {
  double sum = 0;
  for (const int place : places) sum += full[place];
  return sum;
}

void sortUnique(std::vector<int>& items) {
  std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

int rankIn(const std::vector<int>& sorted, int item) {
  return static_cast<int>(std::lower_bound(sorted.begin(), sorted.end(), item) - sorted.begin());
}

// One entry of a sparse matrix.
struct Entry {
  int row;
  int column;
  double value;
};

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
    const double ofMean = dotOnPlaces(timesMean, placesOfGroup(group), meansOf(group));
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
    const double shared = gamma / groupWeights_[group] - 2 * dotOnPlaces(solved, placesOfGroup(group), meansOf(group));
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
LinearMap FactoredEffects::block(std::span<const int> rows) const {
  std::vector<int> groups;
  for (const int row : rows) groups.push_back(swept().codes[row]);
  sortUnique(groups);
  std::vector<int> places;
  for (const int group : groups) places.insert(places.end(), placesOfGroup(group).begin(), placesOfGroup(group).end());
  sortUnique(places);

  const auto first = static_cast<int>(groups.size());  // the other levels follow the groups
  std::vector<Entry> dummies;
  for (int i = 0; i < sizeOf(rows); ++i) {
    dummies.push_back({i, rankIn(groups, swept().codes[rows[i]]), rootWeight(rows[i])});
    for (const int place : placesOfRow(rows[i]))
      dummies.push_back({i, first + rankIn(places, place), rootWeight(rows[i])});
  }
  std::vector<Entry> means;
  Vector weights(first);
  for (int g = 0; g < first; ++g) {
    weights[g] = groupWeights_[groups[g]];
    const double* mean = meansOf(groups[g]);
    for (const int place : placesOfGroup(groups[g])) means.push_back({g, first + rankIn(places, place), *mean++});
  }
  Matrix local(places.size(), places.size());
  for (Index b = 0; b < local.cols(); ++b) {
    const double* row = &inverse()(places[b], 0);
    for (Index a = 0; a < local.rows(); ++a) local(a, b) = row[places[a]];
  }
  return [dummies = std::move(dummies), means = std::move(means), weights = std::move(weights),
          local = std::move(local)](const Vector& v) {
    Vector sums = Vector::Zero(weights.size() + local.rows());
    for (const Entry& entry : dummies) sums[entry.column] += entry.value * v[entry.row];
    for (const Entry& entry : means) sums[entry.column] -= entry.value * sums[entry.row];
    sums.head(weights.size()).array() /= weights.array();
    sums.tail(local.rows()) = times(local, sums.tail(local.rows()));
    for (const Entry& entry : means) sums[entry.row] -= entry.value * sums[entry.column];
    Vector image = Vector::Zero(v.size());
    for (const Entry& entry : dummies) image[entry.row] += entry.value * sums[entry.column];
    return image;
  };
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
