#include <gtest/gtest.h>

#include "problem.h"
#include "simulation/design_check.h"
#include "simulation/experiment.h"

namespace manyreg {
namespace {

std::vector<Rate> ratesOf(Simulation& simulation, Index samples) {
  std::vector<Tally> totals = simulation.run(0, samples / 3);
  const std::vector<Tally> rest = simulation.run(samples / 3, samples - samples / 3);
  std::vector<Rate> rates;
  for (std::size_t i = 0; i < totals.size(); ++i) {
    totals[i].add(rest[i]);
    rates.push_back(rateOf(totals[i], simulation.methods()[i], 0.05));
  }
  return rates;
}

void expectRate(const Rate& rate, double expected) {
  EXPECT_LT(rate.standardError.value(), 0.02);
  EXPECT_NEAR(rate.rate.value(), expected, 3.5 * rate.standardError.value());
}

// With normal errors these are exact: F's size, the parametric bootstrap's, and the classical interval's coverage.
TEST(Experiment, FindsTheRatesThatAreExact) {
  for (const bool warp : {false, true}) {
    ExperimentSpec spec;
    spec.n = 12;
    spec.m = 6;
    spec.r = 3;
    spec.regressors = "lognormal";
    spec.tests = {named("f"), named("lr"), named("parametric")};
    spec.intervals = {named("classical")};
    spec.settings = {0.05, 39, warp};
    const std::vector<Rate> rates = ratesOf(*makeExperiment(spec), 1500);
    expectRate(rates[0], 0.05);
    expectRate(rates[1], 0.2412);  // R: pf(expm1(qchisq(0.95, 3) / 12) * 2, 3, 6, lower.tail = FALSE)
    expectRate(rates[2], 0.05);
    expectRate(rates[3], 0.95);
  }
}

TEST(DesignCheck, GivesFItsSizeAndEightyPercentPower) {
  const Case fit = fitOf(makeProblem(30, 12, 6));
  const std::vector<Rate> rates =
      ratesOf(*makeDesignCheck(fit.question, {{"normal", "power"}, {named("f")}, 3000, 0.05, 1}), 3000);
  expectRate(rates[0], 0.05);
  expectRate(rates[1], 0.8);
}

TEST(DesignCheck, ShowsThatOnlyAClusteredTestSurvivesClusteredErrors) {
  Problem problem = makeProblem(120, 2, 1, 15);
  for (Index i = 0; i < 120; ++i) problem.x(i, 1) = problem.clusters[i];
  const Case fit = fitOf(problem);
  const DesignCheckSpec spec{{"clustered"}, {named("f"), named("wild", 3, 1, "unrestricted")}, 1000, 0.05, 1};
  const std::vector<Rate> rates = ratesOf(*makeDesignCheck(fit.question, spec), 1000);
  EXPECT_GT(rates[0].rate.value(), 0.25);
  expectRate(rates[1], 0.05);
}

// Two of twelve clusters carry the coefficient, so half of each bootstrap's draws tie, and it never rejects.
// Pooled draws would hide that.
TEST(DesignCheck, AgreesWithRepeatingTheAnalysisWhereDrawsTie) {
  const Case fit = fitOf(twoSwitchers(1));
  const Method wild = named("wild", 3, 1, "unrestricted");
  const std::vector<Rate> rates = ratesOf(*makeDesignCheck(fit.question, {{"normal"}, {wild}, 150, 0.05, 1}), 150);
  int rejections = 0;
  for (int seed = 1; seed <= 40; ++seed) rejections += runTest(fitOf(twoSwitchers(seed)), wild, 199).reject ? 1 : 0;
  EXPECT_EQ(rejections, 0);
  EXPECT_EQ(rates[0].rate, 0);
}

}  // namespace
}  // namespace manyreg
