// The regression's table and its measures of fit.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/model.h"

namespace manyreg {

struct RegressionRow {
  std::string name;
  double estimate = 0;
  std::optional<double> standardError{}, statistic{}, degrees{}, pValue{}, lower{}, upper{};
  bool arbitrary = false;  // it depends on which collinear level was dropped
};

struct RegressionTerm {
  std::string name;
  Index first = 0;  // among the rows
  Index count = 0;
  std::vector<std::string> levels{};  // of a term that is one variable
  std::optional<std::string> base{};
};

struct RegressionEffect {
  std::string name;
  int levels = 0;
};

struct Regression {
  std::string response;
  Index n = 0, m = 0;
  double rSquared = 0, adjustedRSquared = 0;
  std::optional<double> withinRSquared;
  double rss = 0, residualStandardError = 0;
  ErrorsSummary errors;
  std::vector<RegressionRow> coefficients;
  std::vector<RegressionTerm> terms;
  std::vector<RegressionEffect> effects;
  Index droppedRows = 0;
  std::vector<std::string> droppedColumns;
  std::vector<Note> notes;
};

// `standardErrors` is the interval "classical" or "robust".
Regression regress(const Model& model, const Method& standardErrors, double alpha);

}  // namespace manyreg
