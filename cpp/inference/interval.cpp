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
