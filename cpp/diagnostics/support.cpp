#include "diagnostics/support.h"

#include <algorithm>
#include <numeric>

#include "covariance/centring.h"
#include "covariance/leverage_rule.h"
#include "numeric/product.h"

namespace manyreg {
namespace {

constexpr Index kNamedUnits = 5;
constexpr double kShareTolerance = 1e-4;  // the share is then right to about its square
constexpr double kMostCostOfShare = 3e11;
constexpr double kAmpleShare = 0.4;
constexpr double kThinlySpread = 0.02;

Vector unitWeights(const Hypothesis& hypothesis, const Grouping* groups) {
  Vector b = hypothesis.testedLeverage();
  return groups == nullptr ? b : Vector(groupSums(groups, b, Vector::Ones(b.size())));
}

// A large variance in row i looks like an effect. To first order, that takes (b_i / (1 − h̃_i))² from ‖B‖² = r.
std::optional<double> shareOfRows(const Hypothesis& hypothesis, const Vector& b) {
  const double lost = b.binaryExpr(hypothesis.space(true).leverage(), [](double own, double h) {
                         return 1 - h < kFullLeverage ? 0 : own / (1 - h);
                       }).squaredNorm();
  const double rough = testableShare(hypothesis, real(hypothesis.r()) - lost);
  if (rough >= kAmpleShare) return std::nullopt;
  return RowCentring::cost(hypothesis) > kMostCostOfShare
             ? rough
             : testableShare(hypothesis, RowCentring(hypothesis, kShareTolerance).squaredNorm);
}

// The same for errors that move together in cluster g, which take about ‖Z_g' M̃_gg⁺ Z_g‖².
double roughShare(const Hypothesis& hypothesis, const SharedGrouping& groups) {
  const Matrix scaled = ResidualScaling(hypothesis.space(true), ErrorStructure(Units(groups)), 2).apply(hypothesis.z());
  const GroupRows rowsOf(*groups);
  double lost = 0;
  for (int group = 0; group < groups->count; ++group) lost += gram(gatherRows(scaled, rowsOf[group])).squaredNorm();
  return testableShare(hypothesis, real(hypothesis.r()) - lost);
}

std::optional<double> shareOfGroups(const Hypothesis& hypothesis, const SharedGrouping& groups, const Vector& weights) {
  const double r = real(hypothesis.r());
  // ‖B_gg‖² is at most the group's weight, and at most its square.
  const double crowding = square(real(hypothesis.n()) / (real(hypothesis.d()) + r));
  if (weights.cwiseMin(weights.cwiseAbs2()).sum() * crowding <= kThinlySpread * r) return std::nullopt;
  if (!hypothesis.hasDirections()) {  // tested levels that lie within the groups are wholly lost
    const double rest =
        r - real(hypothesis.space(false).rankWithin(*groups) - hypothesis.space(true).rankWithin(*groups));
    if (testableShare(hypothesis, rest) < kLeastTestableShare) return testableShare(hypothesis, rest);
  }
  const double cost = ClusterCentring::cost(hypothesis, *groups);
  if (hypothesis.hasDirections() && cost > 1e9 && r <= 20 && roughShare(hypothesis, groups) >= kAmpleShare)
    return std::nullopt;
  if (cost <= kMostCostOfShare) {
    return testableShare(hypothesis,
                         ClusterCentring(hypothesis.dense(groups.get()), *groups, kShareTolerance).squaredNorm);
  }
  return hypothesis.hasDirections() ? std::optional(roughShare(hypothesis, groups)) : std::nullopt;
}

Support supportBy(const Hypothesis& hypothesis, const SharedGrouping& groups) {
  const Vector weights = unitWeights(hypothesis, groups.get());
  Support support;
  if (groups) support.by = groups->name;
  support.units = weights.size();
  support.effectiveUnits = effectiveCount(weights);
  support.restsOnFew = restsOnFew(weights);
  for (const Index unit : largestPlaces(weights, kNamedUnits)) {
    support.heaviest.push_back(
        {groups ? groups->label(static_cast<int>(unit)) : std::to_string((*hypothesis.rows)[unit] + 1),
         weights[unit] / real(hypothesis.r())});
  }
  if (hypothesis.space(true).hasEntries())
    support.testableShare = groups ? shareOfGroups(hypothesis, groups, weights) : shareOfRows(hypothesis, weights);
  support.testable = support.testableShare.value_or(1) >= kLeastTestableShare;
  return support;
}

}  // namespace

bool restsOnFew(const Vector& weights) {
  constexpr double kFewestUnits = 3.95;  // four, as it is shown
  constexpr double kMostInThree = 0.667;
  double inThree = 0;
  for (const Index unit : largestPlaces(weights, 3)) inThree += weights[unit];
  return effectiveCount(weights) < kFewestUnits || inThree > kMostInThree * weights.sum();
}

double effectiveUnits(const Hypothesis& hypothesis, const Grouping* groups) {
  return effectiveCount(unitWeights(hypothesis, groups));
}

Support supportOf(const Hypothesis& hypothesis, const ErrorStructure& errors) {
  Support first = supportBy(hypothesis, errors.groupings().empty() ? nullptr : errors.parts()[0].groups);
  if (!errors.isTwoWay() || !first.testable) return first;
  Support second = supportBy(hypothesis, errors.parts()[1].groups);
  if (second.testable && first.restsOnFew != second.restsOnFew) return first.restsOnFew ? first : second;
  return !second.testable || second.effectiveUnits < first.effectiveUnits ? second : first;
}

}  // namespace manyreg
