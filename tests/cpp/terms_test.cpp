// A model means what was typed: offsets, base levels in interactions, combined clusters, and habits from elsewhere.
#include <gtest/gtest.h>

#include "language_helpers.h"

namespace manyreg {
namespace {

// Four units over three years. The first two are treated.
Table panel() {
  return {12,
          {numbers("y", {1, 4, 2, 8, 5, 7, 3, 9, 6, 0, 2, 5}), numbers("id", {1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 4}),
           numbers("year", {1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3}),
           numbers("treat", {1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0}), numbers("x1", {2, 1, 5, 3, 3, 8, 1, 0, 4, 7, 2, 6}),
           numbers("x2", {1, 1, 2, 3, 5, 8, 3, 1, 4, 5, 9, kNa}), numbers("x3", {0, 1, 0, 2, 0, 3, 0, 4, 0, 5, 0, 6})}};
}

TEST(Terms, LoseAChosenBaseWhereEffectsSpanTheMargin) {
  const std::string years = "factor(year, ref = 2)";
  EXPECT_EQ(coefficientsOf(panel(), "y ~ treat:" + years + " | id + year"),
            (Labels{"treat:" + years + "[1]", "treat:" + years + "[3]"}));
  EXPECT_EQ(coefficientsOf(panel(), "y ~ factor(treat):" + years + " | id + year"),
            (Labels{"factor(treat)[1]:" + years + "[1]", "factor(treat)[1]:" + years + "[3]"}));
  EXPECT_EQ(coefficientsOf(panel(), "y ~ factor(id) + treat:" + years).size(), 4 + 2);
  EXPECT_EQ(coefficientsOf(panel(), "y ~ treat:factor(year) | id + year").size(), 3);  // as in R

  Frame frame = buildFrame(panel(), {"y ~ x1:" + years + " | id"});
  const Design slopes = buildDesign(frame);
  EXPECT_EQ(slopes.x.cols(), 3);
  EXPECT_NE(noteOf(slopes.notes, "base-not-used").find("add x1 as a term"), std::string::npos);
}

TEST(Terms, LeaveOffsetsToTheResponse) {
  const Frame frame = buildFrame(panel(), {"y ~ offset(x2) + x1 + offset(2 * id)", {}, "id == 4"});
  EXPECT_EQ(frame.response, Eigen::Vector2d(0 - 5 - 8, 2 - 9 - 8));
  EXPECT_EQ(frame.formula.terms.size(), 1);
  EXPECT_EQ(coefficientsOf(panel(), "y ~ offset(x1)"), Labels{"(Intercept)"});
  EXPECT_EQ(coefficientsOf(panel(), "y ~ offset(x1) - 1 + x3"), Labels{"x3"});
}

TEST(Terms, ThatDoNothingAreNoted) {
  const auto notesOf = [](const char* model) { return buildFrame(panel(), {model}).formula.notes; };
  EXPECT_NE(noteOf(notesOf("y ~ x1 - x3"), "nothing-removed").find("I(x1 - x3)"), std::string::npos);
  EXPECT_NE(noteOf(notesOf("y ~ x1 * (x1 + x3)"), "self-interaction").find("I(x1^2)"), std::string::npos);
  for (const char* model : {"y ~ . - y - id | id", "y ~ x1*x3-x1", "y ~ x1-1", "y ~ x1 * .", "y ~ (x1 + x3)**2"})
    EXPECT_TRUE(notesOf(model).empty()) << model;
}

TEST(Terms, FromOtherProgramsGetTheirSpelling) {
  const std::vector<SpecRefusal> refusals{
      {{"y ~ treat + x1-x3"}, "syntax", "model", "x1 + x2 + x3."},
      {{"y ~ x1*x1"}, "syntax", "model", "I(x1^2)"},
      {{"y ~ x1:x1"}, "syntax", "model", "I(x1^2)"},
      {{"y ~ x* + treat"}, "syntax", "model", "x1 + x2 + x3."},
      {{"y ~ *3 | id"}, "syntax", "model", "write x3."},
      {{"y ~ ave(x1, id)"}, "unknown-function", "model", "mean(x, by = g)"},
      {{"y ~ treat | id[x1, x2]"}, "syntax", "model", "factor(id):(x1 + x2) before"},
      {{"y ~ treat | id[[x1]]"}, "syntax", "model", "factor(id):x1 before"},
      {{"y ~ x1:offset(x2)"}, "bad-argument", "model", "a term of its own"},
      {{"y ~ x1 - offset(x2)"}, "bad-argument", "model", "a term of its own"},
  };
  for (const SpecRefusal& refusal : refusals) expectRefusal(panel(), refusal);
}

TEST(Clusters, CanBeACombination) {
  const auto by = [](const Labels& clusters) { return ModelSpec{"y ~ x1", {}, {}, {}, {}, {}, clusters}; };
  const Grouping clusters = *buildFrame(panel(), by({"treat:year"})).dependence.clusters[0];
  EXPECT_EQ(clusters.name, "treat:year");
  EXPECT_EQ(clusters.codes, (std::vector{3, 4, 5, 3, 4, 5, 0, 1, 2, 0, 1, 2}));
  Table named = panel();
  named.columns[1].name = "treat:year";
  EXPECT_EQ(buildFrame(named, by({"treat:year"})).dependence.clusters[0]->count, 4);
  expectRefusal(panel(), {by({"treat:year", "year^treat"}), "bad-option", "clusterBy", "different"});
  expectRefusal(panel(), {by({"treat + year"}), "syntax", "clusterBy", "two-way"});
  expectRefusal(panel(), {by({"treat:yaer"}), "unknown-column", "clusterBy", "Did you mean year?"});
}

TEST(Limits, OnComputedCellsNeedNoValues) {
  const Table names{1'000'000, {numbers("y", {}), numbers("x", {})}};
  expectRefusal(names, {{"y ~ lag(x, 1:60) + lag(y, 1:60)"}, "too-many-cells", "model", "100 million"});
  expectRefusal(names,
                {{"y ~ x", std::vector<NamedExpression>(101, {"v", "x + 1"})}, "too-many-cells", "model", "102"});
}

}  // namespace
}  // namespace manyreg
