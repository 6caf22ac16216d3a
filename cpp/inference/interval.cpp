#include "inference/interval.h"

#include <cmath>
#include <optional>

#include "fit/sandwich.h"
#include "inference/robust.h"
#include "numeric/distributions.h"

namespace manyreg {
namespace {

class FormulaInterval : public Interval {
 public:
  FormulaInterval(const Method& method, const Basis& basis) : basis_(basis), normal_(method.reference == "normal") {
    if (method.method == "robust") sandwich_.emplace(basis, LeverageRule{method.hc, false, basis.clustered()});
  }

  [[nodiscard]] ConfidenceSet conclude(const Response& response, Results, double alpha) const override {
    const double degrees = sandwich_ ? robustDegrees(basis_) : real(basis_.d());
    const double quantile = normal_ ? normalQuantile(alpha / 2) : studentQuantile(alpha / 2, degrees);
    const double half = quantile * (sandwich_ ? robustError(*sandwich_, response) : classicalError(basis_, response));
    return {{{-half, half}}, {}};
  }

 private:
  const Basis& basis_;
  bool normal_;
  std::optional<Sandwich> sandwich_;
};

}  // namespace

double classicalError(const Basis& basis, const Response& response) {
  return response.residuals.norm() / std::sqrt(real(basis.d()));
}

// W = 1 / variance when s = 1.
double robustError(const Sandwich& sandwich, const Response& response) {
  return 1 / std::sqrt(sandwich.observed({response.residuals, Vector::Ones(1), {}}));
}

std::unique_ptr<Interval> makeFormulaInterval(const Method& method, const Basis& basis) {
  if (method.method != "classical" && method.method != "robust") return nullptr;
  return std::make_unique<FormulaInterval>(method, basis);
}

}  // namespace manyreg
