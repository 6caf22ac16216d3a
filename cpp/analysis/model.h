// What a worker keeps between calls: a fitted model, and a hypothesis about it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "covariance/error_structure.h"
#include "fit/fit.h"
#include "inference/plan.h"

namespace manyreg {

struct Model {
  // Takes the table, so that its memory is free again before the factorisation.
  Model(Table table, const ModelSpec& spec);

  // Throws Unavailable if the fit is perfect.
  void requireResiduals() const;

  Fit fit;
  ErrorStructure errors;
};

struct Question {
  // The model must outlive it.
  Question(const Model& model, std::string_view text);

  [[nodiscard]] Setting setting() const { return {hypothesis, model.errors}; }
  [[nodiscard]] const Response& response() const { return *hypothesis.observed; }

  const Model& model;
  Restrictions restrictions;
  Hypothesis hypothesis;
};

struct GroupCount {
  std::string name;
  int count = 0;
};

struct ErrorsSummary {
  std::string kind;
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
