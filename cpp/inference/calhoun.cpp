#include "inference/calhoun.h"

#include <cmath>

#include "fit/kurtosis.h"
#include "inference/closed_form.h"

namespace manyreg {
namespace {

class CalhounTest : public Test {
 public:
  CalhounTest(const Basis& basis, bool normal) : basis_(basis), estimate_(basis), normal_(normal) {}

  [[nodiscard]] Outcome conclude(const Response& response, Results, std::optional<double> alpha) const override {
    const KurtosisCorrection correction = estimate_(response);
    const double excess = response.f(basis_) - 1;
    const double r = real(basis_.r);
    if (normal_) return refer(std::sqrt(r) * excess / correction.eta, normalReference(), alpha);
    return refer(1 + correction.v * excess, fReference(r, real(basis_.d())), alpha);
  }

 private:
  const Basis& basis_;
  KurtosisEstimator estimate_;
  bool normal_;
};

}  // namespace

std::unique_ptr<Test> makeCalhounTest(const Method& method, const Basis& basis) {
  if (method.method != "calhoun" && method.method != "calhoun-normal") return nullptr;
  return std::make_unique<CalhounTest>(basis, method.method == "calhoun-normal");
}

}  // namespace manyreg
