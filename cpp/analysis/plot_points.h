// The points of the diagnostic plots: every row of small data, and of tall data an even sample plus the extremes.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/model.h"
#include "diagnostics/variances.h"

namespace manyreg {

struct PlotPoint {
  int row = 0;
  double fitted = 0;
  double residual = 0;  // times √w, if there are weights
  double leverage = 0;
  double restrictedLeverage = 0;
  double standardized = 0;
  double normalQuantile = 0;
  double regressor = 0;
  double partialResidual = 0;
};

struct PlotData {
  Index n = 0;
  std::vector<PlotPoint> points;
  std::string partialOf;
  double slope = 0;
  std::optional<Koenker> koenker{};  // only without a hypothesis, whose report would have it
};

// The partial residuals are those of the named coefficient, or else of the first after the intercept.
// The hypothesis may be null.
PlotData plotData(const Fit& fit, const Hypothesis* hypothesis, const std::optional<std::string>& partialOf);

}  // namespace manyreg
