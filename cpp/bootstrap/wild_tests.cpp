// The wild bootstraps of the robust Wald statistic (Davidson and Flachaire 2008) and of F (Mammen 1993).
#include <optional>
#include <utility>

#include "bootstrap/bootstrap_test.h"
#include "bootstrap/f_statistic.h"
#include "bootstrap/wald_statistic.h"

namespace manyreg {
namespace {

class WildTest : public BootstrapTest {
 public:
  WildTest(const Method& method, const Basis& basis)
      : BootstrapTest(tailNamed(method.tail)),
        method_(method),
        basis_(basis),
        transform_(basis, transformOf(method, basis)) {
    if (tail() != Tail::kTwoSided && basis.r > 1)
      throw Unavailable("A one-sided or equal-tailed test needs a single restriction.");
    if (basis.clusterCount == 1) throw Unavailable("There is only one cluster.");
    if (method.method == "wild")
      sandwich_.emplace(basis, LeverageRule{method.hc, method.restricted(), basis.clustered()});
  }

  [[nodiscard]] double observed(const Response& response) const override {
    return sandwich_ ? sandwich_->observed(response) : response.f(basis_);
  }

  [[nodiscard]] std::unique_ptr<Work> sampler(const Response& response, const Draws& draws,
                                              double observed) const override {
    Vector scale = transform_.apply(response.residualsOf(basis_, method_.imposeNull));
    if (method_.absolute) scale = scale.cwiseAbs();
    Statistic statistic;
    if (basis_.clustered()) {
      statistic = sandwich_ ? clusterWaldStatistic(*sandwich_, scale) : clusterFStatistic(basis_, scale);
      scale.setOnes(basis_.clusterCount);
    } else {
      statistic = sandwich_ ? waldStatistic(*sandwich_) : fStatistic(basis_);
    }
    return std::make_unique<Sampler>(makeWildErrors(method_.weights, std::move(scale), draws), std::move(statistic),
                                     wildDrawCount(method_.weights, wildUnits(basis_), draws.count), observed);
  }

 private:
  [[nodiscard]] bool isEnumerated(Index draws) const override {
    return enumerates(method_.weights, wildUnits(basis_), draws);
  }

  Method method_;
  const Basis& basis_;
  ResidualScaling transform_;
  std::optional<Sandwich> sandwich_;
};

}  // namespace

std::unique_ptr<BootstrapTest> makeWildTest(const Method& method, const Basis& basis) {
  if (method.method != "wild" && method.method != "wild-f") return nullptr;
  return std::make_unique<WildTest>(method, basis);
}

}  // namespace manyreg
