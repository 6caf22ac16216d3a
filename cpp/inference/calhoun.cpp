#include "inference/calhoun.h"

#include <cmath>

#include "covariance/leverage_rule.h"
#include "diagnostics/kurtosis.h"
#include "inference/closed_form.h"

namespace manyreg {
namespace {

class CalhounTest : public Test {
 public:
  CalhounTest(const Setting& setting, bool normal)
      : hypothesis_(setting.hypothesis),
        estimate_(hypothesis_,
                  setting.fourthPowers ? setting.fourthPowers() : KurtosisEstimator::costlySum(hypothesis_, nullptr)),
        normal_(normal) {}

  [[nodiscard]] Outcome conclude(const Response& response, Results, std::optional<double> alpha) const override {
    const KurtosisCorrection correction = estimate_(response);
    const double excess = hypothesis_.f(response) - 1;
    const double r = real(hypothesis_.r());
    if (normal_) return refer(std::sqrt(r) * excess / correction.eta, normalReference(), alpha);
    return refer(1 + correction.v * excess, fReference(r, real(hypothesis_.d())), alpha);
  }

 private:
  const Hypothesis& hypothesis_;
  KurtosisEstimator estimate_;
  bool normal_;
};

}  // namespace

TestPlan planCalhounTest(const Method& method, const Setting& setting) {
  if (method.method != "calhoun" && method.method != "calhoun-normal") return std::nullopt;
  requireLeverages(setting.hypothesis.space(false));
  const Hypothesis& hypothesis = setting.hypothesis;
  if (!normalVarianceOfF(real(hypothesis.r()), real(hypothesis.d()))) {
    throw Unavailable("Calhoun’s correction needs more than 4 residual degrees of freedom.");
  }
  return Plan<Test>{{}, [setting, normal = method.method == "calhoun-normal"] {
                      return std::make_unique<CalhounTest>(setting, normal);
                    }};
}

}  // namespace manyreg
