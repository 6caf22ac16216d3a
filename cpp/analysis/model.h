// What a worker keeps between calls: a fitted model, and a hypothesis about it.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "covariance/error_structure.h"
#include "estimators/estimation.h"
#include "fit/fit.h"
#include "inference/jackknife_test.h"
#include "inference/plan.h"
#include "prediction/predictor.h"

namespace manyreg {

class Model {
 public:
  // Takes the table, so that its memory is free again before the factorisation. `earlier` is the fit of a spec that
  // differs only in how the errors depend on each other. It is used again unless missing clusters change the rows.
  Model(Table table, const ModelSpec& spec, std::shared_ptr<const Estimation> earlier = nullptr)
      : Model(buildFrame(std::move(table), spec), spec, std::move(earlier)) {}

  // Throws Unavailable if the fit is perfect.
  void requireResiduals() const;

  // What reads predict() and slope(); empty without a predictor.
  [[nodiscard]] Averages averages() const;
  [[nodiscard]] LinearForm form(std::string_view text) const { return fit.form(text, averages()); }
  [[nodiscard]] Contrast contrast(std::string_view text) const { return fit.contrast(form(text)); }

  // Null without instruments.
  [[nodiscard]] const FirstStage* firstStage() const {
    return estimation->firstStage ? &*estimation->firstStage : nullptr;
  }
  // Whether the kept coefficient has instruments.
  [[nodiscard]] bool isEndogenous(Index coefficient) const;
  // It is computed once. Throws Unavailable.
  [[nodiscard]] const CentredScore& centredScore() const;

  std::shared_ptr<const Estimation> estimation;
  const Fit& fit;
  Dependence dependence;
  ErrorStructure errors;
  Index droppedRows;
  std::optional<LikelyPanel> likelyPanel;  // with the note lag-crosses-units or lag-against-time
  std::vector<Note> notes;
  std::unique_ptr<Predictor> predictor;  // it holds on to the data, so it is set only where it is needed

 private:
  Model(Frame frame, const ModelSpec& spec, std::shared_ptr<const Estimation> earlier);

  mutable std::optional<CentredScore> centredScore_;
};

class Question {
 public:
  // The model must outlive it.
  Question(const Model& model, std::string_view text);

  [[nodiscard]] Setting setting() const {
    return {hypothesis, model.errors, [this] { return fourthPowers(); }, &jackknife_};
  }
  [[nodiscard]] const Response& response() const { return response_; }
  // Of its first restriction.
  [[nodiscard]] LinearForm leftSide() const { return {restrictions.stated[0].weights, 0}; }

  // Calhoun's costly sum, which the diagnostics and the tests share.
  [[nodiscard]] double fourthPowers() const;

  const Model& model;
  Restrictions restrictions;
  Hypothesis hypothesis;
  // With instruments, the endogenous coefficients' values if the hypothesis fixes all of them and nothing else.
  // `hypothesis` is then Anderson and Rubin's. Empty otherwise.
  Vector fixedValues;
  bool isWaldOnly = false;  // `hypothesis` holds only the estimator's weights and residuals

 private:
  Posed pose();

  Response response_;
  mutable std::optional<double> fourthPowers_;
  mutable KeptJackknife jackknife_;
};

struct GroupCount {
  std::string name;
  int count = 0;
};

struct ErrorsSummary {
  std::vector<GroupCount> by;  // the clusters as they were given, or a panel's periods
  int lags = 0;
};

ErrorsSummary summarizeErrors(const Model& model);

struct Coefficient {
  std::string name;
  double estimate = 0;
  double standardError = 0;
};

// Those that are kept, with classical standard errors.
std::vector<Coefficient> coefficientsOf(const Fit& fit);

}  // namespace manyreg
