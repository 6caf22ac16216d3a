#include "analysis/table/checks.h"

#include "analysis/focus.h"
#include "common/text.h"
#include "diagnostics/outcome.h"
#include "inference/jackknife_test.h"
#include "numeric/distributions.h"

namespace manyreg {
namespace {

constexpr double kMostCostOfChecks = 3e10;
constexpr double kMostCostOfAllDegrees = 1e10;
constexpr double kFewestEvents = 20;

// The k-th smallest of n p-values is multiplied by n − k + 1, and none may fall below an earlier one.
void adjustByHolm(std::span<RegressionRow> rows) {
  std::vector<Check*> checks;
  for (RegressionRow& row : rows) {
    if (row.check) checks.push_back(&*row.check);
  }
  double highest = 0;
  Index left = sizeOf(checks);
  for (const Index k : ascendingOrder(Vector::NullaryExpr(left, [&](Index j) { return checks[j]->pValue; }))) {
    highest = std::max(highest, std::min(1.0, real(left--) * checks[k]->pValue));
    checks[k]->adjustedPValue = highest;
  }
}

class Checker {
 public:
  Checker(const Model& model, int stretches, double alpha)
      : model_(model), fit_(model.fit), stretches_(stretches), alpha_(alpha), events_(shareOfEvents(fit_.design().y)) {}

  // Dense blocks are decomposed once for all rows, where those share one span.
  [[nodiscard]] double costOfOne() const {
    const double passes = real(fit_.n()) * (2 * fit_.space().costPerRow() + 40);
    return passes + (fit_.space().isDense() && !model_.estimation->isImputed() ? 0 : setUpCost());
  }
  [[nodiscard]] double setUpCost() const { return Jackknife::cost(fit_.space(), model_.errors, stretches_); }

  void shareCostAmong(Index rows) { mostCostOfDegrees_ = kMostCostOfAllDegrees / real(rows); }

  // For coefficient j, one of `termSize` in its term.
  [[nodiscard]] Check check(Index j, Index termSize) {
    const LinearForm form{{{static_cast<int>(j), 1}}, 0};
    if (isLoneEndogenous(model_, form) && model_.firstStage()->hypothesis.r() > 1) {
      const CentredScore& score = model_.centredScore();
      Check check = checkOf(score.curves, score.origin, 1, termSize);
      check.set.estimate = score.estimate();
      return check;
    }
    if (const std::optional<Focus> focus = fit_.isInstrumented() ? testFocus(model_, form) : std::nullopt) {
      const auto& [hypothesis, response] = focus->posed;
      const Jackknife own(hypothesis.space(false), model_.errors, stretches_, mostCostOfDegrees_);
      // Under imputation, the residuals are those of y less the row's own fitted part.
      const Vector drift = model_.estimation->isImputed() ? Vector() : response.drift;
      return checkOf(jackknifeCurves(own.of(hypothesis.z(), fit_.rows().get()), response.residuals, drift),
                     focus->origin, focus->scale, termSize);
    }
    if (!jackknife_) jackknife_.emplace(fit_.space(), model_.errors, stretches_, mostCostOfDegrees_);
    const Contrast contrast = fit_.contrast(form);
    const Vector z = fit_.directions({&contrast, 1});
    Check check = checkOf(jackknifeCurves(jackknife_->of(z, fit_.rows().get()), fit_.residuals()), contrast.estimate,
                          contrast.scale, termSize);
    if (events_ && *events_ * effectiveCount(z.cwiseAbs2()) < kFewestEvents) {
      const double t = contrast.estimate / (contrast.scale * fit_.sigma());
      check.rarePValue = 2 * studentTail(std::abs(t), real(fit_.n() - fit_.m()));
    }
    return check;
  }

 private:
  // The curves' x stands for the value origin + scale · x.
  [[nodiscard]] Check checkOf(const ScoreCurves& curves, double origin, double scale, Index termSize) const {
    const ScoreCurve& curve = widest(curves, alpha_);
    Check check{scale * curve.errorOfEstimate(), curve.degrees, curve.pValue(-origin / scale)};
    check.adjustedPValue = check.pValue;
    check.set = setOf(curves, alpha_).mapped(origin, scale);
    const ConfidenceSet band = ConfidenceSet{curve.accepted(alpha_ / real(termSize)), {}}.mapped(origin, scale);
    check.band = {band.pieces.front().lower, band.pieces.back().upper};
    return check;
  }

  const Model& model_;
  const Fit& fit_;
  int stretches_;
  double alpha_;
  std::optional<double> events_;
  double mostCostOfDegrees_ = 0;
  std::optional<Jackknife> jackknife_;
};

// The intercept and each term, from the smallest, for as long as the whole of it can be afforded.
std::vector<RegressionTerm> affordableTerms(const Checker& checker, Regression& regression) {
  std::vector<RegressionTerm> all = regression.terms;
  if (!regression.coefficients.empty() && regression.coefficients[0].name == kInterceptName)
    all.push_back({"the intercept", 0, 1});
  std::vector<RegressionTerm> terms;
  std::vector<std::string> skipped;
  double cost = checker.setUpCost();
  const double ofOne = checker.costOfOne();
  for (const Index t : ascendingOrder(Vector::NullaryExpr(sizeOf(all), [&](Index t) { return real(all[t].count); }))) {
    if (all[t].count == 0) continue;
    if ((cost += real(all[t].count) * ofOne) <= kMostCostOfChecks) {
      terms.push_back(all[t]);
    } else {
      skipped.push_back(all[t].name);
    }
  }
  if (!skipped.empty()) {
    regression.notes.push_back({"check-too-costly", "The jackknife would take too long at this size for " +
                                                        listText(skipped) +
                                                        ". Ask for a jackknife interval for any one coefficient."});
  }
  return terms;
}

}  // namespace

void addChecks(const Model& model, int stretches, double alpha, Regression& regression) {
  if (!model.fit.space().hasEntries()) {
    regression.notes.push_back({"check-too-costly",
                                "The rows cannot be checked: the jackknife needs leverages, and the fixed effects have "
                                "too many levels for those."});
    return;
  }
  Checker checker(model, stretches, alpha);
  const std::vector<RegressionTerm> terms = affordableTerms(checker, regression);
  Index count = 0;
  for (const RegressionTerm& term : terms) count += term.count;
  checker.shareCostAmong(count);
  for (const RegressionTerm& term : terms) {
    const std::span<RegressionRow> rows(regression.coefficients.data() + term.first, term.count);
    for (Index k = 0; k < term.count; ++k) {
      try {
        rows[k].check = checker.check(term.first + k, term.count);
      } catch (const Unavailable& reason) {
        rows[k].whyNoCheck = reason.what();
      }
    }
    adjustByHolm(rows);
  }
}

}  // namespace manyreg
