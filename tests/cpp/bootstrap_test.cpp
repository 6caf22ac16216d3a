// The batched bootstraps against a plain refit of every draw.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "bootstrap/schemes/resampled_errors.h"
#include "bootstrap/schemes/wild_errors.h"
#include "problem.h"

namespace manyreg {
namespace {

constexpr Index kDraws = 60;  // a batch and a part of one
constexpr RandomKey kKey = seedKey(1);

void expectSameDraws(const Problem& problem, const Method& method, double observed,
                     const std::function<double(Index)>& refit, double tolerance = 1e-7) {
  const Case fit = fitOf(problem);
  Job job(fit.question, {method, {}, kDraws, 1});
  const Vector draws = allDraws(job);
  ASSERT_EQ(draws.size(), kDraws);
  double exceeding = 0;  // one tie is more than 1% of these draws, so ties count
  for (Index b = 0; b < kDraws; ++b) {
    const double expected = refit(b);
    EXPECT_NEAR(std::abs(draws[b]), expected, tolerance * expected + 1e-10) << "draw " << b;
    exceeding += expected > observed * (1 - 1e-9) ? 1 : 0;
  }
  const Outcome outcome = job.concludeTest(draws, 0.05);
  EXPECT_NEAR(outcome.statistic, observed, 1e-7 * observed);
  EXPECT_EQ(outcome.pValue, exceeding / kDraws);
}

void expectWildRefits(const Problem& problem, const Method& method, double tolerance = 1e-7) {
  SCOPED_TRACE(method.method + " " + method.weights + " " + method.residuals + " transform " +
               std::to_string(method.transform) + " hc " + std::to_string(method.hc));
  const auto statistic = [&](const Problem& sample) {
    return method.method == "wild" ? plain::wald(sample, method.hc, method.restricted()) : plain::f(sample);
  };
  const Vector slopes = plain::estimate(problem, method.imposeNull).slopes;
  Vector scale = plain::transformed(problem, method.transform, method.imposeNull);
  if (method.absolute) scale = scale.cwiseAbs();
  const bool clustered = !problem.clusters.empty();
  const Index units =
      clustered ? *std::max_element(problem.clusters.begin(), problem.clusters.end()) + 1 : scale.size();
  const auto scheme = makeWildErrors(method.weights, Vector::Ones(units), {kDraws, kKey});
  const auto refit = [&](Index b) {
    const Vector weights = scheme->draw(b);
    Problem sample = problem;
    sample.values = problem.restrictions.lazyProduct(slopes);
    sample.y = problem.x.lazyProduct(slopes);
    for (Index i = 0; i < scale.size(); ++i) sample.y[i] += scale[i] * weights[clustered ? problem.clusters[i] : i];
    return statistic(sample);
  };
  expectSameDraws(problem, method, statistic(problem), refit, tolerance);
}

TEST(WildBootstrap, MatchesRefitsUnderEveryRule) {
  for (const Index r : {1, 3}) {
    const Problem problem = makeProblem(70, 6, r);
    for (int rule = 0; rule < 4; ++rule) {
      expectWildRefits(problem, named("wild", rule, 3 - rule, "restricted"));
      expectWildRefits(problem, named("wild", rule, rule, "unrestricted"));
      expectWildRefits(problem, named("wild-f", rule));
    }
  }
}

TEST(WildBootstrap, MatchesRefitsUnderEveryLawOfWeights) {
  for (const char* law : {"mammen", "mammen-continuous", "das", "normal", "webb", "gamma"}) {
    expectWildRefits(makeProblem(30, 4, 1), named("wild", 3, 1, "restricted", law));
  }
}

TEST(WildBootstrap, MatchesRefitsWithoutTheNullOrWithAbsoluteResiduals) {
  Method method = named("wild", 2, 2, "unrestricted");
  method.absolute = true;
  expectWildRefits(makeProblem(40, 5, 2), method);
  method.absolute = method.imposeNull = false;
  expectWildRefits(makeProblem(40, 5, 2), method);
}

TEST(WildBootstrap, MatchesRefitsWhenEveryCoefficientIsTested) {
  expectWildRefits(makeProblem(25, 3, 3), named("wild"));
  expectWildRefits(makeProblem(25, 1, 1), named("wild"));
}

TEST(WildBootstrap, MatchesRefitsOnDataTooTallToStore) {
  expectWildRefits(makeProblem(4133, 3, 2), named("wild"));
  expectWildRefits(makeProblem(6533, 6, 1), named("wild"));
}

// The iteration stops early, so the draws agree to fewer digits. The p-value is still the same.
TEST(WildBootstrap, ConjugateGradientsGiveTheDirectPValue) {
  expectWildRefits(makeProblem(190, 90, 84), named("wild"), 1e-3);
}

TEST(WildClusterBootstrap, MatchesRefitsInAllFourVariants) {
  for (const Problem& problem : {makeProblem(48, 4, 1, 7), makeProblem(48, 4, 1, 11), makeProblem(48, 4, 2, 7)}) {
    for (const int transform : {0, 3}) {
      for (const int hc : {1, 3}) {
        Method method = named("wild", transform, hc, "unrestricted");
        expectWildRefits(problem, method);
        method.imposeNull = false;
        expectWildRefits(problem, method);
      }
      expectWildRefits(problem, named("wild-f", transform));
    }
  }
}

// The shapes make each of Q₀, Z and the complement of Q the largest in turn.
TEST(ResidualBootstrap, MatchesRefits) {
  for (const Problem& problem : {makeProblem(131, 6, 2), makeProblem(21, 16, 3), makeProblem(21, 16, 13)}) {
    const plain::Estimate restricted = plain::estimate(problem, true);
    const auto scheme = makeResampledErrors(restricted.residuals.array() - restricted.residuals.mean(), kKey);
    expectSameDraws(problem, named("residual"), plain::f(problem), [&](Index b) {
      Problem sample = problem;
      sample.y += scheme->draw(b) - restricted.residuals;
      return plain::f(sample);
    });
  }
}

TEST(PairsBootstrap, MatchesRefits) {
  const Problem problem = makeProblem(50, 4, 2);
  expectSameDraws(problem, named("pairs"), plain::wald(problem, 1, false), [&](Index b) {
    RandomStream stream(subkey(subkey(subkey(kKey, "pairs"), b), 0));
    std::vector<Index> rows(50);
    for (Index& row : rows) row = stream.below(50);
    Problem sample = plain::onRows(problem, rows);
    sample.values = problem.restrictions.lazyProduct(plain::estimate(problem, false).slopes);
    return plain::wald(sample, 1, false);
  });
}

TEST(PairsBootstrap, IsUnavailableWhenMostResamplesAreSingular) {
  EXPECT_THROW(runTest(fitOf(makeProblem(30, 22, 5)), named("pairs"), 99), Unavailable);
}

TEST(Bootstraps, GiveTheSameDrawsInAnyRanges) {
  for (const Problem& problem : {makeProblem(70, 5, 1), makeProblem(190, 90, 84)}) {
    const Case fit = fitOf(problem);
    for (const char* method : {"wild", "wild-f", "residual", "heavy-tail", "parametric"}) {
      Job whole(fit.question, {named(method), {}, 100, 1});
      Job part(fit.question, {named(method), {}, 100, 1});
      const Index first = part.workload().grain;
      EXPECT_EQ(part.run(first, 100 - first).results, allDraws(whole).tail(100 - first)) << method;
    }
  }
}

// Davidson and Flachaire's theorem 2: over the errors' 2ⁿ signs, the p-value takes the values i/2ⁿ equally often.
// A sign vector and its negative give one two-sided statistic, so there the even i each come twice.
// With six rows the ties are more than 1% of the draws, and count as exceeding.
TEST(WildBootstrap, EnumeratedPValueIsExactlyUniform) {
  for (const auto& [rows, m] : {std::pair<Index, Index>{6, 1}, {6, 2}, {7, 1}, {8, 2}}) {
    const Index count = Index{1} << rows;
    Problem problem{normalMatrix(rows, m, 3), {}, Matrix::Identity(m, m), Vector::Zero(m), {}};
    Method method = named("wild", 0, 3);
    method.tail = m == 1 ? "upper" : "two-sided";
    std::vector<double> pValues;
    for (Index signs = 0; signs < count; ++signs) {
      problem.y = normalMatrix(rows, 1, 4);
      for (Index i = 0; i < rows; ++i) problem.y[i] *= (signs >> i) % 2 == 0 ? 1 : -1;
      const Outcome outcome = runTest(fitOf(problem), method, 999);
      ASSERT_TRUE(outcome.bootstrap->enumerated);
      EXPECT_EQ(outcome.bootstrap->ties, m);
      pValues.push_back(outcome.pValue.value());
    }
    std::sort(pValues.begin(), pValues.end());
    for (Index i = 0; i < count; ++i) EXPECT_EQ(pValues[i], real(i - i % m + (rows == 6 ? m : 0)) / real(count));
  }
}

// The statistic is the same whenever the two clusters get the same sign.
TEST(WildClusterBootstrap, CountsTiesAsExceedingWhereHalfOfTheDrawsTie) {
  const Outcome outcome = runTest(fitOf(twoSwitchers(1)), named("wild", 0, 1, "unrestricted"), 9999, 0.4);
  EXPECT_EQ(outcome.bootstrap->ties, 2048);
  EXPECT_TRUE(outcome.bootstrap->tiesExceed);
  EXPECT_GE(outcome.pValue, 0.5);
  EXPECT_FALSE(outcome.reject);
}

// Two of the 256 sign vectors tie, which is too few to count as exceeding.
TEST(WildBootstrap, NeverRejectsAtALevelBelowItsShareOfTies) {
  const Problem problem{Matrix::Ones(8, 1), normalMatrix(8, 1, 1).cwiseAbs(), Matrix::Ones(1, 1), Vector::Zero(1), {}};
  const Outcome outcome = runTest(fitOf(problem), named("wild", 0), 999, 0.01);
  EXPECT_EQ(outcome.pValue, 0);
  EXPECT_TRUE(outcome.reject);
  EXPECT_FALSE(runTest(fitOf(problem), named("wild", 0), 999, 0.005).reject);
}

}  // namespace
}  // namespace manyreg
