// The tests whose statistic is an increasing function of F, and whose critical value depends only on n, m and r.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string_view>

#include "inference/test.h"

namespace manyreg {

struct Shape {
  [[nodiscard]] double d() const { return n - m; }
  [[nodiscard]] double lambda() const { return r / d(); }

  double n = 0;
  double m = 0;
  double r = 0;
};

inline Shape shapeOf(const Hypothesis& hypothesis) {
  return {real(hypothesis.n()), real(hypothesis.m()), real(hypothesis.r())};
}

// A statistic's critical value at each alpha, and the alpha at which the decision flips.
struct Reference {
  std::function<double(double alpha)> critical;
  std::function<std::optional<double>(double statistic, double alpha)> pValue;
  std::vector<double> degrees{};  // of an F or χ² law
};

Reference fReference(double numerator, double denominator);
Reference chiSquaredReference(double degrees);
Reference normalReference();

// Anatolyev's (2012): the critical value is scale · c(Φ(k Φ⁻¹(α))), with c the upper quantile of χ²(degrees).
Reference correctedReference(double degrees, double k, double scale);

// The outcome of a test that rejects when its statistic is above the critical value.
Outcome refer(double statistic, const Reference& reference, std::optional<double> alpha);

struct ClosedForm {
  enum Base { kWald, kLikelihoodRatio, kScore };

  [[nodiscard]] double statistic(double f) const;
  // The F above which the test rejects; infinite if it never does.
  [[nodiscard]] double criticalF(double alpha) const;
  // The rejection rate of a true null, with normal errors of one variance.
  [[nodiscard]] double exactSize(double alpha) const;

  Shape shape;
  Base base = kWald;
  double scale = 1;  // the statistic is scale · (base − centre)
  double centre = 0;
  Reference reference;
};

// None for other methods.
std::optional<ClosedForm> closedForm(std::string_view method, const Shape& shape);
TestPlan planClosedFormTest(const Method& method, const Setting& setting);

}  // namespace manyreg
