// Estimators and tests with instruments, against their n × n definitions.
#include <gtest/gtest.h>

#include "analysis/table/regression.h"
#include "common/text.h"
#include "dense_panel.h"
#include "language_helpers.h"
#include "numeric/distributions.h"

namespace manyreg {
namespace {

class WithInstruments : public testing::Test {
 protected:
  WithInstruments() {
    const Vector shock = normalMatrix(panel.rows(), 1, 7);
    panel.set("d", 0.5 * panel["firm"] + 0.8 * panel["x2"] + panel["x1"] + shock);
    panel.set("y", panel["y"] + 0.5 * panel["d"] + shock);
    y = panel["y"];
    d = panel["d"];
  }

  [[nodiscard]] Regression table(const Method& errors = {"classical"}) const {
    return regress(Model(panel.table(), spec), errors, 0.05, true);
  }
  static double form(const Vector& a, const Matrix& middle, const Vector& c) {
    return a.dot(Vector(plain::times(middle, c)));
  }

  // C = B − M̃ΓM̃, by solving for every entry of Γ that `linked` marks.
  [[nodiscard]] Matrix centred(const Matrix& linked) const {
    std::vector<std::pair<Index, Index>> cells;
    for (Index i = 0; i < linked.rows(); ++i) {
      for (Index j = 0; j < linked.cols(); ++j) {
        if (linked(i, j) != 0) cells.emplace_back(i, j);
      }
    }
    const Index count = sizeOf(cells);
    const Matrix equations = Matrix::NullaryExpr(count, count, [&](Index a, Index c) {
      return restricted(cells[a].first, cells[c].first) * restricted(cells[a].second, cells[c].second);
    });
    const Vector target = Vector::NullaryExpr(count, [&](Index a) { return b(cells[a].first, cells[a].second); });
    const Vector solution = plain::times(plain::pseudoPower(equations, -1), target);
    Matrix gamma = Matrix::Zero(linked.rows(), linked.cols());
    for (Index a = 0; a < count; ++a) gamma(cells[a].first, cells[a].second) = solution[a];
    return b - plain::sandwiched(restricted, gamma);
  }

  void expectCentredScore(const Matrix& linked, double degrees) {
    const Matrix c = centred(linked);
    const auto statistic = [&](double theta) {
      const Vector e = plain::times(restricted, y - theta * d);
      const Vector scores =
          plain::times(c, d).cwiseProduct(e) + plain::times(whole, d).cwiseProduct(plain::times(c, e));
      return square(form(d, c, e)) / form(scores, linked, scores);
    };
    const Case fitted(panel.table(), spec, "2 * d = 0.4");
    const Outcome outcome = runTest(fitted, {"centred-score"});
    EXPECT_CLOSE(outcome.statistic, statistic(0.2));
    EXPECT_EQ(outcome.degrees[1], degrees);
    const ConfidenceSet set = runInterval(fitted, {"centred-score"}, "d", 0, 0.2);
    EXPECT_CLOSE(statistic(set.pieces.at(0).upper), fQuantile(0.2, 1, degrees));
    EXPECT_CLOSE(set.estimate.value(), form(d, c, y) / form(d, c, d));
    spec.estimator = "centred";
    EXPECT_CLOSE(table().coefficients[0].estimate, set.estimate.value());
  }

