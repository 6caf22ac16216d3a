#include "inference/interval.h"

#include <cmath>
#include <optional>
#include <utility>

#include "covariance/robust_wald.h"
#include "inference/robust.h"
#include "numeric/distributions.h"

namespace manyreg {
namespace {

class FormulaInterval : public Interval {
 public:
  FormulaInterval(Method method, const Setting& setting)
      : method_(std::move(method)), hypothesis_(setting.hypothesis), degrees_(real(hypothesis_.d())) {
    if (method_.method != "robust") return;
    robust_.emplace(hypothesis_, setting.errors, LeverageRule{method_.hc, false});
    degrees_ = robustDegrees(method_, *robust_);
  }

  [[nodiscard]] ConfidenceSet conclude(const Response& response, Results, double alpha) const override {
    ConfidenceSet set;
    double error = classicalError(hypothesis_, response);
    if (robust_) {
      const Sandwich::Wald wald = robust_->of(withUnitEstimate(hypothesis_, response));
      error = 1 / std::sqrt(wald.value);
      if (wald.isOneWay) set.notes.push_back(oneWayNote("an interval"));
    }
    const double half = intervalQuantile(method_, alpha, degrees_) * error;
    set.pieces.push_back({-half, half});
    return set;
  }

 private:
  Method method_;
  const Hypothesis& hypothesis_;
  double degrees_;
  std::optional<RobustWald> robust_;
};

}  // namespace

ConfidenceSet ConfidenceSet::mapped(double origin, double scale) const {
  ConfidenceSet set = *this;
  for (Piece& piece : set.pieces) {
    piece = {origin + scale * piece.lower, origin + scale * piece.upper};
    if (scale < 0) std::swap(piece.lower, piece.upper);
  }
  for (CurvePoint& point : set.curve) point.value = origin + scale * point.value;
  if (estimate) set.estimate = origin + scale * *estimate;
  if (scale < 0) {
    std::reverse(set.pieces.begin(), set.pieces.end());
    std::reverse(set.curve.begin(), set.curve.end());
  }
  return set;
}

std::vector<CurvePoint> curveAround(const std::vector<Piece>& pieces, double centre, double standardError,
                                    const std::function<double(double)>& pValue) {
  constexpr int kSteps = 120;
  double reach = 3 * standardError;
  for (const Piece& piece : pieces) {
    for (const double end : {piece.lower, piece.upper})
      reach = std::max(reach, std::isinf(end) ? 6 * standardError : 1.4 * std::abs(end - centre));
  }
  std::vector<CurvePoint> curve;
  for (int step = 0; step <= kSteps; ++step) {
    const double offset = centre + reach * (2.0 * step / kSteps - 1);
    curve.push_back({offset, pValue(offset)});
  }
  return curve;
}

double classicalError(const Hypothesis& hypothesis, const Response& response) {
  return response.residuals.norm() / std::sqrt(real(hypothesis.d()));
}

double intervalQuantile(const Method& method, double alpha, double degrees) {
  return method.reference == "normal" ? normalQuantile(alpha / 2) : studentQuantile(alpha / 2, degrees);
}

IntervalPlan planFormulaInterval(const Method& method, const Setting& setting) {
  if (method.method != "classical" && method.method != "robust") return std::nullopt;
  return Plan<Interval>{method.method == "robust" ? sandwichCost(method, setting) : Cost(),
                        [=] { return std::make_unique<FormulaInterval>(method, setting); }};
}

}  // namespace manyreg
