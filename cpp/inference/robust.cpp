#include "inference/robust.h"

#include <cmath>
#include <utility>

#include "fit/sandwich.h"
#include "inference/closed_form.h"

namespace manyreg {
namespace {

class RobustTest : public Test {
 public:
  RobustTest(const Basis& basis, const LeverageRule& rule, double divisor, Reference reference)
      : sandwich_(basis, rule), divisor_(divisor), reference_(std::move(reference)) {}

  [[nodiscard]] Outcome conclude(const Response& response, Results, std::optional<double> alpha) const override {
    return refer(std::abs(sandwich_.observed(response)) / divisor_, reference_, alpha);
  }

 private:
  Sandwich sandwich_;
  double divisor_;
  Reference reference_;
};

}  // namespace

std::unique_ptr<Test> makeRobustTest(const Method& method, const Basis& basis) {
  const Shape shape = shapeOf(basis);
  if (method.method == "robust-corrected") {
    const Reference corrected = correctedReference(shape.r, std::sqrt(1 + shape.lambda()), shape.n / shape.d());
    return std::make_unique<RobustTest>(basis, LeverageRule{method.hc, method.restricted(), false}, 1, corrected);
  }
  if (method.method != "robust") return nullptr;
  const LeverageRule rule{method.hc, method.restricted(), basis.clustered()};
  if (method.reference == "chi2") return std::make_unique<RobustTest>(basis, rule, 1, chiSquaredReference(shape.r));
  return std::make_unique<RobustTest>(basis, rule, shape.r, fReference(shape.r, robustDegrees(basis)));
}

}  // namespace manyreg
