#include "covariance/robust_wald.h"

#include "numeric/product.h"

namespace manyreg {

RobustWald::RobustWald(const Hypothesis& hypothesis, const ErrorStructure& errors, const LeverageRule& rule)
    : hypothesis_(hypothesis),
      rule_(rule),
      sandwich_(ResidualScaling(hypothesis.space(rule.restricted), errors, rule.hc), hypothesis.z()) {
  requireEnoughGroups(errors, hypothesis.r());
  const std::string reason = rule.restricted ? "" : sandwich_.whyUndefined(0, hypothesis.r(), hypothesis.rows.get());
  if (!reason.empty()) throw Unavailable(reason);
}

Sandwich::Wald RobustWald::of(const Response& response) const {
  const Vector s = hypothesis_.coordinates(response);
  Sandwich::Wald wald = sandwich_.wald(s, response.residualsOf(rule_.restricted));
  wald.value = withSign(wald.value, s);
  return wald;
}

double RobustWald::ofErrors(Vector u) const {
  const double scale = u.squaredNorm();
  const Vector s = transposedTimes(hypothesis_.z(), u);
  if (s.squaredNorm() <= kOnlyRounding * scale) return 0;
  hypothesis_.space(rule_.restricted).projectOut(u);
  return withSign(waldOf(s, covariance(u), scale), s);
}

}  // namespace manyreg
