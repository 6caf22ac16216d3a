#include "estimators/estimation.h"

#include "estimators/imputation.h"
#include "estimators/weighting.h"
#include "numeric/orthonormal.h"

namespace manyreg {
namespace {

Matrix weighByImputation(Design& design) {
  const LeastSquares others = solveWithout(design);
  Matrix weights = imputationWeights(design, others.space);
  Matrix rest = others.rootWeights.asDiagonal() * design.x.middleCols(design.firstSpecial, design.specialCount);
  for (Index j = 0; j < rest.cols(); ++j) others.space.projectOut(rest.col(j));
  return weigh(design, std::move(rest), std::move(weights));
}

}  // namespace

Fit Estimation::fitOf(Design design, const std::string& estimator, const Dependence& dependence) {
  if (design.specialCount == 0) return Fit(std::move(design));
  if (!design.isTreated.empty()) {
    Matrix unexplained = weighByImputation(design);
    return Fit(std::move(design), std::move(unexplained));
  }
  const FirstStage& stage = firstStage.emplace(design);
  design.instruments = {};
  Matrix weights = stage.endogenousParts(estimator == "liml" ? 1 - stage.kappa() : 0);
  if (estimator == "centred") {
    try {
      weights = centred.emplace(stage, ErrorStructure(dependence, 0)).weights;
    } catch (const Unavailable& reason) {
      throw InputError("bad-option", std::string("The centred estimator cannot be computed. ") + reason.what(), {},
                       "estimator");
    }
  }
  Matrix unexplained = weigh(design, stage.endogenousParts(1) * stage.unit, std::move(weights));
  return Fit(std::move(design), std::move(unexplained));
}

// The tested directions are orthogonal to every Xβ that the null allows, so they stay as they are.
std::optional<Posed> onTrueColumns(const Fit& fit, const Posed& posed) {
  const Hypothesis& original = posed.hypothesis;
  if (!original.hasDirections() || original.ordered().hasNegatives()) return std::nullopt;
  Matrix columns = original.ordered().columns();
  for (Index j = 0; j < columns.cols() - original.r(); ++j) columns.col(j) = fit.lift(columns.col(j));
  orthonormalize(columns);
  const Space space(std::move(columns), original.ordered().effects());
  Hypothesis hypothesis(space, space, original.r());
  hypothesis.rows = original.rows;
  hypothesis.constant = original.constant;

  Response response = hypothesis.respond(fit.lift(posed.response.tested) + fit.residuals());
  response.centred = posed.response.centred;
  if (hypothesis.r() == 1) {
    response.drift = fit.lift(hypothesis.z());
    space.projectOut(response.drift);
  }
  return Posed{std::move(hypothesis), std::move(response)};
}

}  // namespace manyreg
