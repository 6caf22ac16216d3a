// The bootstraps of F with errors of one distribution (Richard 2014, sections 3.1 and 4.2).
#include <string>
#include <utility>

#include "bootstrap/kernels/f_statistic.h"
#include "bootstrap/schemes/resampled_errors.h"
#include "bootstrap/schemes/wild_errors.h"
#include "bootstrap/tests/bootstrap_test.h"

namespace manyreg {
namespace {

class ResidualTest : public BootstrapTest {
 public:
  ResidualTest(std::string method, const Hypothesis& hypothesis)
      : method_(std::move(method)), hypothesis_(hypothesis) {}

  [[nodiscard]] double observed(const Response& response) const override { return hypothesis_.f(response); }

  [[nodiscard]] std::unique_ptr<Work> sampler(const Response& response, const Draws& draws,
                                              double observed) const override {
    return std::make_unique<Sampler>(scheme(response, draws), fStatistic(hypothesis_, {}), draws.count, observed);
  }

 private:
  [[nodiscard]] std::unique_ptr<ErrorScheme> scheme(const Response& response, const Draws& draws) const {
    if (method_ == "parametric") {
      return makeWildErrors("normal", Vector::Ones(hypothesis_.n()), {draws.count, subkey(draws.key, method_)});
    }
    const Vector residuals = response.residualsOf(true);
    Vector centred = residuals.array() - residuals.mean();
    if (centred.squaredNorm() <= 1e-24 * residuals.squaredNorm()) {
      throw Unavailable("The restricted residuals are all equal, so there is nothing to resample.");
    }
    if (method_ == "heavy-tail") return makeParetoTailErrors(residuals, draws.key);
    return makeResampledErrors(std::move(centred), draws.key);
  }

  std::string method_;
  const Hypothesis& hypothesis_;
};

}  // namespace

TestPlan planResidualTest(const Method& method, const Setting& setting) {
  if (method.method != "parametric" && method.method != "residual" && method.method != "heavy-tail")
    return std::nullopt;
  constexpr double kCostOfRandomError = 40;
  const Hypothesis& hypothesis = setting.hypothesis;
  return Plan<Test>{{0, 0, projectionCost(hypothesis) / 2 + kCostOfRandomError * real(hypothesis.n())},
                    [&hypothesis, name = method.method] { return std::make_unique<ResidualTest>(name, hypothesis); }};
}

}  // namespace manyreg
