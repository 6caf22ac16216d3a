// [estimate − q_high · error, estimate − q_low · error], with q the quantiles of the draws' t.
// For a basic interval, the error is 1 and t is the draw's own estimate.
#include <optional>
#include <utility>

#include "bootstrap/bootstrap_interval.h"
#include "bootstrap/bootstrap_test.h"
#include "bootstrap/f_statistic.h"
#include "bootstrap/resampled_errors.h"
#include "bootstrap/wald_statistic.h"

namespace manyreg {
namespace {

double signedSquare(double x) { return x * std::abs(x); }

class QuantileInterval : public Interval {
 public:
  QuantileInterval(const Method& method, const Basis& basis)
      : basis_(basis),
        law_(method.weights),
        wild_(method.method.starts_with("wild")),
        basic_(method.method.ends_with("basic")) {
    if (wild_ && basis.clusterCount == 1) throw Unavailable("There is only one cluster.");
    if (wild_ && !basic_) sandwich_.emplace(basis, LeverageRule{method.hc, false, basis.clustered()});
  }

  [[nodiscard]] std::unique_ptr<Work> work(const Response& response, const Draws& draws) const override {
    if (!wild_) {
      const Statistic estimate{[this](const Vector& u) { return signedSquare(basis_.z().col(0).dot(u)); }, {}};
      return std::make_unique<Sampler>(makeResampledErrors(response.residuals, draws.key),
                                       basic_ ? estimate : fStatistic(basis_), draws.count, 0);
    }
    Vector scale = response.residuals;
    Statistic statistic;
    if (basic_) {  // the estimate is the sum of the rows' or clusters' parts, each times its weight
      scale = basis_.clustered() ? clusterSums(basis_, scale, basis_.z()) : Matrix(scale.asDiagonal() * basis_.z());
      statistic.direct = [](const Vector& parts) { return signedSquare(parts.sum()); };
    } else if (basis_.clustered()) {
      statistic = clusterWaldStatistic(*sandwich_, scale);
      scale.setOnes(basis_.clusterCount);
    } else {
      statistic = waldStatistic(*sandwich_);
    }
    return std::make_unique<Sampler>(makeWildErrors(law_, std::move(scale), draws), std::move(statistic),
                                     wildDrawCount(law_, wildUnits(basis_), draws.count), 0);
  }

  [[nodiscard]] ConfidenceSet conclude(const Response& response, Results results, double alpha) const override {
    Vector draws = Eigen::Map<const Vector>(results.data(), static_cast<Index>(results.size()));
    double error = 1;
    if (!basic_) error = sandwich_ ? robustError(*sandwich_, response) : classicalError(basis_, response);
    const auto end = [&](bool upper) {
      const double draw = criticalDraw(draws, alpha / 2, upper);
      return -error * std::copysign(std::sqrt(std::abs(draw)), draw);
    };
    return {{{end(true), end(false)}}, {}};
  }

 private:
  const Basis& basis_;
  std::string law_;
  bool wild_;
  bool basic_;
  std::optional<Sandwich> sandwich_;
};

}  // namespace

std::unique_ptr<Interval> makeQuantileInterval(const Method& method, const Basis& basis) {
  if (!method.method.ends_with("-basic") && !method.method.ends_with("-t")) return nullptr;
  return std::make_unique<QuantileInterval>(method, basis);
}

}  // namespace manyreg
