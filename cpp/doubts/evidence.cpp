#include "doubts/evidence.h"

#include "analysis/table/instrument_tests.h"
#include "diagnostics/outcome.h"
#include "numeric/distributions.h"

namespace manyreg {
namespace {

constexpr int kFewestUnits = 5;
constexpr int kFewestGroups = 10;
constexpr double kNotableRatio = 1.5;
constexpr double kChance = 0.01;

PanelEvidence panelEvidence(const Model& model, const Layout& layout, const Tested& tested) {
  PanelEvidence panel{layout.units->name, layout.times ? layout.times->name : "", layout.units->count,
                      layout.times ? layout.times->count : 0};
  for (const SharedGrouping& clusters : model.dependence.clusters)
    panel.sharesCluster = panel.sharesCluster || isNested(*layout.units, *clusters);
  if (panel.sharesCluster || panel.units < kFewestUnits) return panel;
  const Index tries = tested.isJoint() ? 1 : std::min<Index>(tested.directionCount(), 3);
  panel.testable = tries == 0;
  for (Index k = 0; k < tries && !panel.testable; ++k) panel.testable = tested.survives(layout.units, k);
  return panel;
}

bool isLevelWithin(const Vector& values, const Grouping& groups) {
  const double rounding = 1e-9 * values.cwiseAbs().maxCoeff();
  return agreesWithin(groups, [&](int row, int first) { return std::abs(values[row] - values[first]) <= rounding; });
}

// In a hypothesis every regressor must be constant within the groups, and in a table any one.
std::optional<GroupEvidence> constantGroups(const std::vector<SharedGrouping>& all, const Tested& tested) {
  std::vector<std::vector<Index>> constantIn(all.size());
  for (Index k = 0; k < sizeOf(tested.coefficients()); ++k) {
    const Vector regressor = tested.regressor(tested.coefficients()[k]);
    for (std::size_t g = 0; g < all.size(); ++g) {
      if (isLevelWithin(regressor, *all[g])) constantIn[g].push_back(k);
    }
  }
  for (const Index g : ascendingOrder(Vector::NullaryExpr(sizeOf(all), [&](Index g) { return real(all[g]->count); }))) {
    const std::vector<Index>& constant = constantIn[g];
    if (constant.empty() || (tested.isJoint() && constant.size() < tested.coefficients().size())) continue;
    if (!tested.survives(all[g], constant[0])) continue;
    return GroupEvidence{all[g]->name, all[g]->count, tested.nameOf(tested.coefficients()[constant[0]])};
  }
  return std::nullopt;
}

// If the scores' signs were independent, the ratio would be about χ²(ν) / ν, where 2/ν is its variance given their
// sizes.
std::optional<GroupEvidence> correlatedGroups(const std::vector<SharedGrouping>& all, const Tested& tested,
                                              const Vector& residuals) {
  std::optional<GroupEvidence> found;
  const double looks = real(tested.directionCount() * sizeOf(all));
  for (Index k = 0; k < tested.directionCount(); ++k) {
    const Vector scores = tested.direction(k).cwiseProduct(residuals);
    const double total = scores.squaredNorm();
    for (const SharedGrouping& groups : all) {
      const double ratio = groupSums(groups.get(), scores, Vector::Ones(scores.size())).squaredNorm() / total;
      if (!(ratio >= (found ? found->ratio : kNotableRatio))) continue;
      const double degrees =
          square(total) / (groupSums(groups.get(), scores, scores).squaredNorm() - scores.cwiseAbs2().squaredNorm());
      if (!(degrees > 0 && degrees < 1e9) || chiSquaredTail(ratio * degrees, degrees) * looks >= kChance) continue;
      if (tested.survives(groups, k)) found = GroupEvidence{groups->name, groups->count, std::nullopt, ratio};
    }
  }
  return found;
}

std::optional<GroupEvidence> groupEvidence(const Fit& fit, const Layout& layout, const Tested& tested) {
  std::vector<SharedGrouping> all;
  const auto addLarge = [&](const std::vector<SharedGrouping>& more) {
    for (const SharedGrouping& groups : more) {
      if (groups->count >= kFewestGroups && fit.n() >= Index{2} * groups->count) all.push_back(groups);
    }
  };
  addLarge(layout.groups);
  const std::vector<SharedGrouping> sure = all;
  addLarge(layout.numbered);
  const std::optional<GroupEvidence> constant = all.empty() ? std::nullopt : constantGroups(all, tested);
  return constant || sure.empty() ? constant : correlatedGroups(sure, tested, fit.residuals());
}

SeriesEvidence seriesEvidence(const Fit& fit, const Layout& layout, const Tested& tested) {
  const Grouping* times = layout.times.get();
  const Autocorrelation autocorrelation(layout.units.get(), times, fit.n());
  SeriesEvidence series{times != nullptr ? times->name : layout.timeName, times != nullptr ? times->count : fit.n(),
                        Units::stretches(times, fit.n(), 0).count(fit.n()), times == nullptr,
                        autocorrelation.of(fit.residuals())};
  for (Index k = 0; k < tested.directionCount(); ++k)
    series.ofTested = std::max(series.ofTested, autocorrelation.of(tested.direction(k)));
  return series;
}

Strength weakestOf(const Model& model, const FirstStage& stage) {
  Strength weakest{"", 0, kInfinity};
  for (std::size_t j = 0; j < stage.d.size(); ++j) {
    const double f = stage.hypothesis.f(stage.d[j]);
    const double effective = effectiveF(model, stage.d[j], 1).value_or(f);
    if (effective < weakest.effectiveF) weakest = {stage.names[j], f, effective};
  }
  return weakest;
}

}  // namespace

Evidence gatherEvidence(const Model& model, const Question* question, Table table) {
  Evidence evidence;
  evidence.lagsAgainst = model.likelyPanel;
  if (model.fit.isPerfect()) return evidence;
  const FirstStage* stage = model.firstStage();
  if (stage != nullptr && (question != nullptr ? question->isWaldOnly : stage->d.size() > 1))
    evidence.weakest = weakestOf(model, *stage);
  std::vector<NamedValues> columns;
  for (Column& column : table.columns) columns.push_back({column.name, columnValues(column)});
  const Layout layout = layoutOf(model, columns);
  const Tested tested(model, question);

  if (layout.units) evidence.panel = panelEvidence(model, layout, tested);
  const bool hasTimes = layout.units && layout.times;
  if (hasTimes) evidence.staggered = staggeredEvidence(model, layout, tested);
  if (layout.isSeries || (hasTimes && layout.units->count < kFewestUnits))
    evidence.series = seriesEvidence(model.fit, layout, tested);
  const bool isStated = !model.dependence.clusters.empty() || model.dependence.lags;
  if (!isStated) evidence.groups = groupEvidence(model.fit, layout, tested);
  return evidence;
}

}  // namespace manyreg
