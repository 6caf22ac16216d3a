#include "inference/robust.h"

#include <cmath>
#include <utility>

#include "covariance/satterthwaite.h"
#include "inference/closed_form.h"

namespace manyreg {
namespace {

class RobustTest : public Test {
 public:
  RobustTest(const Method& method, const Setting& setting)
      : robust_(withDirections(setting.hypothesis), setting.errors, {method.hc, method.restricted()}) {
    const Shape shape = shapeOf(setting.hypothesis);
    if (method.method == "robust-corrected") {
      reference_ = correctedReference(shape.r, std::sqrt(1 + shape.lambda()), shape.n / shape.d());
    } else if (method.reference == "chi2") {
      reference_ = chiSquaredReference(shape.r);
    } else {
      // Hotelling's law makes (η − r + 1) / (ηr) · W an F with r and η − r + 1 degrees.
      const double degrees = robustDegrees(method, robust_);
      const double denominator = method.reference == "satterthwaite" ? degrees - shape.r + 1 : degrees;
      if (!(denominator > 0)) {
        throw Unavailable(
            "Satterthwaite’s degrees of freedom are not positive: too few rows or clusters carry these restrictions.");
      }
      divisor_ = shape.r * (degrees / denominator);
      reference_ = fReference(shape.r, denominator);
    }
  }

  [[nodiscard]] Outcome conclude(const Response& response, Results, std::optional<double> alpha) const override {
    const Sandwich::Wald wald = robust_.of(response);
    Outcome outcome = refer(std::abs(wald.value) / divisor_, reference_, alpha);
    if (wald.isOneWay) outcome.notes.push_back(oneWayNote("the hypothesis"));
    return outcome;
  }

 private:
  RobustWald robust_;
  double divisor_ = 1;
  Reference reference_;
};

}  // namespace

Cost sandwichCost(const Method& method, const Setting& setting) {
  const Hypothesis& hypothesis = setting.hypothesis;
  requireEnoughGroups(setting.errors, hypothesis.r());
  const Space& space = hypothesis.space(method.restricted());
  const double r = real(hypothesis.r());
  Cost cost{directionsCost(hypothesis) + scalingCost(space, setting.errors, method.hc) * (space.isDense() ? 1 : r),
            real(hypothesis.n()) * r * (r + 8) + r * r * r / 3};
  if (method.reference != "satterthwaite") return cost;
  cost.setUp += Satterthwaite::cost(space, setting.errors.clusters(), hypothesis.r());
  if (cost.setUp > kMostSetUp)
    throw Unavailable("Satterthwaite’s degrees of freedom would take too long on a design of this size.");
  return cost;
}

double robustDegrees(const Method& method, const RobustWald& robust) {
  if (method.reference != "satterthwaite") return robust.errors().degrees(robust.hypothesis().d());
  return Satterthwaite(robust.hypothesis().space(false), robust.errors().clusters()).degrees(robust.directions());
}

TestPlan planRobustTest(const Method& method, const Setting& setting) {
  if (method.method != "robust" && method.method != "robust-corrected") return std::nullopt;
  const Setting used = method.method == "robust" ? setting : setting.ignoringDependence();
  return Plan<Test>{sandwichCost(method, used), [=] { return std::make_unique<RobustTest>(method, used); }};
}

}  // namespace manyreg
