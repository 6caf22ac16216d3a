#include "analysis/focus.h"

#include "fit/restrict.h"

namespace manyreg {

Focus waldFocus(const Fit& fit, const LinearForm& form) {
  const Contrast contrast = fit.contrast(form);
  return {focusOn(fit, contrast), contrast.estimate, contrast.scale};
}

bool isLoneEndogenous(const Model& model, const LinearForm& form) {
  return form.weights.size() == 1 && model.isEndogenous(form.weights.begin()->first) &&
         model.firstStage()->d.size() == 1;
}

std::optional<Focus> testFocus(const Model& model, const LinearForm& form) {
  const FirstStage* stage = model.firstStage();
  if (stage == nullptr) {
    Focus focus = waldFocus(model.fit, form);
    if (!model.fit.isInstrumented()) return focus;
    std::optional<Posed> posed = onTrueColumns(model.fit, focus.posed);
    return posed ? std::optional(Focus{std::move(*posed), focus.origin, focus.scale}) : std::nullopt;
  }
  const Hypothesis& hypothesis = stage->hypothesis;
  if (!isLoneEndogenous(model, form) || hypothesis.r() > 1 || !hypothesis.hasDirections()) return std::nullopt;
  // s = z'(y − dθ) falls by z'd as θ rises by 1, and the residuals by Md.
  const double weight = form.weights.begin()->second;
  const double strength = hypothesis.coordinates(stage->d[0])[0];
  const Vector estimates = stage->twoStageEstimates();
  Response response = stage->responseAt(estimates);
  response.drift = stage->d[0].residuals / strength;
  return Focus{{hypothesis, std::move(response)}, form.constant + weight * estimates[0], weight / strength};
}

}  // namespace manyreg
