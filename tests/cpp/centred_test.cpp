// The centred wild bootstrap against its definition by n × n matrices.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "bootstrap/schemes/wild_errors.h"
#include "bootstrap/tests/bootstrap_test.h"
#include "diagnostics/support.h"
#include "problem.h"

namespace manyreg {
namespace {

constexpr Index kCentredDraws = 60;

Index unitsOf(const Problem& problem) {
  return problem.clusters.empty() ? problem.y.size()
                                  : *std::max_element(problem.clusters.begin(), problem.clusters.end()) + 1;
}

Vector timesWeights(const Problem& problem, Vector errors, const Vector& weights) {
  for (Index i = 0; i < errors.size(); ++i) errors[i] *= weights[problem.clusters.empty() ? i : problem.clusters[i]];
  return errors;
}

void expectDefinition(const Problem& problem, const std::string& law = "rademacher") {
  const plain::Centred matrices = plain::centred(problem);
  const double r = real(problem.values.size());
  const double d = real(problem.x.rows() - problem.x.cols());
  const auto statistic = [&](const Vector& y) {
    const double variance = y.dot(matrices.residualMaker.lazyProduct(y)) / (d + r);
    return y.dot(matrices.c.lazyProduct(y)) / (variance * std::sqrt(2 * matrices.c.squaredNorm()));
  };
  const Vector residuals = plain::estimate(problem, true).residuals;
  const Vector scale = matrices.scaling.lazyProduct(residuals);
  const auto scheme = makeWildErrors(law, Vector::Ones(unitsOf(problem)), {kCentredDraws, seedKey(1)});

  const Case fit = fitOf(problem);
  Job job(fit.question, {{"wild-centred", law}, {}, kCentredDraws, 1});
  const Vector draws = allDraws(job);
  ASSERT_EQ(draws.size(), kCentredDraws);
  double exceeding = 0;
  for (Index b = 0; b < kCentredDraws; ++b) {
    const double expected = statistic(timesWeights(problem, scale, scheme->draw(b)));
    EXPECT_NEAR(draws[b], expected, 1e-6) << "draw " << b;
    exceeding += expected > statistic(residuals) ? 1 : 0;
  }
  const Outcome outcome = job.concludeTest(draws, 0.05);
  EXPECT_NEAR(outcome.statistic, statistic(residuals), 1e-6);
  EXPECT_EQ(outcome.pValue, exceeding / kCentredDraws);
}

TEST(CentredTest, MatchesItsDefinitionOnRows) {
  expectDefinition(makeProblem(40, 12, 7));
  expectDefinition(makeProblem(30, 5, 5), "webb");
  expectDefinition(makeProblem(60, 42, 6));  // the controls are most of the rows
}

TEST(CentredTest, MatchesItsDefinitionWithRowsOfLeverageOne) {
  Problem problem = makeProblem(30, 9, 5);
  problem.x.col(1) = Vector::Unit(30, 3);
  problem.x.col(8) = Vector::Unit(30, 7);
  expectDefinition(problem);
}

TEST(CentredTest, MatchesItsDefinitionOnClusters) {
  expectDefinition(makeProblem(36, 4, 3, 7), "mammen");  // clusters with more rows than the model has columns
  expectDefinition(makeProblem(32, 12, 10, 8));          // more restrictions than clusters
}

// Each unit's errors are a fixed vector times a sign, so the 2^units outcomes give the mean exactly.
// T is the statistic times ũ'ũ, but for a constant.
TEST(CentredTest, NumeratorHasMeanZeroUnderAnyVariancesAndCorrelations) {
  for (const Problem& problem : {makeProblem(11, 5, 3), makeProblem(32, 6, 4, 8)}) {
    const Case fit = fitOf(problem);
    const Hypothesis& hypothesis = fit.question.hypothesis;
    const std::unique_ptr<manyreg::Test> test =
        planCentredTest({"wild-centred", "rademacher"}, fit.question.setting())->build();
    const Vector sizes = (2 * normalMatrix(hypothesis.n(), 1, 9)).array().exp();
    const Index units = unitsOf(problem);
    Vector numerators(Index{1} << units);
    for (Index signs = 0; signs < numerators.size(); ++signs) {
      const Vector weights =
          Vector::NullaryExpr(units, [signs](Index g) { return (signs >> g) % 2 == 0 ? 1.0 : -1.0; });
      const Response response = hypothesis.respond(timesWeights(problem, sizes, weights));
      numerators[signs] =
          dynamic_cast<const BootstrapTest&>(*test).observed(response) * response.residualsOf(true).squaredNorm();
    }
    EXPECT_LT(std::abs(numerators.mean()), 1e-6 * numerators.cwiseAbs().mean());
  }
}

TEST(CentredTest, IgnoresTheControlsCoefficients) {
  for (Problem problem : {makeProblem(40, 12, 7), makeProblem(60, 12, 7, 13)}) {
    const Outcome before = runTest(fitOf(problem), {"wild-centred", "rademacher"}, 199);
    problem.y += 1e4 * problem.x.col(1) - 3e3 * problem.x.col(4);
    const Outcome after = runTest(fitOf(problem), {"wild-centred", "rademacher"}, 199);
    EXPECT_NEAR(after.statistic, before.statistic, 1e-8);
    EXPECT_EQ(after.pValue, before.pValue);
  }
}

TEST(TestableShare, IsSmallForOneTreatedCluster) {
  Problem problem = makeProblem(36, 2, 1, 12);
  problem.restrictions(0, 0) = 0;
  for (Index i = 0; i < 36; ++i) problem.clusters[i] = static_cast<int>(i / 3);
  problem.x.col(1) = Vector::NullaryExpr(36, [](Index i) { return i < 3 ? 1.0 : 0.0; });
  const Case fit = fitOf(problem);
  const Support support = supportOf(fit.question.hypothesis, fit.model.errors);
  EXPECT_NEAR(support.testableShare.value(), plain::centred(problem).c.squaredNorm() / (34.0 / 35), 1e-6);
  EXPECT_FALSE(support.testable);
  EXPECT_EQ(support.heaviest[0].label, "0");
  EXPECT_THROW(runTest(fit, {"wild-centred", "rademacher"}, 99), Unavailable);
}

}  // namespace
}  // namespace manyreg
