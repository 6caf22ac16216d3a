#include <gtest/gtest.h>

#include <cmath>
#include <functional>

#include "inference/leave_out_variance.h"
#include "problem.h"

namespace manyreg {
namespace {

double estimatedVariance(const LeaveOutVariance& variance, const Response& response) {
  double sum = 0;
  for (Index i = 0; i < response.residuals.size(); ++i) sum += variance.ofRow(i, response).unbiased;
  return sum;
}

// For each sample under the null: the estimate of Var, less the square of s's − E, whose mean is the true variance.
Eigen::ArrayXXd estimatesAndSquares(Index n, Index samples, const std::function<Vector(Index)>& errors) {
  const Problem problem{
      normalMatrix(n, 4, 5), normalMatrix(n, 1, 6), Matrix::Identity(4, 4).bottomRows(3), Vector::Zero(3), {}};
  const Case fit = fitOf(problem);
  const Hypothesis& hypothesis = fit.question.hypothesis;
  const LeaveOutVariance variance(hypothesis);
  const Vector deviations = Vector::LinSpaced(n, 0.5, 2);
  const Vector ratios = rowSquares(hypothesis.z()).array() / (1 - hypothesis.space(false).leverage().array());
  Eigen::ArrayXXd results(samples, 2);
  for (Index b = 0; b < samples; ++b) {
    const Response response = hypothesis.respond(problem.x.col(0) + deviations.cwiseProduct(errors(b)));
    const double mean = ratios.dot(response.centred.cwiseProduct(response.residuals));
    results.row(b) << estimatedVariance(variance, response), square(response.tested.squaredNorm() - mean);
  }
  return results;
}

void expectVarianceOfRefits(const Problem& problem) {
  const Case fit = fitOf(problem);
  const double expected = plain::leaveOutVariance(problem, problem.y.array() - problem.y.mean());
  const double actual = estimatedVariance(LeaveOutVariance(fit.question.hypothesis), fit.question.response());
  EXPECT_NEAR(actual * std::pow(fit.model.fit.unit(), 4), expected, 1e-8 * std::abs(expected));
}

TEST(LeaveOut, ClosedFormMatchesRefits) {
  expectVarianceOfRefits(makeProblem(13, 5, 3));
  expectVarianceOfRefits(makeProblem(12, 4, 1, 0, 2));
}

TEST(LeaveOut, VarianceIsUnbiasedInSimulation) {
  const Eigen::ArrayXXd results =
      estimatesAndSquares(16, 6000, [](Index b) { return normalMatrix(16, 1, static_cast<int>(100 + b)); });
  const Eigen::ArrayXd gaps = results.col(0) - results.col(1);
  const double error = std::sqrt((gaps - gaps.mean()).square().mean() / 6000);
  EXPECT_LT(error, 0.08 * results.col(1).mean());
  EXPECT_NEAR(gaps.mean(), 0, 3 * error);
}

// Errors of ±σ have only 2ⁿ outcomes, so both expectations are exact.
TEST(LeaveOut, VarianceIsExactlyUnbiasedForTwoPointErrors) {
  const Eigen::ArrayXXd results = estimatesAndSquares(10, 1024, [](Index signs) {
    return Vector::NullaryExpr(10, [signs](Index i) { return (signs >> i) % 2 == 0 ? 1.0 : -1.0; });
  });
  EXPECT_NEAR(results.col(0).mean(), results.col(1).mean(), 1e-9 * results.col(1).mean());
}

TEST(LeaveOut, FallsBackForGroupsOfTwoAndThreeButNotOne) {
  Problem problem;
  for (const int seed : {1, 2, 3}) {
    problem = makeProblem(16, 6, 3, 0, seed);
    problem.x.rightCols(2).setZero();
    problem.x.col(4).head(2).setOnes();
    problem.x.col(5).tail(3).setOnes();
    expectVarianceOfRefits(problem);
  }
  problem.x(0, 4) = 0;
  EXPECT_THROW(runTest(fitOf(problem), named("leave-out")), Unavailable);
}

}  // namespace
}  // namespace manyreg
