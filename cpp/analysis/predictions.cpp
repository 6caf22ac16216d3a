#include "analysis/predictions.h"

#include <cmath>

#include "numeric/distributions.h"

namespace manyreg {

FittedRows fittedRows(const Fit& fit) {
  const Design& design = fit.design();
  FittedRows result{*fit.rows(), Vector(fit.n()), Vector(fit.n())};
  for (Index i = 0; i < fit.n(); ++i) {
    ++result.rows[i];
    result.residuals[i] = fit.residuals()[i] / fit.solved().rootWeights[i] * fit.unit();
    result.fitted[i] = design.y[i] - result.residuals[i] + (design.offset.size() > 0 ? design.offset[i] : 0);
  }
  return result;
}

std::optional<Piece> observationInterval(const Model& model, std::string_view text, double alpha) {
  const Fit& fit = model.fit;
  if (!model.predictor || fit.isPerfect() || fit.isInstrumented() || fit.design().weights.size() > 0) return {};
  const std::vector<Token> tokens = tokenize(text);
  const Expression call = parseExpression({tokens.data(), tokens.size()});
  if (!call.calls("predict") || !model.predictor->of(call).isOfOneCase) return {};
  const Contrast mean = model.contrast(text);
  const double half =
      studentQuantile(alpha / 2, real(fit.n() - fit.m())) * fit.sigma() * std::hypot(fit.unit(), mean.scale);
  return Piece{mean.estimate - half, mean.estimate + half};
}

}  // namespace manyreg
