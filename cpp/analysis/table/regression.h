// The regression's table and its measures of fit.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/model.h"
#include "inference/interval.h"
#include "numeric/distributions.h"

namespace manyreg {

// A second opinion on a row, which holds where few units carry its estimate.
struct Check {
  double standardError = 0, degrees = 0, pValue = 0;
  double adjustedPValue = 0;  // Holm's, among the rows of its term
  ConfidenceSet set{};
  Piece band{};  // Bonferroni's, which holds for all the rows of its term at once
  // Where events are rare for the rows that carry the estimate, the p-value if the variances are equal.
  std::optional<double> rarePValue{};
};

struct FTest {
  // For a Wald statistic with r restrictions.
  static FTest of(double wald, double r, double degrees) {
    return {wald / r, {r, degrees}, fTail(wald / r, r, degrees)};
  }

  double statistic = 0;
  std::vector<double> degrees;
  double pValue = 0;
};

struct ChiSquaredTest {
  double statistic = 0, degrees = 0, pValue = 0;
};

struct Strength {
  std::string name;
  double f = 0;
  std::optional<double> effectiveF;
};

struct InstrumentTests {
  Index count = 0;
  std::vector<Strength> firstStage{};
  std::optional<ChiSquaredTest> overidentification{};
  std::optional<FTest> endogeneity{};
};

struct RegressionRow {
  std::string name;
  double estimate = 0;
  std::optional<double> standardError{}, statistic{}, degrees{}, pValue{}, lower{}, upper{};
  bool arbitrary = false;  // it depends on which collinear level was dropped
  std::optional<Check> check{};
  std::optional<std::string> whyNoCheck{};  // none where the check was not tried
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
  std::optional<FTest> f;
  std::optional<InstrumentTests> instruments;
  ErrorsSummary errors;
  std::vector<RegressionRow> coefficients;
  std::vector<RegressionTerm> terms;
  std::vector<RegressionEffect> effects;
  Index droppedRows = 0;
  std::vector<std::string> droppedColumns;
  std::vector<Note> notes;
};

// `standardErrors` is the interval "classical", "robust" or "jackknife".
Regression regress(const Model& model, const Method& standardErrors, double alpha, bool withChecks = false);

}  // namespace manyreg
