// The regression's table and the robust test under each kind of errors, against n × n formulas.
#include <gtest/gtest.h>

#include "analysis/table/regression.h"
#include "dense_panel.h"

namespace manyreg {
namespace {

class Covariance : public testing::Test {
 protected:
  static Method robust(int hc, const std::string& reference) {
    Method method = named("robust", 0, hc, "unrestricted");
    method.reference = reference;
    return method;
  }

  // `linked` weighs the pairs of rows, with any small-sample factor.
  void expectSandwich(const ModelSpec& spec, const Matrix& linked, double degrees) const {
    const Matrix covariance = plain::meat(weights, residuals, linked);
    const Case fitted(panel.table(), spec, "x1, x2");
    const Regression table = regress(fitted.model, robust(1, "t"), 0.05);
    for (const Index j : {0, 1}) {
      EXPECT_CLOSE(table.coefficients[j].standardError.value(), std::sqrt(covariance(j, j)));
      EXPECT_EQ(table.coefficients[j].degrees, degrees);
    }
    const Matrix estimates = plain::times(panel["y"].transpose(), weights);
    EXPECT_CLOSE(runTest(fitted, robust(1, "chi2")).statistic,
                 plain::sandwiched(estimates, plain::inverse(covariance))(0, 0));
  }

  [[nodiscard]] double factor(double groups, double k) const { return groups / (groups - 1) * (n - 1) / (n - k); }

  DensePanel panel{14, 9, 6};
  double n = real(panel.rows());
  double m = 2 + 6;
  ModelSpec spec{"y ~ x1 + x2 | firm"};
  Matrix x = panel.regressors({"x1", "x2"}, {"firm"});
  Matrix weights = plain::weightsOnY(x).leftCols(2);
  Matrix maker = plain::residualMaker(x);
  Vector residuals = plain::times(maker, panel["y"]);
};

TEST_F(Covariance, Classical) {
  const Regression table = regress(Model(panel.table(), spec), {"classical"}, 0.05);
  EXPECT_CLOSE(table.coefficients[0].standardError.value(),
               weights.col(0).norm() * residuals.norm() / std::sqrt(n - m));
  EXPECT_CLOSE(table.rSquared, 1 - residuals.squaredNorm() / (panel["y"].array() - panel["y"].mean()).square().sum());
  const Vector within = plain::times(plain::residualMaker(panel.regressors({}, {"firm"})), panel["y"]);
  EXPECT_CLOSE(table.withinRSquared.value(), 1 - residuals.squaredNorm() / within.squaredNorm());
}

TEST_F(Covariance, Rows) { expectSandwich(spec, Matrix::Identity(x.rows(), x.rows()) * n / (n - m), n - m); }

TEST_F(Covariance, EffectsWithinClustersCountAsOneConstant) {
  spec.clusterBy = {"firm"};
  expectSandwich(spec, panel.sharing("firm") * factor(6, 3), 5);
}

TEST_F(Covariance, TwoWays) {
  spec.clusterBy = {"unit", "time"};
  expectSandwich(spec, panel.sharing("unit").cwiseMax(panel.sharing("time")) * factor(9, m), 8);
}

Matrix bartlett(const Vector& times, int lags) {
  return Matrix::NullaryExpr(times.size(), times.size(), [&](Index i, Index j) {
    return std::max(0.0, 1 - std::abs(times[i] - times[j]) / (lags + 1));
  });
}

TEST_F(Covariance, NeweyAndWest) {
  spec.errorLags = 3;
  expectSandwich(spec, bartlett(Vector::LinSpaced(x.rows(), 1, n), 3) * n / (n - m), n - m);
}

TEST_F(Covariance, DriscollAndKraay) {
  spec.errorLags = 2;
  spec.unit = "unit";
  spec.time = "time";
  expectSandwich(spec, bartlett(panel["time"], 2) * factor(9, m), 8);
}

TEST_F(Covariance, SatterthwaitesDegrees) {
  for (const bool isClustered : {false, true}) {
    if (isClustered) spec.clusterBy = {"unit"};
    const Matrix linked = isClustered ? panel.sharing("unit") : Matrix::Identity(x.rows(), x.rows());
    const Vector scaled = plain::times(plain::pseudoPower(maker.cwiseProduct(linked), -0.5), weights.col(0));
    const RegressionRow row = regress(Model(panel.table(), spec), robust(2, "satterthwaite"), 0.05).coefficients[0];
    EXPECT_CLOSE(row.standardError.value(), std::sqrt(plain::meat(scaled, residuals, linked)(0, 0)));
    EXPECT_CLOSE(row.degrees.value(), plain::satterthwaite(scaled, maker, linked));
  }
}

}  // namespace
}  // namespace manyreg
