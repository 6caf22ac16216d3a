// Absorbed effects against their dummies, written out.
#include <gtest/gtest.h>

#include "dense_panel.h"

namespace manyreg {
namespace {

void expectLikeDummies(const DensePanel& panel, const ModelSpec& spec, Matrix x) {
  Vector y = panel["y"];
  if (spec.weightBy) {
    x = panel["weight"].cwiseSqrt().asDiagonal() * x;
    y = y.cwiseProduct(panel["weight"].cwiseSqrt());
  }
  const Matrix m = plain::residualMaker(x);
  const Case fitted(panel.table(), spec, "x1");
  const Hypothesis& hypothesis = fitted.question.hypothesis;
  EXPECT_EQ(hypothesis.d(), std::lround(m.trace()));
  EXPECT_CLOSE(fitted.model.fit.contrast("x1").estimate, plain::weightsOnY(x).col(0).dot(y));

  const Space& space = hypothesis.space(false);
  const Matrix p = Matrix::Identity(m.rows(), m.rows()) - m;
  EXPECT_LT((space.leverage() - p.diagonal()).norm(), 1e-9);
  EXPECT_LT((space.fitted(y) - plain::times(p, y)).norm(), 1e-9);
  EXPECT_LT((space.squaredTimes(y) - plain::times(p.cwiseAbs2(), y)).norm(), 1e-9);
  const std::vector<int> rows{0, 1, 2, 9, 17};
  EXPECT_LT((space.block(rows)(y(rows)) - plain::times(p(rows, rows), y(rows))).norm(), 1e-9);
}

TEST(Effects, OneFactor) {
  const DensePanel panel(12, 5, 4);
  expectLikeDummies(panel, {"y ~ x1 + x2 | unit"}, panel.regressors({"x1", "x2"}, {"unit"}));
}

TEST(Effects, ThreeFactorsWithWeights) {
  const DensePanel panel(15, 6, 7);
  ModelSpec spec{"y ~ x1 + x2 | unit + time + firm"};
  spec.weightBy = "weight";
  expectLikeDummies(panel, spec, panel.regressors({"x1", "x2"}, {"unit", "time", "firm"}));
}

// Past 100 levels the second factor is reordered. These are so thinly linked that they fall into several parts.
TEST(Effects, ASecondFactorOfManyLevels) {
  const DensePanel panel(140, 3, 125);
  const Matrix x = panel.regressors({"x1"}, {"unit", "firm"});
  ASSERT_GT(x.cols(), 1 + 140 + 100);
  expectLikeDummies(panel, {"y ~ x1 | unit + firm"}, x);
}

TEST(Effects, ATestedFactorAddsItsRank) {
  const DensePanel panel(15, 6, 7);
  const Case fitted(panel.table(), {"y ~ x1 + factor(firm) | unit"}, "factor(firm)");
  const Matrix whole = plain::residualMaker(panel.regressors({"x1"}, {"unit", "firm"}));
  const Matrix restricted = plain::residualMaker(panel.regressors({"x1"}, {"unit"}));
  const auto meanSquare = [&](const Matrix& m) { return plain::times(m, panel["y"]).squaredNorm() / m.trace(); };
  EXPECT_CLOSE(runTest(fitted, {"f"}).statistic, meanSquare(restricted - whole) / meanSquare(whole));
}

}  // namespace
}  // namespace manyreg