  DensePanel panel{12, 4, 4};
  double n = real(panel.rows());
  ModelSpec spec{"y ~ x1 | time | d ~ x2 + factor(firm)"};
  Matrix restricted = plain::residualMaker(panel.regressors({"x1"}, {"time"}));
  Matrix whole = plain::residualMaker(panel.regressors({"x1", "x2"}, {"time", "firm"}));
  Matrix b = restricted - whole;
  Vector y, d;
};

TEST_F(WithInstruments, TwoStagesAndTheirTests) {
  const double estimate = form(d, b, y) / form(d, b, d);
  const Vector e = plain::times(restricted, y - estimate * d);
  const Regression found = table();
  EXPECT_CLOSE(found.coefficients[0].estimate, estimate);
  EXPECT_CLOSE(found.coefficients[0].standardError.value(), std::sqrt(e.squaredNorm() / (n - 6) / form(d, b, d)));
  EXPECT_CLOSE(found.coefficients[1].estimate,
               plain::weightsOnY(panel.regressors({"x1"}, {"time"})).col(0).dot(y - estimate * d));

  const InstrumentTests tests = found.instruments.value();
  EXPECT_EQ(tests.count, 4);
  EXPECT_CLOSE(tests.firstStage[0].f, form(d, b, d) / 4 / (form(d, whole, d) / (n - 9)));
  EXPECT_CLOSE(tests.overidentification.value().statistic, n * form(e, b, e) / e.squaredNorm());
  panel.set("u", plain::times(whole, d));
  const double without = form(y, plain::residualMaker(panel.regressors({"d", "x1"}, {"time"})), y);
  const double with = form(y, plain::residualMaker(panel.regressors({"d", "x1", "u"}, {"time"})), y);
  EXPECT_CLOSE(tests.endogeneity.value().statistic, (without / with - 1) * (n - 7));
}

TEST_F(WithInstruments, ClusteredErrorsReachEveryLine) {
  spec.clusterBy = {"unit"};
  const Matrix linked = panel.sharing("unit");
  const Vector e = plain::times(restricted, y - form(d, b, y) / form(d, b, d) * d);
  const Vector u = plain::times(whole, d);
  const auto factor = [&](double k) { return 12.0 / 11 * (n - 1) / (n - k); };
  const Regression found = table(named("robust", 0, 1, "unrestricted"));
  EXPECT_CLOSE(found.coefficients[0].standardError.value(),
               std::sqrt(plain::meat(plain::times(b, d), e, linked)(0, 0) * factor(6)) / form(d, b, d));
  EXPECT_CLOSE(found.instruments->firstStage[0].effectiveF.value(),
               form(d, b, d) / (plain::meat(b, u, linked).trace() * factor(9)));

  const Matrix weighting = plain::pseudoPower(plain::meat(b, e, linked), -1);
  const Vector rest = y - form(d, weighting, y) / form(d, weighting, d) * d;
  EXPECT_CLOSE(found.instruments->overidentification.value().statistic, form(rest, weighting, rest));
}

TEST_F(WithInstruments, LimlMinimisesTheRatioOfResiduals) {
  spec.estimator = "liml";
  const double estimate = table().coefficients[0].estimate;
  const auto ratio = [&](double theta) {
    return form(y - theta * d, restricted, y - theta * d) / form(y - theta * d, whole, y - theta * d);
  };
  const Matrix weights = restricted - ratio(estimate) * whole;
  EXPECT_CLOSE(estimate, form(d, weights, y) / form(d, weights, d));
  EXPECT_LT(ratio(estimate), std::min(ratio(estimate - 0.01), ratio(estimate + 0.01)));
}

TEST_F(WithInstruments, CentredScoreOnRows) { expectCentredScore(Matrix::Identity(b.rows(), b.rows()), n - 9); }

TEST_F(WithInstruments, CentredScoreInClusters) {
  spec.clusterBy = {"unit"};
  expectCentredScore(panel.sharing("unit"), 11);
}

TEST_F(WithInstruments, NoEstimateMovesWhenAControlIsAddedToY) {
  for (const char* estimator : {"2sls", "liml", "centred"}) {
    spec.estimator = estimator;
    panel.set("y", y);
    const RegressionRow before = table().coefficients[0];
    panel.set("y", y + 30 * panel["x1"] + 5 * panel["time"]);
    const RegressionRow after = table().coefficients[0];
    EXPECT_CLOSE(after.estimate, before.estimate);
    EXPECT_CLOSE(after.standardError.value(), before.standardError.value());
    EXPECT_CLOSE(after.check.value().pValue, before.check.value().pValue);
  }
}

TEST_F(WithInstruments, AndersonAndRubinTestTheInstrumentsInYLessDTheta) {
  const Case fitted(panel.table(), spec, "d = 0.3");
  const Case ordinary(panel.table(), {"I(y - 0.3 * d) ~ x1 + x2 + factor(firm) | time"}, "x2, factor(firm)");
  for (const Method& method : {Method{"f"}, Method{"calhoun"}, named("wild")}) {
    EXPECT_CLOSE(runTest(fitted, method, 99).statistic, runTest(ordinary, method, 99).statistic);
    EXPECT_CLOSE(runTest(fitted, method, 99).pValue.value(), runTest(ordinary, method, 99).pValue.value());
  }
  EXPECT_THROW(runTest(Case(panel.table(), spec, "x1"), named("wild"), 99), Unavailable);
}

TEST_F(WithInstruments, OneInstrumentsSetsEndWhereTheirTestsFlip) {
  spec.model = "y ~ x1 | time | d ~ I(-firm)";
  const Case fitted(panel.table(), spec, "d");
  const auto testAt = [&](double theta, const Method& method) {
    return runTest(Case(panel.table(), spec, "d = " + numberText(theta)), method, 199, 0.2);
  };
  const double end = runInterval(fitted, {"jackknife"}, "d", 0, 0.2).pieces.at(0).upper;
  EXPECT_CLOSE(testAt(end, {"jackknife"}).pValue.value(), 0.2);
  const Piece drawn = runInterval(fitted, named("wild-inversion"), "d", 199, 0.2).pieces.at(0);
  EXPECT_FALSE(testAt(drawn.upper - 1e-6, named("wild")).reject);
  EXPECT_TRUE(testAt(drawn.upper + 1e-6, named("wild")).reject);
}

TEST_F(WithInstruments, MistakesAreNamed) {
  const auto messageOf = [&](const char* model) -> std::string {
    try {
      return noteOf(Model(panel.table(), {model}).notes, "instruments-spelling");
    } catch (const InputError& error) {
      return error.what();
    }
  };
  for (const auto& [model, words] : std::initializer_list<std::pair<const char*, const char*>>{
           {"y ~ 1 | d + x1 ~ x2", "need at least 2 instruments"},
           {"y ~ x1 | d ~ x2 + I(2 * x1)", "I(2 * x1) adds nothing"},
           {"y ~ d | d ~ x2", "leave it out of the controls"},
           {"y ~ 1 | unit | I(unit^2) ~ x2", "collinear with the controls"},
           {"ivregress 2sls y x1 (d = x2 firm)", "y ~ x1 | d ~ x2 + firm"},
           {"y ~ d + time | firm + time", "y ~ time | d ~ firm"}}) {
    EXPECT_NE(messageOf(model).find(words), std::string::npos) << messageOf(model);
  }
}

}  // namespace
}  // namespace manyreg
