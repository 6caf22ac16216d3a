// Simulated responses on the user's own design. The null holds in all but "power". With h the leverages and b =
// diag(B):
//   normal               normal errors with one variance
//   resampled            the data's own residuals, drawn with replacement
//   heavy-tails          Student's t with 3 degrees of freedom
//   fitted-variances     normal, with the variances that the residuals suggest
//   leverage-variances   normal, with variances in proportion to h / (1 − h)
//   severe               normal, with standard deviations in proportion to b / (1 − h), so largest where the hypothesis
//                        is decided; each row of a cluster has a correlation of 0.8 with the one before it
//   clustered            each row's own error, plus one as large for each of its clusters
//   serial               a first-order autoregression whose correlation falls to 0.1 just past the stated lags; in a
//                        panel, each row's own error plus such a series that all units share
//   power                normal, with a shift in a random tested direction against which F has a power of 80%
#pragma once

#include <string>
#include <vector>

#include "analysis/model.h"
#include "numeric/random.h"

namespace manyreg {

class Scenarios {
 public:
  // The question must outlive it.
  Scenarios(const Question& question, double alpha);

  [[nodiscard]] Response draw(const std::string& scenario, RandomKey key) const;

 private:
  Vector errorsOf(const std::string& scenario, RandomStream& stream) const;
  Vector testedDirection(RandomStream& stream) const;
  [[nodiscard]] Vector chainedWithinClusters(Vector errors) const;
  Vector withClusterShocks(Vector errors, RandomStream& stream) const;
  Vector serial(const Vector& errors, RandomStream& stream) const;

  const Hypothesis& hypothesis_;
  const Dependence& dependence_;
  const Grouping* clusters_;
  Vector fittedValues_;
  Vector fittedDeviations_, leverageDeviations_, severeDeviations_;
  double shift_;
  std::vector<double> pool_;
};

}  // namespace manyreg
