// The jackknife and the table's checks, against refits without each unit and n × n formulas.
#include <gtest/gtest.h>

#include <set>

#include "analysis/table/regression.h"
#include "dense_panel.h"
#include "numeric/distributions.h"

namespace manyreg {
namespace {

struct Expected {
  double standardError;
  double degrees;
};

// For the first column of x. Zeroing a unit's rows leaves it out.
Expected byRefitting(const Matrix& x, const Vector& y, const Vector& units) {
  const Vector weights = plain::weightsOnY(x).col(0);
  double variance = 0;
  for (const double unit : std::set<double>(units.begin(), units.end())) {
    const Vector isKept = (units.array() != unit).cast<double>();
    variance += square(plain::weightsOnY(isKept.asDiagonal() * x).col(0).dot(y) - weights.dot(y));
  }
  const Matrix linked =
      Matrix::NullaryExpr(x.rows(), x.rows(), [&](Index i, Index j) { return units[i] == units[j] ? 1.0 : 0.0; });
  const Matrix maker = plain::residualMaker(x);
  const Vector p = plain::times(plain::pseudoPower(maker.cwiseProduct(linked), -1), weights);
  return {std::sqrt(variance), plain::satterthwaite(p, maker, linked)};
}

class JackknifeCheck : public testing::Test {
 protected:
  [[nodiscard]] Regression checked() const { return regress(Model(panel.table(), spec), {"classical"}, 0.05, true); }

  void expectAgreement(const Expected& expected) const {
    const RegressionRow row = checked().coefficients[0];
    const Check check = row.check.value();
    EXPECT_CLOSE(check.standardError, expected.standardError);
    EXPECT_CLOSE(check.degrees, expected.degrees);
    const double upper = row.estimate + studentQuantile(0.025, expected.degrees) * expected.standardError;
    EXPECT_CLOSE(check.set.pieces.at(0).upper, upper);

    const Case fitted(panel.table(), spec, "x1 = 0.1");
    EXPECT_CLOSE(runTest(fitted, {"jackknife"}).statistic, square((row.estimate - 0.1) / expected.standardError));
    EXPECT_CLOSE(runInterval(fitted, {"jackknife"}, "x1", 0, 0.05).pieces.at(0).upper, upper);
  }

  DensePanel panel{9, 8, 4};
  ModelSpec spec{"y ~ x1 + x2 | firm"};
  Matrix x = panel.regressors({"x1", "x2"}, {"firm"});
};

TEST_F(JackknifeCheck, Rows) {
  expectAgreement(byRefitting(x, panel["y"], Vector::LinSpaced(panel.rows(), 1, real(panel.rows()))));
}

TEST_F(JackknifeCheck, WeightedClustersWithTheirOwnEffects) {
  spec = {"y ~ x1 + x2 | unit + time"};
  spec.clusterBy = {"unit"};
  spec.weightBy = "weight";
  const Vector roots = panel["weight"].cwiseSqrt();
  expectAgreement(byRefitting(roots.asDiagonal() * panel.regressors({"x1", "x2"}, {"unit", "time"}),
                              roots.cwiseProduct(panel["y"]), panel["unit"]));
}

TEST_F(JackknifeCheck, SixStretchesOfEightPeriods) {
  spec.unit = "unit";
  spec.time = "time";
  spec.errorLags = 2;
  expectAgreement(byRefitting(x, panel["y"], ((panel["time"].array() - 2001) * 6 / 8).floor()));
}

TEST_F(JackknifeCheck, TwoWaysTakeTheWiderInterval) {
  spec.clusterBy = {"unit", "time"};
  const Expected a = byRefitting(x, panel["y"], panel["unit"]);
  const Expected b = byRefitting(x, panel["y"], panel["time"]);
  const auto width = [](const Expected& e) { return studentQuantile(0.025, e.degrees) * e.standardError; };
  expectAgreement(width(a) > width(b) ? a : b);
}

// Each cluster's block is then so small that a series takes the place of its inverse.
TEST_F(JackknifeCheck, ManySmallClusters) {
  panel = DensePanel(300, 3, 4);
  spec = {"y ~ x1 | time"};
  spec.clusterBy = {"unit"};
  const Matrix dense = panel.regressors({"x1"}, {"time"});
  double variance = 0;
  for (int unit = 0; unit < 300; ++unit) {
    const Vector isKept = (panel["unit"].array() != unit).cast<double>();
    variance +=
        square((plain::weightsOnY(isKept.asDiagonal() * dense) - plain::weightsOnY(dense)).col(0).dot(panel["y"]));
  }
  EXPECT_CLOSE(checked().coefficients[0].check.value().standardError, std::sqrt(variance));
}

TEST_F(JackknifeCheck, OneTreatedClusterHasNone) {
  spec = {"y ~ I(unit == 3 & time > 2004) | unit + time"};
  spec.clusterBy = {"unit"};
  const RegressionRow row = checked().coefficients[0];
  EXPECT_FALSE(row.check);
  EXPECT_NE(row.whyNoCheck.value().find("the cluster 3"), std::string::npos);
}

TEST_F(JackknifeCheck, HolmAndBonferroniWorkWithinATerm) {
  spec = {"y ~ 0 + factor(firm) + x1"};
  const Regression table = checked();
  std::vector<Check> checks;
  for (Index j = 0; j < 4; ++j) checks.push_back(table.coefficients[j].check.value());
  EXPECT_CLOSE(checks[0].band.upper - table.coefficients[0].estimate,
               studentQuantile(0.025 / 4, checks[0].degrees) * checks[0].standardError);
  std::sort(checks.begin(), checks.end(), [](const Check& a, const Check& b) { return a.pValue < b.pValue; });
  double expected = 0;
  for (int k = 0; k < 4; ++k) {
    expected = std::min(1.0, std::max(expected, (4 - k) * checks[k].pValue));
    EXPECT_CLOSE(checks[k].adjustedPValue, expected);
  }
  EXPECT_EQ(table.coefficients[4].check->adjustedPValue, table.coefficients[4].check->pValue);
}

TEST_F(JackknifeCheck, TheOverallTestIsThatOfAllRegressors) {
  const Case fitted(panel.table(), spec, "x1, x2");
  const Vector rest = plain::times(plain::residualMaker(x), panel["y"]);
  const Vector within = plain::times(plain::residualMaker(panel.regressors({}, {"firm"})), panel["y"]);
  EXPECT_CLOSE(checked().f.value().statistic,
               (within.squaredNorm() / rest.squaredNorm() - 1) * real(panel.rows() - 6) / 2);
  const Method robust = named("robust", 0, 1, "unrestricted");
  EXPECT_CLOSE(regress(fitted.model, robust, 0.05).f.value().statistic, runTest(fitted, robust).statistic);
}

}  // namespace
}  // namespace manyreg
