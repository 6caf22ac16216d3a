// [estimate − q_high · error, estimate − q_low · error], with q the quantiles of the draws' t.
// For a basic interval, the error is 1 and t is the draw's own estimate.
#include <optional>
#include <utility>

#include "bootstrap/intervals/bootstrap_interval.h"
#include "bootstrap/kernels/f_statistic.h"
#include "bootstrap/kernels/wald_statistic.h"
#include "bootstrap/schemes/resampled_errors.h"
#include "bootstrap/tests/p_value.h"

namespace manyreg {
namespace {

double signedSquare(double x) { return x * std::abs(x); }

class QuantileInterval : public Interval {
 public:
  QuantileInterval(const Method& method, const Setting& setting)
      : hypothesis_(setting.hypothesis),
        errors_(setting.errors),
        law_(method.weights),
        wild_(method.method.starts_with("wild")),
        basic_(method.method.ends_with("basic")) {
    if (wild_ && !basic_) robust_.emplace(hypothesis_, errors_, LeverageRule{method.hc, false});
  }

  [[nodiscard]] std::unique_ptr<Work> work(const Response& response, const Draws& draws) const override {
    if (robust_) {
      return wildSampler(law_, response.residuals, errors_.clusters(), draws, 0,
                         [&](const Spread& spread) { return waldStatistic(*robust_, spread); });
    }
    if (wild_) {  // the estimate is the sum of the rows' or clusters' parts, each times its weight
      return wildSampler(law_, groupSums(errors_.clusters(), response.residuals, hypothesis_.z()), nullptr, draws, 0,
                         [](const Spread&) {
                           return Statistic{[](const Vector& parts) { return signedSquare(parts.sum()); }, {}};
                         });
    }
    const Statistic estimate{[this](const Vector& u) { return signedSquare(hypothesis_.z().col(0).dot(u)); }, {}};
    return std::make_unique<Sampler>(makeResampledErrors(response.residuals, draws.key),
                                     basic_ ? estimate : fStatistic(hypothesis_, {}), draws.count, 0);
  }

  [[nodiscard]] ConfidenceSet conclude(const Response& response, Results results, double alpha) const override {
    Vector draws = Eigen::Map<const Vector>(results.data(), static_cast<Index>(results.size()));
    double error = 1;
    if (!basic_)
      error = robust_ ? 1 / std::sqrt(robust_->of(withUnitEstimate(hypothesis_, response)).value)
                      : classicalError(hypothesis_, response);
    const auto end = [&](bool upper) {
      const double draw = criticalDraw(draws, alpha / 2, upper);
      return -error * std::copysign(std::sqrt(std::abs(draw)), draw);
    };
    return {{{end(true), end(false)}}, {}};
  }

 private:
  const Hypothesis& hypothesis_;
  ErrorStructure errors_;
  std::string law_;
  bool wild_;
  bool basic_;
  std::optional<RobustWald> robust_;
};

}  // namespace

IntervalPlan planQuantileInterval(const Method& method, const Setting& setting) {
  if (!method.method.ends_with("-basic") && !method.method.ends_with("-t")) return std::nullopt;
  const Setting used = method.method.starts_with("wild") ? setting.forDraws(method) : setting.ignoringDependence();
  return Plan<Interval>{{0, 0, wildDrawCost(used, 1)},
                        [=] { return std::make_unique<QuantileInterval>(method, used); }};
}

}  // namespace manyreg
