// The wild bootstraps of the robust Wald statistic (Davidson and Flachaire 2008) and of F (Mammen 1993).
#include <optional>
#include <utility>

#include "bootstrap/kernels/f_statistic.h"
#include "bootstrap/kernels/wald_statistic.h"
#include "bootstrap/tests/bootstrap_test.h"
#include "inference/robust.h"

namespace manyreg {
namespace {

class WildTest : public BootstrapTest {
 public:
  WildTest(const Method& method, const Setting& setting)
      : BootstrapTest(tailNamed(method.tail)),
        method_(method),
        setting_(setting),
        transform_(setting.hypothesis.space(method.imposeNull), setting.errors, method.transform) {
    if (method.method == "wild")
      robust_.emplace(withDirections(setting.hypothesis), setting.errors, LeverageRule{method.hc, method.restricted()});
  }

  [[nodiscard]] double observed(const Response& response) const override {
    return robust_ ? robust_->of(response).value : setting_.hypothesis.f(response);
  }

  [[nodiscard]] std::unique_ptr<Work> sampler(const Response& response, const Draws& draws,
                                              double observed) const override {
    Vector scale = transform_.apply(response.residualsOf(method_.imposeNull));
    if (method_.absolute) scale = scale.cwiseAbs();
    return wildSampler(method_.weights, std::move(scale), setting_.errors.clusters(), draws, observed,
                       [&](const Spread& spread) {
                         return robust_ ? waldStatistic(*robust_, spread) : fStatistic(setting_.hypothesis, spread);
                       });
  }

 private:
  [[nodiscard]] bool isEnumerated(Index draws) const override {
    return enumerates(method_.weights, setting_.errors.units().count(setting_.hypothesis.n()), draws);
  }

  Method method_;
  Setting setting_;
  ResidualScaling transform_;
  std::optional<RobustWald> robust_;
};

}  // namespace

TestPlan planWildTest(const Method& method, const Setting& setting) {
  const bool isWald = method.method == "wild";
  if (!isWald && method.method != "wild-f") return std::nullopt;
  const Hypothesis& hypothesis = setting.hypothesis;
  if (tailNamed(method.tail) != Tail::kTwoSided && hypothesis.r() > 1) {
    throw Unavailable("A one-sided or equal-tailed test needs a single restriction.");
  }
  const Setting used = setting.forDraws(method);
  const double perDraw = wildDrawCost(used, isWald ? hypothesis.r() : 0);
  Cost cost = isWald ? sandwichCost(method, used) : Cost();
  cost.perDraw = perDraw;
  const Space& drawnFrom = hypothesis.space(method.imposeNull);
  (drawnFrom.isDense() ? cost.setUp : cost.perResponse) += scalingCost(drawnFrom, used.errors, method.transform);
  cost.perResponse += projectionCost(hypothesis) * (isWald ? real(hypothesis.r() + 1) : 1);
  return Plan<Test>{cost, [=] { return std::make_unique<WildTest>(method, used); }, true};
}

}  // namespace manyreg
