#include "fit/coding.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "numeric/product.h"

namespace manyreg {
namespace {

// Its places are the coefficients, and then the base levels. Effects after the bar come before all of those and are
// never reported, so their entries are left out.
using NullVector = LinearForm;

// The dummies' coefficients in a dependency between dummies are whole numbers, but for rounding.
double cleaned(double value) { return std::abs(value - std::round(value)) < 1e-7 ? std::round(value) : value; }

// Reduced echelon form, where a vector's pivot is its last place: so the later of collinear columns is dropped.
class Echelon {
 public:
  void add(NullVector vector) {
    while (!vector.weights.empty()) {
      const auto [last, weight] = *vector.weights.rbegin();
      const auto known = byPivot_.find(last);
      if (known == byPivot_.end()) {
        for (auto& entry : vector.weights) entry.second /= weight;
        byPivot_[last] = std::move(vector);
        return;
      }
      addRoughly(vector, -weight, known->second);
    }
  }

  const std::map<int, NullVector>& reduced() {
    for (auto& [pivot, vector] : byPivot_) {
      SparseVector earlier;
      for (const auto& entry : vector.weights) {
        if (entry.first != pivot && byPivot_.count(entry.first) > 0) earlier.emplace_back(entry);
      }
      for (const auto& [place, weight] : earlier) addRoughly(vector, -weight, byPivot_[place]);
    }
    return byPivot_;
  }

 private:
  std::map<int, NullVector> byPivot_;
};

// A redundant dummy, less its fit on the others.
void addRedundantLevels(const Absorption& effects, const std::vector<int>& placeOfColumn, Echelon& echelon) {
  std::vector<std::pair<Index, int>> redundant;  // factor and level
  for (Index f = 0; f < sizeOf(effects.factors()); ++f) {
    for (int level = 0; level < effects.factors()[f]->count; ++level) {
      if (effects.isRedundant(effects.columnOf(f, level))) redundant.emplace_back(f, level);
    }
  }
  for (std::size_t next = 0; next < redundant.size();) {
    const Index f = redundant[next].first;
    const GroupRows rowsOf(*effects.factors()[f]);
    for (; next < redundant.size() && redundant[next].first == f; ++next) {
      RowMatrix fitted = RowMatrix::Zero(effects.columns(), 1);
      for (const int row : rowsOf[redundant[next].second]) {
        const double value = effects.rootWeight(row);
        effects.addSums(row, {&value, 1, 1}, fitted);
      }
      effects.solve(fitted);
      fitted(effects.columnOf(f, redundant[next].second), 0) = -1;
      NullVector vector;
      for (Index column = 0; column < effects.columns(); ++column) {
        const double weight = placeOfColumn[column] >= 0 ? cleaned(fitted(column, 0)) : 0;
        if (weight != 0) vector.weights[placeOfColumn[column]] = weight;
      }
      echelon.add(std::move(vector));
    }
  }
}

NullVector nullVectorOf(const Dependency& dependency, const Design& design, const LeastSquares& solved,
                        const std::vector<int>& placeOfColumn) {
  const int own = design.coefficientOfColumn[dependency.column];
  NullVector vector{{{own, 1}}, 0};
  const auto subtract = [&](int place, double weight) {
    if (place >= 0 && weight != 0) vector.weights[place] -= weight;
  };
  for (Index j = 0; j < dependency.slopes.size(); ++j)
    subtract(design.coefficientOfColumn[solved.kept[j]], dependency.slopes[j]);
  // The constant is the intercept if there is one, and else the sum of the swept groups' dummies.
  const bool onIntercept = design.names.intercept && own != 0;
  if (onIntercept) subtract(0, dependency.offset);
  for (Index column = 0; column < dependency.effects.size(); ++column) {
    const bool takesOffset = !onIntercept && column < solved.space.effects()->swept().count;
    subtract(placeOfColumn[column], dependency.effects[column] + (takesOffset ? dependency.offset : 0));
  }
  return vector;
}

}  // namespace

Coding::Coding(const Design& design, const LeastSquares& solved) : unknownOf_(design.names.coefficients.size(), -1) {
  const auto named = static_cast<int>(unknownOf_.size());
  const auto dense = static_cast<int>(solved.kept.size());
  const Absorption* effects = solved.space.effects().get();
  std::vector<char> hasColumn(named);
  for (const int place : design.coefficientOfColumn) hasColumn[place] = 1;
  for (int j = 0; j < dense; ++j) unknownOf_[design.coefficientOfColumn[solved.kept[j]]] = j;

  std::vector<int> placeOfColumn(effects != nullptr ? effects->columns() : 0, -1);
  bool namesLevels = false;
  for (Index f = 0; f < sizeOf(design.absorbed); ++f) {
    const std::vector<int>& coefficientOf = design.absorbed[f].coefficientOfLevel;
    namesLevels = namesLevels || !coefficientOf.empty();
    for (int level = 0; level < sizeOf(coefficientOf); ++level) {
      const int column = effects->columnOf(f, level);
      const int place = placeOfColumn[column] =
          coefficientOf[level] >= 0 ? coefficientOf[level] : static_cast<int>(unknownOf_.size());
      if (place < named) hasColumn[place] = 1;
      unknownOf_.resize(std::max<std::size_t>(unknownOf_.size(), place + 1));
      unknownOf_[place] = effects->isRedundant(column) ? -1 : dense + column;
    }
  }

  Echelon echelon;
  if (namesLevels) addRedundantLevels(*effects, placeOfColumn, echelon);
  for (const Dependency& dependency : solved.dropped)
    echelon.add(nullVectorOf(dependency, design, solved, placeOfColumn));
  for (const auto& [pivot, vector] : echelon.reduced()) {
    if (pivot < named) hasColumn[pivot] = 0;
    for (const auto& [place, weight] : vector.weights) {
      if (place != pivot) identification_.aliases.push_back({place, pivot, weight});
    }
  }
  std::sort(identification_.aliases.begin(), identification_.aliases.end(), [](const Alias& a, const Alias& b) {
    return std::pair(a.coefficient, a.dropped) < std::pair(b.coefficient, b.dropped);
  });

  for (int place = 0; place < named; ++place) {
    if (hasColumn[place] == 0) continue;
    identification_.kept.push_back(place);
    const int unknown = unknownOf_[place];
    identification_.sizes.push_back(unknown >= 0 && unknown < dense ? solved.columnSizes[unknown] : 1);
  }
  identification_.isLevel = design.isLevel;
  for (const AbsorbedFactor& factor : design.absorbed) {
    if (factor.coefficientOfLevel.empty()) identification_.effects.push_back(factor.groups->name);
  }
}

// A kept coefficient is its own unknown, less each alias's weight times the unknown of the column that was dropped.
LinearForm Coding::onUnknowns(const LinearForm& onKeptCoefficients) const {
  LinearForm form{{}, onKeptCoefficients.constant};
  for (const auto& [j, weight] : onKeptCoefficients.weights) {
    const auto place = static_cast<int>(identification_.kept[j]);
    LinearForm part;
    if (unknownOf_[place] >= 0) part.weights[unknownOf_[place]] = 1;
    for (const Alias& alias : identification_.aliasesOf(place)) {
      if (unknownOf_[alias.dropped] >= 0) part.weights[unknownOf_[alias.dropped]] = -alias.weight;
    }
    form.add(weight, part);
  }
  return form;
}

}  // namespace manyreg
