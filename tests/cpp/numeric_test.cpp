#include <gtest/gtest.h>

#include <cmath>

#include "numeric/distributions.h"
#include "numeric/orthonormal.h"
#include "numeric/product.h"
#include "numeric/symmetric.h"
#include "numeric/triangular.h"
#include "numeric/weighted_f.h"
#include "problem.h"

namespace manyreg {
namespace {

void expectDigits(double actual, double expected, int digits) {
  EXPECT_NEAR(actual, expected, std::pow(10, -digits) * std::abs(expected));
}

double distance(const Matrix& a, const Matrix& b) { return (a - b).cwiseAbs().maxCoeff(); }
Matrix plainProduct(const Matrix& a, const Matrix& b) { return a.lazyProduct(b); }

// R 4.2.2; each command has lower.tail = FALSE.
TEST(Distributions, MatchRFarIntoTheTails) {
  expectDigits(fTail(40, 30, 50), 9.809769290590049e-26, 11);           // pf(40, 30, 50)
  expectDigits(chiSquaredTail(900, 200), 2.360899075506456e-89, 11);    // pchisq(900, 200)
  expectDigits(fQuantile(1e-8, 3, 7), 570.9347788234411, 11);           // qf(1e-8, 3, 7)
  expectDigits(chiSquaredQuantile(0.05, 5000), 5165.614518675803, 11);  // qchisq(0.05, 5000)
  expectDigits(studentQuantile(0.025, 4), 2.776445105197794, 12);       // qt(0.025, 4)
  expectDigits(chiSquaredToNormal(4000, 10), 62.732995510907, 7);       // qnorm(pchisq(4000, 10, log = T), log = T)
  expectDigits(noncentralityForPower(0.8, 0.05, 64, 20), 96.851015846,
               7);  // root of pf(qf(.05, 64, 20), 64, 20, x) - .8
}

TEST(WeightedF, IsFForEqualWeights) {
  for (const Index r : {1, 4, 300}) {
    for (const double x : {0.3, 1.1, 4.0}) {
      EXPECT_NEAR(weightedFTail(x, Vector::Constant(r, 1 / real(r)), 17), fTail(x, real(r), 17), 1e-9);
    }
  }
}

// R: integrate pchisq(9 * (0.8 * a + 0.2 * b) / 2.5, 9) * dchisq(a, 1) * dchisq(b, 1) over a and b.
TEST(WeightedF, MatchesIntegrationForUnequalWeights) {
  expectDigits(weightedFTail(2.5, Eigen::Vector2d(0.8, 0.2), 9), 0.1381648809803155, 7);
}

TEST(Product, MatchesTheDefinitionInEveryShapeAndLayout) {
  RandomStream stream(seedKey(1));
  for (int trial = 0; trial < 30; ++trial) {
    const Matrix a = normalMatrix(1 + stream.below(60), 1 + stream.below(300), trial);
    const Matrix b = normalMatrix(a.cols(), 1 + stream.below(110), -trial - 1);
    const Matrix expected = plainProduct(a, b);
    EXPECT_LT(distance(product(a, b), expected), 1e-12);
    EXPECT_LT(distance(times(a, b.col(0)), expected.col(0)), 1e-12);
    EXPECT_LT(distance(transposedTimes(b, a.row(0).transpose()), expected.row(0).transpose()), 1e-12);
    const RowMatrix rowA = a;
    const RowMatrix rowB = b;
    RowMatrix rest = expected;
    addProduct(rest, rowA, rowB, -1);
    EXPECT_LT(rest.cwiseAbs().maxCoeff(), 1e-12);
    EXPECT_LT(distance(gram(b), plainProduct(b.transpose(), b)), 1e-11);
  }
}

TEST(Orthonormalize, StaysOrthonormalOnNearlyCollinearColumns) {
  for (const Index m : {7, 200}) {
    Matrix x = 1e-9 * normalMatrix(230, m, 1);
    x.colwise() += Vector(normalMatrix(230, 1, 2));
    Matrix q = x;
    const Matrix triangle = orthonormalize(q).triangle;
    EXPECT_LT(distance(gram(q), Matrix::Identity(m, m)), 1e-13);
    EXPECT_LT(distance(product(q, triangle), x), 1e-13);

    Matrix full(230, 230);
    full << q, complementOf(q);
    EXPECT_LT(distance(gram(full), Matrix::Identity(230, 230)), 1e-13);
  }
}

TEST(Cholesky, FactorsAndInvertsAndDetectsSingularity) {
  Matrix x = normalMatrix(300, 110, 1);
  Matrix factor = gram(x);
  ASSERT_TRUE(factorCholesky(factor, 1e-12));
  const Matrix upper = factor.transpose().triangularView<Eigen::Upper>();
  EXPECT_LT(distance(gram(upper), gram(x)), 1e-10);
  EXPECT_LT(distance(product(upper, invertTriangle(upper)), Matrix::Identity(110, 110)), 1e-13);

  x.col(70) = x.col(3) - x.col(40);
  factor = gram(x);
  EXPECT_FALSE(factorCholesky(factor, 1e-12));
}

}  // namespace
}  // namespace manyreg
