// The part of a report that does not depend on which tests are asked for.
#pragma once

#include <string>
#include <vector>

#include "analysis/diagnostics.h"

namespace manyreg {

struct WeightedCoefficient {
  std::string coefficient;
  double weight = 0;
};

struct RestrictionRow {
  std::vector<WeightedCoefficient> terms;
  double value = 0;
};

struct Summary {
  Index n = 0, m = 0, r = 0;
  std::string form;                // "least-squares", "imputation", "anderson-rubin" or "wald"
  std::optional<double> leftSide;  // the estimate of a lone restriction's
  std::vector<std::string> restrictions;
  std::vector<RestrictionRow> restrictionMatrix;
  std::vector<Coefficient> coefficients;
  Index droppedRows = 0;
  std::vector<std::string> droppedColumns;
  ErrorsSummary errors;
  Diagnostics diagnostics;
  std::vector<Note> notes;
};

Summary summarize(const Question& question);

}  // namespace manyreg
