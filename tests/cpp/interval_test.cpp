#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "bootstrap/schemes/wild_errors.h"
#include "problem.h"

namespace manyreg {
namespace {

constexpr const char* kContrast = "0.5 * x0 + x3";  // the restriction of makeProblem, with m = 4

// Runs the test itself just inside and outside each finite end.
void expectFlipsAtEnds(Problem problem, Method method) {
  SCOPED_TRACE(method.weights + " " + method.residuals + " " + method.tail + " hc " + std::to_string(method.hc));
  const ConfidenceSet set = runInterval(fitOf(problem), method, kContrast, 199, 0.1);
  method.method = "wild";
  const auto rejects = [&](double value) {
    problem.values[0] = value;
    return runTest(fitOf(problem), method, 199, 0.1).reject;
  };
  EXPECT_EQ(std::isinf(set.pieces.front().lower), method.tail == "lower");
  EXPECT_EQ(std::isinf(set.pieces.back().upper), method.tail == "upper");
  for (const Piece& piece : set.pieces) {
    for (const auto& [end, outward] : {std::pair{piece.lower, -1e-6}, std::pair{piece.upper, 1e-6}}) {
      if (std::isinf(end)) continue;
      EXPECT_FALSE(rejects(end - outward));
      EXPECT_TRUE(rejects(end + outward));
    }
  }
}

TEST(InvertedInterval, EndsWhereTheDecisionFlips) {
  const Problem problem = makeProblem(60, 4, 1);
  expectFlipsAtEnds(problem, named("wild-inversion"));
  expectFlipsAtEnds(problem, named("wild-inversion", 2, 3, "unrestricted", "mammen"));
  Method method = named("wild-inversion", 0, 0, "unrestricted", "webb");
  for (const char* tail : {"upper", "lower", "equal-tailed"}) {
    method.tail = tail;
    expectFlipsAtEnds(problem, method);
  }
  method.imposeNull = false;
  expectFlipsAtEnds(problem, method);
}

TEST(InvertedInterval, EndsWhereTheDecisionFlipsInEachClusterVariant) {
  for (const int transform : {0, 3}) {
    for (const int hc : {1, 3}) {
      expectFlipsAtEnds(makeProblem(90, 4, 1, 13), named("wild-inversion", transform, hc, "unrestricted"));
    }
  }
}

// One row carries the slope. With restricted residuals, t stays near ±1 however far away the null value is.
TEST(InvertedInterval, IsUnboundedWhereNoFarValueIsRejected) {
  Problem problem = makeProblem(12, 4, 1);
  problem.x(0, 3) = 300;
  const Method method = named("wild-inversion", 3, 1, "restricted", "normal");
  const ConfidenceSet set = runInterval(fitOf(problem), method, "x3", 499, 0.001);
  problem.restrictions(0, 0) = 0;
  for (const auto& [end, far] : {std::pair{set.pieces.front().lower, -1e4}, std::pair{set.pieces.back().upper, 1e4}}) {
    problem.values[0] = far;
    EXPECT_FALSE(runTest(fitOf(problem), named("wild", 3, 1, "restricted", "normal"), 499, 0.001).reject);
    EXPECT_TRUE(std::isinf(end));
  }
}

// With 199 draws and α = 0.1, the ends come from the tenth draw from each side.
TEST(QuantileIntervals, MatchRefits) {
  const Problem problem = makeProblem(30, 4, 1);
  const plain::Estimate fit = plain::estimate(problem, false);
  const double estimate = problem.restrictions.row(0).dot(fit.slopes);
  const double error = std::abs(estimate - problem.values[0]) / std::sqrt(plain::wald(problem, 0, false));
  const auto scheme = makeWildErrors("rademacher", fit.residuals, {199, seedKey(1)});
  std::vector<double> basic;
  std::vector<double> studentised;
  for (Index b = 0; b < 199; ++b) {
    Problem sample = problem;
    sample.y += scheme->draw(b) - fit.residuals;
    sample.values[0] = estimate;
    basic.push_back(problem.restrictions.row(0).dot(plain::estimate(sample, false).slopes) - estimate);
    studentised.push_back(error * std::copysign(std::sqrt(plain::wald(sample, 0, false)), basic.back()));
  }
  for (auto& [name, draws] : std::vector{std::pair{"wild-basic", basic}, std::pair{"wild-t", studentised}}) {
    std::sort(draws.begin(), draws.end());
    const Piece piece = runInterval(fitOf(problem), named(name, 0, 0), kContrast, 199, 0.1).pieces.at(0);
    EXPECT_NEAR(piece.lower, estimate - draws[189], 1e-9) << name;
    EXPECT_NEAR(piece.upper, estimate - draws[9], 1e-9) << name;
  }
}

}  // namespace
}  // namespace manyreg
