#include "analysis/table/regression.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "analysis/table/checks.h"
#include "analysis/table/instrument_tests.h"
#include "analysis/table/overall_test.h"
#include "analysis/table/robust_errors.h"
#include "common/text.h"
#include "inference/interval.h"
#include "numeric/distributions.h"

namespace manyreg {
namespace {

// As in R, with the weights as they were given.
void measureFit(const Fit& fit, Regression& regression) {
  const Design& design = fit.design();
  const bool isCentred = design.names.intercept || !design.names.effects.empty();
  const double unexplained = fit.residuals().squaredNorm();
  const auto explainedOf = [&](double whole) {
    const double share = whole > 0 ? 1 - unexplained / whole : 0;
    return fit.isInstrumented() ? share : std::max(0.0, share);  // only least squares cannot fit worse than the mean
  };
  regression.rSquared = explainedOf(fit.totalSquares());
  regression.adjustedRSquared =
      1 - (1 - regression.rSquared) * real(fit.n() - (isCentred ? 1 : 0)) / real(fit.n() - fit.m());
  if (const std::optional<double> within = fit.withinSquares()) regression.withinRSquared = explainedOf(*within);
  const double unit = fit.unit() * (design.weights.size() > 0 ? std::sqrt(design.weights.maxCoeff()) : 1);
  regression.rss = unexplained * unit * unit;
  regression.residualStandardError = fit.sigma() * unit;
}

std::vector<RegressionTerm> termsOf(const Fit& fit) {
  const auto rowOf = [&](int place) {
    return std::lower_bound(fit.kept().begin(), fit.kept().end(), place) - fit.kept().begin();
  };
  std::vector<RegressionTerm> terms;
  for (const TermNames& names : fit.names().terms) {
    RegressionTerm& term = terms.emplace_back();
    term = {joinedName(names.parts), rowOf(names.first), rowOf(names.first + names.count) - rowOf(names.first)};
    for (const VariableNames& variable : fit.names().variables) {
      if (variable.name != term.name) continue;
      term.levels = variable.levels;
      if (variable.base >= 0 && names.count < sizeOf(variable.levels)) term.base = variable.levels[variable.base];
    }
  }
  return terms;
}

void useChecksAsErrors(Regression& regression) {
  std::vector<std::string> missing;
  std::string reason;
  for (RegressionRow& row : regression.coefficients) {
    if (row.check) {
      row.standardError = row.check->standardError;
      row.degrees = row.check->degrees;
    } else if (row.whyNoCheck) {
      if (missing.empty()) reason = *row.whyNoCheck;
      missing.push_back(row.name);
    }
  }
  if (missing.empty()) return;
  regression.notes.push_back(
      {"no-standard-error", "There is no jackknife standard error for " + listText(missing) + ". " + reason});
}

// Most rows share their degrees, and so their quantile.
void completeRows(std::vector<RegressionRow>& rows, const Method& method, double alpha) {
  double degrees = 0;
  double quantile = 0;
  for (RegressionRow& row : rows) {
    if (!row.standardError) continue;
    if (std::exchange(degrees, *row.degrees) != *row.degrees) quantile = intervalQuantile(method, alpha, degrees);
    const double t = row.estimate / *row.standardError;
    row.statistic = t;
    row.pValue = 2 * (method.reference == "normal" ? normalTail(std::abs(t)) : studentTail(std::abs(t), degrees));
    row.lower = row.estimate - quantile * *row.standardError;
    row.upper = row.estimate + quantile * *row.standardError;
    if (method.reference == "normal") row.degrees.reset();
  }
}

void markArbitrary(const Fit& fit, Regression& regression) {
  std::vector<std::string> names;
  for (Index j = 0; j < sizeOf(fit.kept()); ++j) {
    RegressionRow& row = regression.coefficients[j];
    row.arbitrary = fit.coding().identification().isArbitrary(static_cast<int>(fit.kept()[j]));
    if (row.arbitrary) names.push_back(row.name);
  }
  if (names.empty()) return;
  regression.notes.push_back(
      {"arbitrary-coefficients", "A factor’s level was dropped as collinear, and dropping another would change " +
                                     listText(names) + ". Draw no conclusion from " +
                                     (names.size() == 1 ? "it." : "them.")});
}

}  // namespace

Regression regress(const Model& model, const Method& standardErrors, double alpha, bool withChecks) {
  const Fit& fit = model.fit;
  Regression regression;
  regression.response = fit.names().response;
  regression.n = fit.n();
  regression.m = fit.m();
  measureFit(fit, regression);
  regression.errors = summarizeErrors(model);
  regression.terms = termsOf(fit);
  for (const AbsorbedFactor& factor : fit.design().absorbed) {
    if (factor.isAfterBar()) regression.effects.push_back({factor.groups->name, factor.groups->count});
  }
  regression.droppedRows = model.droppedRows;
  regression.droppedColumns = fit.droppedNames();
  regression.notes = model.notes;

  const bool isClassical = standardErrors.method == "classical";
  for (Coefficient& coefficient : coefficientsOf(fit)) {
    RegressionRow& row =
        regression.coefficients.emplace_back(RegressionRow{std::move(coefficient.name), coefficient.estimate});
    if (!isClassical || fit.isPerfect()) continue;
    row.standardError = coefficient.standardError;
    row.degrees = real(fit.n() - fit.m());
  }
  if (!fit.isPerfect()) {
    const bool isJackknife = standardErrors.method == "jackknife";
    if (withChecks || isJackknife) addChecks(model, standardErrors.blocks, alpha, regression);
    if (isJackknife) useChecksAsErrors(regression);
    if (standardErrors.method == "robust") addRobustErrors(model, standardErrors, regression);
    if (const std::optional<CentredScore>& score = model.estimation->centred) {
      const ScoreCurve& curve = widest(score->curves, alpha);
      RegressionRow& row = regression.coefficients[fit.design().firstSpecial];
      row.standardError = curve.errorOfEstimate();
      row.degrees = curve.degrees;
    }
  }
  if (model.firstStage() != nullptr) regression.instruments = testInstruments(model, standardErrors);
  if (!model.estimation->centred) regression.f = overallTest(model, standardErrors);
  completeRows(regression.coefficients, standardErrors, alpha);
  markArbitrary(fit, regression);
  return regression;
}

}  // namespace manyreg
