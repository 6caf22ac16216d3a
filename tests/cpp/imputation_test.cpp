// att() and event(), against a regression with a dummy for every treated row.
#include <gtest/gtest.h>

#include "analysis/table/regression.h"
#include "dense_panel.h"
#include "language_helpers.h"

namespace manyreg {
namespace {

class Staggered : public testing::Test {
 protected:
  Staggered() {
    adoptAt([](double unit) { return unit < 3 ? kNotANumber : unit == 3 ? 2003 : 2004 + std::fmod(unit, 3); });
    spec.unit = "unit";
    spec.time = "time";
    spec.weightBy = "weight";
  }

  template <class DateOf>
  void adoptAt(const DateOf& dateOf) {
    panel.set("adopted", panel["unit"].unaryExpr(dateOf));
    since = panel["time"] - panel["adopted"];
    panel.set("on", (since.array() >= 0).cast<double>());
    panel.set("lead", (since.array() <= -2).cast<double>());
  }

  // The weights on √w·y of the mean effect on the chosen treated rows, beside these columns.
  [[nodiscard]] Vector weightsOfMean(const Vector& isChosen, const Matrix& others) const {
    const Vector roots = panel["weight"].cwiseSqrt();
    const Vector shares = isChosen.cwiseProduct(panel["weight"]) / isChosen.dot(panel["weight"]);
    Matrix x(panel.rows(), panel.rows() + others.cols());
    x << Matrix(panel["on"].asDiagonal()), others;
    return plain::times(plain::weightsOnY(roots.asDiagonal() * x).leftCols(panel.rows()), shares);
  }

  [[nodiscard]] Vector scaled(const Vector& v) const { return v.cwiseProduct(panel["weight"].cwiseSqrt()); }
  [[nodiscard]] Regression table() const {
    return regress(Model(panel.table(), spec), named("robust", 0, 0, "unrestricted"), 0.05, true);
  }

  DensePanel panel{10, 7, 3};
  ModelSpec spec{"y ~ att(adopted) + x1 | unit + time"};
  Vector since;
};

TEST_F(Staggered, TheAverageEffectAndItsResiduals) {
  const Matrix others = panel.regressors({"x1"}, {"unit", "time"});
  const Vector a = weightsOfMean(panel["on"], others);
  const double estimate = a.dot(scaled(panel["y"]));
  const Matrix scaledOthers = panel["weight"].cwiseSqrt().asDiagonal() * others;
  const Vector e = plain::times(plain::residualMaker(scaledOthers), scaled(panel["y"] - estimate * panel["on"]));
  for (const char* model : {"y ~ att(adopted) + x1 | unit + time", "y ~ att(on) + x1 | unit + time"}) {
    spec.model = model;
    EXPECT_CLOSE(table().coefficients[0].estimate, estimate);
    EXPECT_CLOSE(table().coefficients[0].standardError.value(), a.cwiseProduct(e).norm());
  }
  spec.model = "y ~ att(on) + x1 + factor(unit) + factor(time)";
  EXPECT_CLOSE(table().coefficients[1].estimate, estimate);
}

TEST_F(Staggered, AHypothesisIsTheOrdinaryOneOnTheWeights) {
  spec.model = "y ~ event(adopted, -2:1) + x1 | unit + time";
  const Matrix others = panel.regressors({"lead", "x1"}, {"unit", "time"});
  panel.set("first", (since.array() == 0).cast<double>());
  panel.set("later", (since.array() >= 1).cast<double>());
  const Vector a = weightsOfMean(panel["later"], others);
  panel.set("a", a.cwiseQuotient(panel["weight"].cwiseSqrt()));
  const Regression found = table();
  EXPECT_EQ(found.coefficients[2].name, "event(adopted)[1]");
  EXPECT_CLOSE(found.coefficients[2].estimate, a.dot(scaled(panel["y"])));

  const Case fitted(panel.table(), spec, "event(adopted)[1] = 0.2");
  spec.model = "I(y - 0.2 * later) ~ a + lead + first + x1 | unit + time";
  const Case ordinary(panel.table(), spec, "a");
  for (const Method& method : {Method{"f"}, Method{"jackknife"}, named("wild")})
    EXPECT_CLOSE(runTest(fitted, method, 99).pValue.value(), runTest(ordinary, method, 99).pValue.value());

  panel.set("rest", panel["y"] - found.coefficients[2].estimate * panel["later"]);
  spec.model = "rest ~ a + lead + first + x1 | unit + time";
  EXPECT_CLOSE(found.coefficients[2].check.value().standardError,
               table().coefficients[0].check.value().standardError * a.squaredNorm());
}

TEST_F(Staggered, WithoutNeverTreatedUnitsTheLastPeriodsAndTheEarliestLeadGo) {
  adoptAt([](double unit) { return unit == 0 ? 1990 : 2003 + std::fmod(unit, 4); });
  spec.model = "y ~ event(adopted) | unit + time";
  const Regression found = table();
  EXPECT_EQ(found.n, (panel["unit"].array() > 0 && panel["time"].array() < 2006).count());
  EXPECT_NE(noteOf(found.notes, "no-comparison").find("unit 0 and time 2006 and 2007"), std::string::npos);
  EXPECT_EQ(found.droppedColumns, std::vector<std::string>{"event(adopted)[-5]"});
  EXPECT_EQ(Case(panel.table(), spec, "event(adopted)[-*]").question.hypothesis.r(), 3);
}

TEST_F(Staggered, ATreatmentThatSwitchesOffNamesItsUnit) {
  spec.model = "y ~ att(unit == 4 & time == 2001) | unit + time";
  try {
    static_cast<void>(table());
    FAIL();
  } catch (const InputError& error) {
    EXPECT_NE(std::string(error.what()).find("unit “4” in 2002"), std::string::npos) << error.what();
  }
}

}  // namespace
}  // namespace manyreg
