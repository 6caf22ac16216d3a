#include "analysis/methods.h"

#include <stdexcept>
#include <utility>

#include "bootstrap/intervals/bootstrap_interval.h"
#include "bootstrap/tests/bootstrap_test.h"
#include "inference/calhoun.h"
#include "inference/closed_form.h"
#include "inference/jackknife_test.h"
#include "inference/leave_out.h"
#include "inference/robust.h"

namespace manyreg {
namespace {

class CentredScoreTest : public Test {
 public:
  CentredScoreTest(const CentredScore& score, double value) : score_(score), value_(value) {}

  [[nodiscard]] Outcome conclude(const Response&, Results, std::optional<double> alpha) const override {
    return testOf(score_.curves, value_ - score_.origin, alpha);
  }

 private:
  const CentredScore& score_;
  double value_;
};

class CentredScoreInterval : public Interval {
 public:
  explicit CentredScoreInterval(const CentredScore& score) : score_(score) {}

  [[nodiscard]] ConfidenceSet conclude(const Response&, Results, double alpha) const override {
    ConfidenceSet set = setOf(score_.curves, alpha);
    set.estimate = score_.estimate() - score_.origin;
    return set;
  }

 private:
  const CentredScore& score_;
};

[[noreturn]] void refuseCentredScore() {
  throw Unavailable("The centred score is for the coefficient of a model’s one endogenous regressor.");
}

void requireWald(const Method& method, const Model& model) {
  const std::string& name = method.method;
  if (name != "f" && name != "wald" && name != "classical" && name != "robust" && name != "jackknife") {
    throw Unavailable(model.firstStage() == nullptr
                          ? "Beside att() or event(), a large factor’s levels have only Wald tests."
                          : "With instruments, this needs the value of every endogenous coefficient to be fixed, and "
                            "one instrument for an interval. Otherwise only the Wald tests apply.");
  }
  if (name == "robust" && model.firstStage() != nullptr && (method.hc > 1 || method.restricted()))
    throw Unavailable("With instruments, the Wald statistic takes hc 0 or 1, and the unrestricted residuals.");
}

}  // namespace

Plan<Test> planTest(const Method& method, const Question& question) {
  const Model& model = question.model;
  if (method.method == "centred-score") {
    if (question.fixedValues.size() != 1) refuseCentredScore();
    return {{CentredScore::cost(*model.firstStage(), model.errors)},
            [&] { return std::make_unique<CentredScoreTest>(model.centredScore(), question.fixedValues[0]); }};
  }
  if (question.isWaldOnly) requireWald(method, model);
  return planTest(method, question.setting());
}

Plan<Interval> planInterval(const Method& method, const Model& model, const LinearForm& form, Focus& focus) {
  if (method.method == "centred-score") {
    if (!isLoneEndogenous(model, form)) refuseCentredScore();
    focus.scale = form.weights.begin()->second;
    focus.origin = form.constant + focus.scale * model.centredScore().origin;
    return {{}, [&] { return std::make_unique<CentredScoreInterval>(model.centredScore()); }};
  }
  const bool inverts = method.method == "jackknife" || method.method == "wild-inversion";
  const bool isWald =
      method.method == "classical" || method.method == "robust" || (model.firstStage() != nullptr && !inverts);
  std::optional<Focus> ofTest = isWald ? std::nullopt : testFocus(model, form);
  if (!ofTest && model.fit.isInstrumented()) requireWald(method, model);
  focus = ofTest ? std::move(*ofTest) : waldFocus(model.fit, form);
  return planInterval(method, {focus.posed.hypothesis, model.errors});
}

Plan<Test> planTest(const Method& method, const Setting& setting) {
  if (method.method == "centred-score") {
    throw Unavailable(
        "The simulation draws the response’s errors alone and no first stage, so it does not cover the centred score.");
  }
  for (const auto planner : {planResidualTest, planWildTest, planCentredTest, planPairsTest, planCalhounTest,
                             planRobustTest, planJackknifeTest, planLeaveOutTest, planClosedFormTest}) {
    if (TestPlan plan = planner(method, setting)) return std::move(*plan);
  }
  throw std::invalid_argument("unknown test " + method.method);
}

Plan<Interval> planInterval(const Method& method, const Setting& setting) {
  if (method.method == "centred-score") refuseCentredScore();
  for (const auto planner : {planFormulaInterval, planJackknifeInterval, planQuantileInterval, planInvertedInterval}) {
    if (IntervalPlan plan = planner(method, setting)) return std::move(*plan);
  }
  throw std::invalid_argument("unknown interval " + method.method);
}

}  // namespace manyreg
