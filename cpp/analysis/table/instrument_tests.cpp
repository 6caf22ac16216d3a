#include "analysis/table/instrument_tests.h"

#include "covariance/sandwich.h"
#include "numeric/distributions.h"
#include "numeric/orthonormal.h"
#include "numeric/product.h"
#include "numeric/symmetric.h"
#include "numeric/triangular.h"

namespace manyreg {
namespace {

constexpr double kMostCostOfDirections = 2e10;

// Null if writing Z out would take long.
const Hypothesis* withAffordableDirections(const Hypothesis& hypothesis) {
  if (hypothesis.hasDirections()) return &hypothesis;
  const bool isAffordable =
      hypothesis.denseWidth() && 16 * real(hypothesis.n()) * square(real(hypothesis.m())) <= kMostCostOfDirections;
  return isAffordable ? &hypothesis.dense() : nullptr;
}

// Σ_g u_g' B_gg u_g, which is tr(V) for independent groups, without Z.
double traceByBlocks(const Hypothesis& hypothesis, const Grouping* groups, const Vector& u) {
  if (groups == nullptr) return hypothesis.testedLeverage().dot(u.cwiseAbs2());
  const GroupRows rowsOf(*groups);
  double sum = 0;
  for (int g = 0; g < groups->count; ++g) {
    const Vector part = gatherRows(u, rowsOf[g]);
    sum += part.dot(hypothesis.space(false).block(rowsOf[g])(part) - hypothesis.space(true).block(rowsOf[g])(part));
  }
  return sum;
}

// Hansen's J is the least of g'S⁻¹g over θ, for g = Z'(y − Dθ) and S the meat of Z with the residuals e.
std::optional<double> hansen(const Model& model, const Vector& e) {
  const FirstStage& stage = *model.firstStage();
  const Hypothesis* hypothesis = withAffordableDirections(stage.hypothesis);
  const std::vector<const Grouping*> groupings = model.errors.groupings();
  if (hypothesis == nullptr || (!groupings.empty() && groupings[0]->count <= hypothesis->r())) return std::nullopt;
  Matrix root = model.errors.meat(e, hypothesis->z());
  if (!factorCholesky(root, 1e-10)) return std::nullopt;
  Matrix slopes(hypothesis->r(), stage.d.size());
  for (Index j = 0; j < slopes.cols(); ++j) slopes.col(j) = solveLower(root, hypothesis->coordinates(stage.d[j]));
  orthonormalize(slopes);
  Vector moments = solveLower(root, transposedTimes(hypothesis->z(), e));
  projectOut(slopes, moments);
  return moments.squaredNorm();
}

// Sargan's statistic is n · e'Be / e'e, for the residuals e of two-stage least squares.
std::optional<ChiSquaredTest> overidentification(const Model& model, bool isRobust) {
  const FirstStage& stage = *model.firstStage();
  const double degrees = real(stage.hypothesis.r() - sizeOf(stage.d));
  if (degrees == 0) return std::nullopt;
  const Response response = stage.responseAt(stage.twoStageEstimates());
  const Vector e = response.residualsOf(true);
  const std::optional<double> statistic =
      isRobust ? hansen(model, e) : real(e.size()) * response.tested.squaredNorm() / e.squaredNorm();
  if (!statistic) return std::nullopt;
  return ChiSquaredTest{*statistic, degrees, chiSquaredTail(*statistic, degrees)};
}

// Wu and Hausman's F, for adding the first stage's residuals MD to least squares.
std::optional<FTest> endogeneity(const Model& model, bool isRobust, int hc) {
  const FirstStage& stage = *model.firstStage();
  const Index count = sizeOf(stage.d);
  Matrix basis(stage.hypothesis.n(), 2 * count);
  for (Index j = 0; j < count; ++j) {
    basis.col(j) = stage.d[j].residualsOf(true).normalized();
    basis.col(count + j) = stage.d[j].residuals / stage.d[j].residualsOf(true).norm();
  }
  reduceToBasis(basis, 1e-8);
  const Index r = basis.cols() - count;
  const Index m = model.fit.m() + r;
  const Index d = model.fit.n() - m;
  if (r <= 0 || d <= 0) return std::nullopt;
  Vector residuals = stage.y.residualsOf(true);
  const Vector s = projectOut(basis, residuals).tail(r);
  const ErrorStructure& errors = model.errors;
  const double wald = isRobust ? waldOf(s, errors.meat(residuals, basis.rightCols(r)), residuals.squaredNorm()) /
                                     (hc == 1 ? errors.smallSampleFactor(model.fit.n(), m) : 1)
                               : s.squaredNorm() * real(d) / residuals.squaredNorm();
  const double degrees = isRobust ? errors.degrees(d) : real(d);
  if (!std::isfinite(wald) || degrees < real(r)) return std::nullopt;
  return FTest::of(wald, real(r), degrees);
}

}  // namespace

std::optional<double> effectiveF(const Model& model, const Response& d, int hc) {
  const Hypothesis& hypothesis = model.firstStage()->hypothesis;
  const ErrorStructure& errors = model.errors;
  double trace = 0;
  if (hypothesis.hasDirections() || errors.isSerial()) {
    const Hypothesis* dense = withAffordableDirections(hypothesis);
    if (dense == nullptr) return std::nullopt;
    for (Index j = 0; j < dense->r(); ++j) trace += errors.meat(d.residuals, dense->z().col(j))(0, 0);
  } else {
    try {
      for (const ErrorStructure::Part& part : errors.parts())
        trace += part.sign * traceByBlocks(hypothesis, part.groups.get(), d.residuals);
    } catch (const Unavailable&) {
      return std::nullopt;
    }
  }
  if (hc == 1) trace *= errors.smallSampleFactor(hypothesis.n(), hypothesis.m());
  return trace >= 0 ? std::optional(d.tested.squaredNorm() / trace) : std::nullopt;
}

InstrumentTests testInstruments(const Model& model, const Method& standardErrors) {
  const FirstStage& stage = *model.firstStage();
  const bool isRobust = standardErrors.method != "classical";
  const int hc = standardErrors.method == "robust" ? standardErrors.hc : 1;
  InstrumentTests tests{stage.hypothesis.r()};
  for (std::size_t j = 0; j < stage.d.size(); ++j) {
    const double f = stage.hypothesis.f(stage.d[j]);
    tests.firstStage.push_back({stage.names[j], f, isRobust ? effectiveF(model, stage.d[j], hc) : f});
  }
  if (model.fit.isPerfect()) return tests;
  tests.overidentification = overidentification(model, isRobust);
  tests.endogeneity = endogeneity(model, isRobust, hc);
  return tests;
}

}  // namespace manyreg
