#include "inference/closed_form.h"

#include <cmath>
#include <utility>

#include "numeric/distributions.h"

namespace manyreg {
namespace {

// The critical value is c (1 + (c − r + 2) / 2d), and the p-value comes from that quadratic's positive root.
Reference waldEdgeworth(double r, double d) {
  return {[=](double alpha) {
            const double c = chiSquaredQuantile(alpha, r);
            return c * (1 + (c - r + 2) / (2 * d));
          },
          [=](double w, double) {
            const double half = d - r / 2 + 1;
            const double root = std::sqrt(half * half + 2 * d * w);
            return chiSquaredTail(half > 0 ? 2 * d * w / (root + half) : root - half, r);
          },
          {r}};
}

// c (1 − (c − r − 2) / 2d) is a parabola in c. Only its rising side gives a p-value.
Reference scoreEdgeworth(double r, double d) {
  return {[=](double alpha) {
            const double c = chiSquaredQuantile(alpha, r);
            return c * (1 - (c - r - 2) / (2 * d));
          },
          [=](double lm, double alpha) -> std::optional<double> {
            const double vertex = d + r / 2 + 1;
            const double discriminant = vertex * vertex - 2 * d * lm;
            if (discriminant < 0 || chiSquaredTail(vertex, r) > alpha) return std::nullopt;
            return chiSquaredTail(2 * d * lm / (vertex + std::sqrt(discriminant)), r);
          },
          {r}};
}

class ClosedFormTest : public Test {
 public:
  ClosedFormTest(const Hypothesis& hypothesis, ClosedForm form) : hypothesis_(hypothesis), form_(std::move(form)) {}

  [[nodiscard]] Outcome conclude(const Response& response, Results, std::optional<double> alpha) const override {
    Outcome outcome = refer(form_.statistic(hypothesis_.f(response)), form_.reference, alpha);
    if (!alpha) return outcome;
    outcome.exactSize = form_.exactSize(*alpha);
    outcome.sizeHolds = std::abs(*outcome.exactSize - *alpha) <= kSizeTolerance * *alpha;
    return outcome;
  }

 private:
  const Hypothesis& hypothesis_;
  ClosedForm form_;
};

}  // namespace

Reference fReference(double numerator, double denominator) {
  return {[=](double alpha) { return fQuantile(alpha, numerator, denominator); },
          [=](double x, double) { return fTail(x, numerator, denominator); },
          {numerator, denominator}};
}

Reference chiSquaredReference(double degrees) {
  return {[=](double alpha) { return chiSquaredQuantile(alpha, degrees); },
          [=](double x, double) { return chiSquaredTail(x, degrees); },
          {degrees}};
}

Reference normalReference() {
  return {normalQuantile, [](double x, double) { return normalTail(x); }};
}

Reference correctedReference(double degrees, double k, double scale) {
  return {[=](double alpha) { return scale * normalToChiSquared(k * normalQuantile(alpha), degrees); },
          [=](double x, double) { return normalTail(chiSquaredToNormal(x / scale, degrees) / k); },
          {degrees}};
}

Outcome refer(double statistic, const Reference& reference, std::optional<double> alpha) {
  Outcome outcome;
  outcome.statistic = statistic;
  outcome.degrees = reference.degrees;
  outcome.pValue = reference.pValue(statistic, alpha.value_or(1));
  if (alpha) {
    outcome.criticalValue = reference.critical(*alpha);
    outcome.reject = statistic > outcome.criticalValue;
  }
  return outcome;
}

double ClosedForm::statistic(double f) const {
  const double ratio = shape.lambda() * f;  // W / d
  if (base == kWald) return scale * (shape.r * f - centre);
  return scale * (shape.n * (base == kLikelihoodRatio ? std::log1p(ratio) : ratio / (1 + ratio)) - centre);
}

double ClosedForm::criticalF(double alpha) const {
  const double value = reference.critical(alpha) / scale + centre;
  if (base == kWald) return value / shape.r;
  if (base == kLikelihoodRatio) return std::expm1(value / shape.n) / shape.lambda();
  return value < shape.n ? value / (shape.n - value) / shape.lambda() : kInfinity;
}

double ClosedForm::exactSize(double alpha) const { return fTail(criticalF(alpha), shape.r, shape.d()); }

std::optional<ClosedForm> closedForm(std::string_view method, const Shape& shape) {
  const double n = shape.n;
  const double r = shape.r;
  const double d = shape.d();
  const double lambda = shape.lambda();
  const double root = std::sqrt(1 + lambda);
  const double logged = std::log1p(lambda);
  const auto wald = [&](Reference reference, double scale = 1, double centre = 0) {
    return ClosedForm{shape, ClosedForm::kWald, scale, centre, std::move(reference)};
  };
  const auto lr = [&](Reference reference, double scale = 1, double centre = 0) {
    return ClosedForm{shape, ClosedForm::kLikelihoodRatio, scale, centre, std::move(reference)};
  };
  const auto lm = [&](Reference reference, double scale = 1, double centre = 0) {
    return ClosedForm{shape, ClosedForm::kScore, scale, centre, std::move(reference)};
  };
  const Reference chiSquared = chiSquaredReference(r);

  if (method == "f") return wald(fReference(r, d), 1 / r);
  if (method == "wald") return wald(chiSquared);
  if (method == "lr") return lr(chiSquared);
  if (method == "lm") return lm(chiSquared);

  if (method == "lr-modified") return lr(chiSquared, d / n);
  if (method == "lm-modified") return lm(chiSquared, d / n);
  if (method == "lm-evans-savin") return lm(chiSquared, (d + r) / n);
  if (method == "wald-edgeworth") return wald(waldEdgeworth(r, d));
  if (method == "lr-edgeworth") {
    if (d + r / 2 <= 1) throw Unavailable("Its scale factor is not positive with one restriction and one spare row.");
    return lr(chiSquared, (d + r / 2 - 1) / n);
  }
  if (method == "lm-edgeworth") return lm(scoreEdgeworth(r, d), (d + r) / n);

  if (method == "f-corrected") return wald(correctedReference(r, root, 1));
  // Richard prints another k for LR; this one follows from his theorem 3 and gives the sizes in his table 2.
  if (method == "lr-corrected") return lr(correctedReference(r, lambda / (root * logged), n / r * logged));
  if (method == "lm-corrected") return lm(correctedReference(r, 1 / root, n / (d + r)));

  const double spread = std::sqrt(r / 2) * root / lambda / n;
  if (method == "f-normal") return wald(normalReference(), 1 / (std::sqrt(2 * r) * root), r);
  if (method == "lr-normal") return lr(normalReference(), spread, n * logged);
  if (method == "lm-normal") return lm(normalReference(), spread * (1 + lambda), n * lambda / (1 + lambda));
  return std::nullopt;
}

TestPlan planClosedFormTest(const Method& method, const Setting& setting) {
  const std::optional<ClosedForm> form = closedForm(method.method, shapeOf(setting.hypothesis));
  if (!form) return std::nullopt;
  return Plan<Test>{{}, [=] { return std::make_unique<ClosedFormTest>(setting.hypothesis, *form); }};
}

}  // namespace manyreg
