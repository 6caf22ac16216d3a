// A design, estimated as its formula asks: by least squares, with instruments, or by imputation.
#pragma once

#include "estimators/centred_score.h"
#include "fit/fit.h"

namespace manyreg {

class Estimation {
 public:
  // Only the estimator "centred" reads how the errors depend on each other.
  Estimation(Design design, const std::string& estimator, const Dependence& dependence)
      : fit(fitOf(std::move(design), estimator, dependence)) {}

  [[nodiscard]] bool isImputed() const { return fit.isInstrumented() && !firstStage; }

  std::optional<FirstStage> firstStage;
  std::optional<CentredScore> centred;  // if that is the estimator
  const Fit fit;

 private:
  Fit fitOf(Design design, const std::string& estimator, const Dependence& dependence);
};

// Under imputation, the ordinary hypothesis whose tested directions are the estimates' weights, and whose restricted
// model holds the true columns in place of the fit's X̂. None where it tests absorbed levels.
std::optional<Posed> onTrueColumns(const Fit& fit, const Posed& posed);

}  // namespace manyreg
