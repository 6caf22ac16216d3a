// Sizes and powers that the papers derive in closed form.
#pragma once

#include <optional>
#include <string>

namespace manyreg {

struct TheoryQuery {
  std::string of;
  std::string method;
  double n = 0, m = 0, r = 0;
  double mu = 0, rho = 0;  // the limits of m/n and r/n
  double lambda = 0, drift = 0;
  double excess = 0;
  double alpha = 0.05;
};

// "exact-size", "limiting-size", "local-power" or "kurtosis-size". None where theory has no answer for the method.
std::optional<double> answerQuery(const TheoryQuery& query);

}  // namespace manyreg
