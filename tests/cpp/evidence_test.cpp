// What the doubts measure, on layouts whose answers are known.
#include "doubts/evidence.h"

#include <gtest/gtest.h>

#include "dense_panel.h"

namespace manyreg {
namespace {

Evidence evidenceOf(const DensePanel& panel, const ModelSpec& spec, const char* hypothesis = nullptr) {
  if (hypothesis == nullptr) return gatherEvidence(Model(panel.table(), spec), nullptr, panel.table());
  const Case fitted(panel.table(), spec, hypothesis);
  return gatherEvidence(fitted.model, &fitted.question, panel.table());
}

TEST(Evidence, FindsAPanelThatWasNotStated) {
  const DensePanel panel(15, 8, 4);
  ModelSpec spec{"y ~ x1"};
  const PanelEvidence found = evidenceOf(panel, spec).panel.value();
  EXPECT_EQ(found.unit + " " + found.time, "unit time");
  EXPECT_EQ(found.units, 15);
  EXPECT_TRUE(found.testable && !found.sharesCluster);
  EXPECT_FALSE(evidenceOf(panel, {"y ~ factor(unit)"}, "factor(unit)").panel.value().testable);
  spec.clusterBy = {"unit"};
  EXPECT_TRUE(evidenceOf(panel, spec).panel.value().sharesCluster);
  EXPECT_FALSE(evidenceOf(panel, {"y ~ x1", {}, "time == 2001"}).panel);
}

TEST(Evidence, MeasuresASeriesInTheOrderOfItsTime) {
  DensePanel panel(1, 60, 2);
  panel.set("x1", panel["time"].array().sqrt());
  const SeriesEvidence found = evidenceOf(panel, {"y ~ x1"}, "x1").series.value();
  panel.set("one", Vector::Ones(panel.rows()));
  const Vector e = plain::times(plain::residualMaker(panel.regressors({"one", "x1"})), panel["y"]);
  EXPECT_NEAR(found.ofResiduals, e.head(e.size() - 1).dot(e.tail(e.size() - 1)) / e.squaredNorm(), 1e-6);
  EXPECT_GT(found.ofTested, 0.9);
  EXPECT_EQ(found.time, "time");
}

TEST(Evidence, TellsGroupsThatMatterFromThoseThatDoNot) {
  DensePanel panel(40, 8, 20);
  EXPECT_FALSE(evidenceOf(panel, {"x2 ~ x1 | firm"}, "x1").groups);
  const Vector shocks = normalMatrix(20, 1, 5);
  panel.set("slope", panel["firm"].unaryExpr([&](double firm) { return shocks[static_cast<Index>(firm)]; }));
  const GroupEvidence found = evidenceOf(panel, {"I(x2 + slope * x1) ~ x1 | firm"}, "x1").groups.value();
  EXPECT_EQ(found.column, "firm");
  EXPECT_GT(found.ratio, 2);
}

TEST(Evidence, RecognisesTheOldFormsOfAnEventStudy) {
  DensePanel panel(15, 8, 4);
  panel.set("since", panel["time"].array() - 2003 -
                         panel["unit"].unaryExpr([](double unit) { return std::fmod(unit, 4); }).array());
  const auto formOf = [&](const char* model) {
    const std::optional<StaggeredEvidence> found = evidenceOf(panel, {model}).staggered;
    return found ? found->form : "";
  };
  EXPECT_EQ(formOf("y ~ I(since >= 0) | unit + time"), "law");
  EXPECT_EQ(formOf("y ~ x1 + factor(since, ref = -1) | unit + time"), "event-time");
  EXPECT_EQ(formOf("y ~ I(since == -2) + I(since == 0) | unit + time"), "dummies");
  EXPECT_EQ(formOf("y ~ I(since >= 0) | unit"), "");
  EXPECT_EQ(formOf("y ~ I(unit < 5 & time > 2004) | unit + time"), "");
}

}  // namespace
}  // namespace manyreg
