#include "analysis/table/overall_test.h"

#include "covariance/sandwich.h"

namespace manyreg {
namespace {

constexpr double kMostCostOfOverall = 2e8;

// The basis's columns after the intercept span the tested directions, unless a term was absorbed.
std::optional<FTest> robustTest(const Model& model, const Method& method, Index r) {
  const Fit& fit = model.fit;
  if (method.hc >= 2 && !fit.space().hasEntries()) return std::nullopt;
  const Columns basis = fit.space().columns();
  const bool isWhole = r == basis.cols() - (fit.names().intercept ? 1 : 0);
  const double scaling =
      method.hc >= 2 && model.errors.clusters() != nullptr ? scalingCost(fit.space(), model.errors, method.hc) : 0;
  if (!isWhole || real(fit.n()) * square(real(r)) + scaling > kMostCostOfOverall) return std::nullopt;
  try {
    requireEnoughGroups(model.errors, r);
    const Sandwich sandwich(ResidualScaling(fit.space(), model.errors, method.hc), basis.rightCols(r));
    if (!sandwich.whyUndefined(0, r, nullptr).empty()) return std::nullopt;
    return FTest::of(sandwich.wald(fit.solved().coordinates.tail(r), fit.residuals()).value, real(r),
                     model.errors.degrees(fit.n() - fit.m()));
  } catch (const Unavailable&) {
    return std::nullopt;
  }
}

}  // namespace

std::optional<FTest> overallTest(const Model& model, const Method& standardErrors) {
  const Fit& fit = model.fit;
  const Index r = sizeOf(fit.kept()) - (fit.names().intercept ? 1 : 0);
  if (r == 0 || fit.isPerfect() || standardErrors.method == "jackknife" || standardErrors.reference == "satterthwaite")
    return std::nullopt;
  if (standardErrors.method == "robust") return robustTest(model, standardErrors, r);
  const double explained = fit.withinSquares().value_or(fit.totalSquares()) - fit.solved().residuals.squaredNorm();
  return FTest::of(std::max(0.0, explained) / square(fit.sigma()), real(r), real(fit.n() - fit.m()));
}

}  // namespace manyreg
