// What the design and the residuals say about which tests can be trusted.
#pragma once

#include <optional>
#include <vector>

#include "analysis/model.h"
#include "diagnostics/expansions.h"
#include "diagnostics/kurtosis.h"
#include "diagnostics/support.h"
#include "diagnostics/variances.h"

namespace manyreg {

struct RowLeverage {
  int row = 0;
  double leverage = 0;
};

struct LeverageSummary {
  double mean = 0;
  std::optional<double> max;  // none where the leverages cannot be computed
  std::vector<RowLeverage> highest;
};

struct ClusterSummary {
  Index count = 0;
  int smallest = 0;
  double median = 0;
  int largest = 0;
  std::vector<int> sizes;
};

struct RareEvents {
  double share = 0;          // of the rows that differ from the response's usual value
  double effectiveRows = 0;  // that carry the hypothesis
};

struct Diagnostics {
  double regressorRatio = 0;
  double restrictionRatio = 0;
  double lambda = 0;
  LeverageSummary leverage;
  LeverageSummary restrictedLeverage;
  double restrictedRSquared = 0;
  Support support;
  std::optional<KurtosisCorrection> calhoun;
  std::optional<Koenker> koenker;
  std::optional<Misspecification> misspecification;
  std::optional<DesignMeasures> designMeasures;  // without its predicted error, which depends on alpha
  std::optional<ClusterSummary> clusters;
  std::optional<Support> stretches;  // of time, under errorLags
  std::optional<RareEvents> rareEvents;
};

Diagnostics diagnose(const Question& question);

}  // namespace manyreg
