// Inverts the wild test: the null values that it accepts are found on a grid, and their ends by bisection.
#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "bootstrap/intervals/bootstrap_interval.h"
#include "bootstrap/intervals/t_terms.h"
#include "bootstrap/schemes/spread.h"

namespace manyreg {
namespace {

constexpr int kGridSteps = 150;    // on each side of the estimate
constexpr double kFarthest = 1e7;  // standard errors; what holds there is taken to hold beyond

// How the residuals, or the restricted ones, rise with δ.
Vector slopeOfResiduals(const Hypothesis& hypothesis, const Response& response, bool restricted) {
  const Vector slope = hypothesis.z() * (restricted ? 1 : 0);
  return response.drift.size() > 0 ? Vector(slope + response.drift) : slope;
}

Terms observedTerms(const RobustWald& robust, const Response& response) {
  const Vector& residuals = response.residuals;
  Terms terms{0, 1, robust.covariance(residuals)(0, 0), 0, 0};
  if (!(terms[2] > 1e-24 * residuals.squaredNorm())) throw Unavailable("The robust variance is not above zero.");
  if (!robust.rule().restricted && response.drift.size() == 0) return terms;
  Matrix both(residuals.size(), 2);
  both.col(0) = residuals;
  both.col(1) = slopeOfResiduals(robust.hypothesis(), response, robust.rule().restricted);
  const Matrix products = robust.errors().meat(robust.directions().col(0), both);
  return {0, 1, products(0, 0), products(0, 1), products(1, 1)};
}

// The test as a function of the null value's offset from the estimate.
class PValueCurve {
 public:
  PValueCurve(const Terms& observed, Results draws, Tail tail)
      : counter_(observed, draws, tail), standardError_(std::sqrt(observed[2])) {}

  [[nodiscard]] double standardError() const { return standardError_; }
  [[nodiscard]] bool accepts(double offset, double alpha) const { return counter_.accepts(-offset, alpha); }
  double operator()(double offset) const { return counter_.pValue(-offset); }

 private:
  TermCounter counter_;
  double standardError_;
};

// Even in the angle, so it is fine near the estimate and still reaches the limits.
double gridOffset(int step) {
  if (std::abs(step) == kGridSteps) return step > 0 ? kFarthest : -kFarthest;
  return 3 * std::tan(std::numbers::pi / 2 * step / kGridSteps);
}

// The last accepted offset between an accepted and a rejected one.
double findFlip(const PValueCurve& pValue, double alpha, double accepted, double rejected) {
  while (std::abs(accepted - rejected) > 1e-11 * (std::abs(accepted) + pValue.standardError())) {
    const double middle = (accepted + rejected) / 2;
    (pValue.accepts(middle, alpha) ? accepted : rejected) = middle;
  }
  return accepted;
}

std::vector<Piece> acceptedPieces(const PValueCurve& pValue, double alpha) {
  std::vector<Piece> pieces;
  bool inside = false;
  for (int step = -kGridSteps; step <= kGridSteps; ++step) {
    const double offset = gridOffset(step) * pValue.standardError();
    if (pValue.accepts(offset, alpha) == inside) continue;
    inside = !inside;
    const double before = gridOffset(std::max(step - 1, -kGridSteps)) * pValue.standardError();
    if (inside) {
      pieces.push_back({step == -kGridSteps ? -kInfinity : findFlip(pValue, alpha, offset, before), kInfinity});
    } else {
      pieces.back().upper = findFlip(pValue, alpha, before, offset);
    }
  }
  return pieces;
}

class InvertedInterval : public Interval {
 public:
  InvertedInterval(const Method& method, const Setting& setting)
      : method_(method), robust_(setting.hypothesis, setting.errors, {method.hc, method.restricted()}) {}

  [[nodiscard]] std::unique_ptr<Work> work(const Response& response, const Draws& draws) const override {
    const Hypothesis& hypothesis = robust_.hypothesis();
    Matrix residuals(hypothesis.n(), 2);
    residuals.col(0) = response.residuals;
    residuals.col(1) = slopeOfResiduals(hypothesis, response, method_.imposeNull);
    const ResidualScaling transform(hypothesis.space(method_.imposeNull), robust_.errors(), method_.transform);
    return makeTermSampler(robust_, transform.apply(residuals), method_.weights, draws);
  }

  [[nodiscard]] ConfidenceSet conclude(const Response& response, Results results, double alpha) const override {
    const PValueCurve pValue(observedTerms(robust_, response), results, tailNamed(method_.tail));
    const std::vector<Piece> pieces = acceptedPieces(pValue, alpha);
    if (pieces.empty())
      throw Unavailable("The test rejects every value that was tried. Use a smaller α or more draws.");
    return {pieces, curveAround(pieces, 0, pValue.standardError(), std::cref(pValue))};
  }

  [[nodiscard]] bool covers(const Response& response, Results results, double alpha, double offset) const override {
    return PValueCurve(observedTerms(robust_, response), results, tailNamed(method_.tail)).accepts(offset, alpha);
  }

 private:
  Method method_;
  RobustWald robust_;
};

}  // namespace

IntervalPlan planInvertedInterval(const Method& method, const Setting& setting) {
  if (method.method != "wild-inversion") return std::nullopt;
  const Setting used = setting.forDraws(method);
  return Plan<Interval>{{0, 0, 2 * wildDrawCost(used, 1)},
                        [=] { return std::make_unique<InvertedInterval>(method, used); }};
}

}  // namespace manyreg
