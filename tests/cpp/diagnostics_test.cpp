#include <gtest/gtest.h>

#include <array>
#include <cmath>

#include "dense_panel.h"
#include "diagnostics/expansions.h"
#include "diagnostics/fourth_powers.h"
#include "numeric/orthonormal.h"
#include "problem.h"
#include "simulation/regressors.h"

namespace manyreg {
namespace {

Matrix tenRows(Index k) {
  RandomStream unused(0);
  return Regressors("davidson-flachaire", 10, k).draw(unused);
}

Hypothesis hypothesisOf(Matrix x, Index r) {
  orthonormalize(x);
  return lastColumnsOf(x, r);
}

// Davidson and Flachaire (2001), table 2: the leverages for k = 1 to 6.
TEST(Leverage, MatchesDavidsonAndFlachairesTable2) {
  constexpr std::array<std::array<double, 6>, 10> kPrinted{{
      {0.003537, 0.101022, 0.166729, 0.171154, 0.520204, 0.560430},
      {0.930524, 0.932384, 0.938546, 0.938546, 0.964345, 0.975830},
      {0.003357, 0.123858, 0.128490, 0.137478, 0.164178, 0.167921},
      {0.003497, 0.124245, 0.167158, 0.287375, 0.302328, 0.642507},
      {0.036190, 0.185542, 0.244940, 0.338273, 0.734293, 0.741480},
      {0.001562, 0.102785, 0.105276, 0.494926, 0.506885, 0.880235},
      {0.004260, 0.126277, 0.138399, 0.143264, 0.295007, 0.386285},
      {0.001490, 0.102888, 0.154378, 0.162269, 0.163588, 0.218167},
      {0.011385, 0.100300, 0.761333, 0.879942, 0.880331, 0.930175},
      {0.004197, 0.100698, 0.194752, 0.446773, 0.468841, 0.496971},
  }};
  for (Index k = 1; k <= 6; ++k) {
    const Hypothesis hypothesis = hypothesisOf(tenRows(k), 1);
    for (Index i = 0; i < 10; ++i)
      EXPECT_NEAR(hypothesis.space(false).leverage()[i], kPrinted[i][k - 1], 2e-6) << "k = " << k;
  }
}

// Their table 3, with σ = |x₁|: C, D, EF₀ and EF₁, to one unit in the last printed digit.
TEST(DesignMeasures, MatchDavidsonAndFlachairesTable3) {
  constexpr std::array<std::array<double, 4>, 6> kPrinted{{{3.15, 9.97, 0.00, 9.29},
                                                           {3.14, 9.91, 0.98, 9.27},
                                                           {2.87, 8.92, 6.67, 8.31},
                                                           {2.86, 8.78, 6.98, 8.17},
                                                           {-1.81, 5.27, 1.71, 3.94},
                                                           {-1.57, 4.08, 1.02, 2.90}}};
  for (Index k = 1; k <= 6; ++k) {
    const Matrix x = tenRows(k);
    const DesignMeasures measures = designMeasures(hypothesisOf(x, 1), x.col(k - 1).cwiseAbs());
    const std::array actual{measures.c, measures.d, measures.efRestricted, measures.efUnrestricted};
    for (int i = 0; i < 4; ++i) EXPECT_NEAR(actual[i], kPrinted[k - 1][i], 0.01) << "k = " << k << ", row " << i;
  }
}

// For the mean of skewed data, t has mean −γ/(2√n) and third cumulant −2γ/√n (Hall 1992, section 2.6).
TEST(Misspecification, GivesTheClassicalSkewOfAMean) {
  const Hypothesis hypothesis = hypothesisOf(Matrix::Ones(50, 1), 1);
  const Response response = hypothesis.respond(normalMatrix(50, 1, 2).array().exp());
  const Eigen::ArrayXd e = response.residuals;
  const double skew = e.cube().mean() / std::pow(e.square().mean(), 1.5) / std::sqrt(50);
  const Misspecification terms = misspecificationTerms(hypothesis, response);
  EXPECT_NEAR(terms.tMean, -skew / 2, 1e-12);
  EXPECT_NEAR(terms.tThirdCumulant, -2 * skew, 1e-12);
  EXPECT_NEAR(terms.missedMean, 0, 1e-12);
}

TEST(FourthPowers, MatchTheFullMatrixWithinTheAllowance) {
  const Space space = hypothesisOf((2 * normalMatrix(700, 3, 1)).array().exp(), 1).space(false);
  Matrix hat = space.columns().lazyProduct(space.columns().transpose());
  hat.diagonal().setZero();
  const double expected = hat.cwiseAbs2().squaredNorm();
  EXPECT_NEAR(offDiagonalFourthPowers(space, 0), expected, 1e-13);
  const double skipping = offDiagonalFourthPowers(space, 1e-5);
  EXPECT_LT(skipping, expected - 1e-12);
  EXPECT_GT(skipping, expected - 1e-5);
}

TEST(FourthPowers, StayWithinTheirAllowanceBesideAbsorbedEffects) {
  const DensePanel panel(60, 4, 2);
  Matrix hat = plain::residualMaker(panel["weight"].cwiseSqrt().asDiagonal() * panel.regressors({"x1"}, {"unit"}));
  hat.diagonal().setZero();
  const double expected = hat.cwiseAbs2().squaredNorm();
  ModelSpec spec{"y ~ x1 | unit"};
  spec.weightBy = "weight";
  const Model model(panel.table(), spec);
  EXPECT_CLOSE(offDiagonalFourthPowers(model.fit.space(), 0), expected);
  const double rough = offDiagonalFourthPowers(model.fit.space(), 5);  // the groups' part alone
  EXPECT_NE(rough, expected);
  EXPECT_NEAR(rough, expected, 0.1 * expected);
}

}  // namespace
}  // namespace manyreg
