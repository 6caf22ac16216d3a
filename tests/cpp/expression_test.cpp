// The expression language, against R.
#include <gtest/gtest.h>

#include "language_helpers.h"

namespace manyreg {
namespace {

// x <- c(2.5, -1, NA, 0, 7, 3.5); z <- c(1, NA, NA, 0, 4, 0.125); g <- c("b", "a", "c", NA, "b", "a")
Table sixRows() {
  Column origin = numbers("origin", {1, 0, 1, 2, 0, 5});
  origin.valueLabels = {{0, "Home"}, {1, "Abroad"}, {2, "Abroad"}};
  return {6,
          {numbers("y", {1, 2, 3, 4, 5, 6}), numbers("x", {2.5, -1, kNa, 0, 7, 3.5}),
           numbers("z", {1, kNa, kNa, 0, 4, 0.125}), texts("g", {"b", "a", "c", "", "b", "a"}), origin}};
}

// In R 4.2.2: as.numeric(eval(parse(text = expression))), with na.rm = TRUE in the summaries.
TEST(Expression, GivesWhatRGives) {
  const std::vector<std::pair<const char*, Cells>> cases{
      {"x > z", {1, kNa, kNa, 0, 1, 1}},
      {"x > 0 & z > 0", {1, 0, kNa, 0, 1, 1}},
      {"x > 0 | z > 0", {1, kNa, kNa, 0, 1, 1}},
      {"!(x > 0)", {0, 1, kNa, 1, 0, 0}},
      {"x == 0 | x != 7 & z < 1", {0, kNa, kNa, 1, 0, 1}},
      {R"(g == "b")", {1, 0, 0, kNa, 1, 0}},
      {R"(g >= "b")", {1, 0, 1, kNa, 1, 0}},
      {R"(g %in% c("a", "c"))", {0, 1, 1, 0, 0, 1}},
      {"x %in% c(-1:2, NA)", {0, 1, 1, 1, 0, 0}},
      {"is.na(z)", {0, 1, 1, 0, 0, 0}},
      {"ifelse(x > 0, z, -x)", {1, 1, kNa, 0, 4, 0.125}},
      {R"(ifelse(g == "a", NA, x))", {2.5, kNa, kNa, kNa, 7, kNa}},
      {"pmin(x, z, 2)", {1, kNa, kNa, 0, 2, 0.125}},
      {"pmax(x, z, na.rm = TRUE)", {2.5, -1, kNa, 0, 7, 3.5}},
      {"round(x)", {2, -1, kNa, 0, 7, 4}},
      {"round(z, 2)", {1, kNa, kNa, 0, 4, 0.12}},
      {"round(10 * x, -1)", {20, -10, kNa, 0, 70, 40}},
      {"floor(x)", {2, -1, kNa, 0, 7, 3}},
      {"ceiling(x)", {3, -1, kNa, 0, 7, 4}},
      {"x %% 2", {0.5, 1, kNa, 0, 1, 1.5}},
      {"x %/% 2", {1, -1, kNa, 0, 3, 1}},
      {"-x^2", {-6.25, -1, kNa, 0, -49, -12.25}},
      {"2^-x^2", {0.0131390064883393, 0.5, kNa, 1, 1.77635683940025e-15, 0.000205296976380301}},
      {"x - mean(x)", {0.1, -3.4, kNa, -2.4, 4.6, 1.1}},
      {"x > median(x)", {0, 0, kNa, 0, 1, 1}},
      {"x / sd(x)", {0.79355083133619, -0.317420332534476, kNa, 0, 2.22194232774133, 1.11097116387067}},
      {"x - min(z) + max(x)", {9.5, 6, kNa, 7, 14, 10.5}},
      {"scale(x)",
       {0.0317420332534476, -1.07922913061722, kNa, -0.761808798082742, 1.46013352965859, 0.349162365787923}},
      {"scale(x, scale = FALSE)", {0.1, -3.4, kNa, -2.4, 4.6, 1.1}},
      {"scale(x, center = FALSE)", {0.604122093330177, -0.241648837332071, kNa, 0, 1.6915418613245, 0.845770930662248}},
      {"log1p(z)", {0.693147180559945, kNa, kNa, 0, 1.6094379124341, 0.117783035656383}},
      {"asinh(x)", {1.6472311463711, -0.881373587019543, kNa, 0, 2.64412076105863, 1.96572047164965}},
      {"as.numeric(factor(g))", {2, 1, 3, kNa, 2, 1}},
      {"as.numeric(cut(x, c(-1, 0, 3.5, Inf)))", {2, kNa, kNa, 1, 3, 2}},
      {"as.numeric(cut(x, c(-1, 0, 3.5, 7), right = FALSE, include.lowest = TRUE))", {2, 1, kNa, 2, 3, 3}},
      {"x**2", {6.25, 1, kNa, 0, 49, 12.25}},
      {"x - quantile(x, 0.3)", {2, -1.5, kNa, -0.5, 6.5, 3}},
      {"x / sum(z)", {0.48780487804878, -0.195121951219512, kNa, 0, 1.36585365853659, 0.682926829268293}},
      {"as.numeric(cut(x, quantile(x, c(0, 0.5, 1)), include.lowest = TRUE))", {1, 1, kNa, 1, 2, 2}},
      {R"(paste(g, x, sep = "-") %in% c("b-2.5", "c-NA", "NA-0"))", {1, 0, 1, 1, 0, 0}},
      {"(x > 0) + (z > 0)", {2, kNa, kNa, 0, 2, 2}},
  };
  for (const auto& [text, expected] : cases) expectCells(sixRows(), {"y ~ 1", {{"v", text}}}, expected);
}

// By hand. The groups of g are rows 1 and 5, rows 2 and 6, and row 3.
TEST(Expression, SummarizesGroups) {
  const std::vector<std::pair<const char*, Cells>> cases{
      {"mean(x, by = g)", {4.75, 1.25, kNa, kNa, 4.75, 1.25}},
      {"sum(z, by = g)", {5, 0.125, kNa, kNa, 5, 0.125}},
      {"count(z, by = g)", {2, 1, 0, kNa, 2, 1}},
      {"count(g)", {5, 5, 5, 5, 5, 5}},
      {"sd(z, by = g)", {3 / std::sqrt(2), kNa, kNa, kNa, 3 / std::sqrt(2), kNa}},
      {"median(y, by = y > 3)", {2, 2, 2, 5, 5, 5}},
      {"min(y, by = g:I(x > 0))", {1, 2, kNa, kNa, 1, 6}},
      {"max(z, by = g, na.rm = FALSE)", {4, kNa, kNa, kNa, 4, kNa}},
      {"quantile(y, 0.25, by = g)", {2, 3, 3, kNa, 2, 3}},
  };
  for (const auto& [text, expected] : cases) expectCells(sixRows(), {"y ~ 1", {{"v", text}}}, expected);
  expectRefusal(sixRows(), {{"y ~ mean(x, by = 'g')"}, "bad-argument", "model", "without quotes"});
  expectRefusal(sixRows(), {{"y ~ mean(x, g)"}, "bad-argument", "model", "by = "});
  expectRefusal(sixRows(), {{"y ~ I(x > quantile(x, 25))"}, "bad-argument", "model", "from 0 to 1"});
}

TEST(Expression, ComparesAndNamesSinglesAtTheirPrecision) {
  Table table{3, {numbers("typed", {0.1, 0.2, 0.3}), numbers("dose", {0.1F, 0.2F, 0.3F})}};
  table.columns[1].isSingle = true;
  for (const char* text : {"dose <= 0.2", "0.2 >= dose", "dose %in% c(0.1, 0.2)", "dose != '0.3'", "abs(-dose) <= 0.2",
                           "as.numeric(cut(dose, c(0, 0.2, 1))) == 1", "ifelse(dose == typed, dose, 0) <= 0.2"})
    expectCells(table, {"dose ~ 1", {{"v", text}}}, {1, 1, 0});
  const Frame frame = buildFrame(table, {"dose ~ factor(dose, ref = 0.2)"});
  EXPECT_EQ(frame.variables[0].levels, (Labels{"0.1", "0.2", "0.3"}));
  EXPECT_EQ(frame.variables[0].base, 1);
  EXPECT_EQ(frame.response[0], 0.1F);
}

// In R: levels(eval(parse(text = term))), less the levels that no row has.
TEST(Factor, NamesItsLevelsAsRDoes) {
  const std::vector<std::pair<std::string, Labels>> cases{
      {"cut(x, c(-Inf, 0, 3.14159, Inf))", {"(-Inf,0]", "(0,3.14]", "(3.14, Inf]"}},
      {"cut(x, 3)", {"(-1.01,1.67]", "(1.67,4.33]", "(4.33,7.01]"}},
      {"cut(x, c(-1, 0, 1000, 1001), include.lowest = TRUE)", {"[-1,0]", "(0,1000]"}},
      {"cut(x, c(-2, 0, 1500))", {"(-2,0]", "(0,1.5e+03]"}},
      {"as.factor(x)", {"-1", "0", "2.5", "3.5", "7"}},
      {"factor(x > 0)", {"FALSE", "TRUE"}},
      {"factor(g, levels = c('c', 'a'))", {"c", "a"}},
  };
  for (const auto& [term, levels] : cases)
    EXPECT_EQ(buildFrame(sixRows(), {"y ~ " + term}).variables[0].levels, levels);
}

TEST(Factor, TakesValueLabelsAndABase) {
  const Variable origin = buildFrame(sixRows(), {"y ~ factor(origin, ref = 'Home')"}).variables[0];
  EXPECT_EQ(origin.levels, (Labels{"Home", "Abroad (1)", "Abroad (2)", "5"}));
  EXPECT_EQ(origin.base, 0);
  EXPECT_FALSE(buildFrame(sixRows(), {"y ~ origin"}).variables[0].isFactor());
  expectCells(sixRows(), {"y ~ 1", {{"v", "origin == 'Home'"}}}, {0, 1, 0, 0, 1, 0});
  EXPECT_EQ(coefficientsOf(sixRows(), "y ~ relevel(g, 'b')"),
            (Labels{"(Intercept)", R"(relevel(g, "b")[a])", R"(relevel(g, "b")[c])"}));
}

// In R: colnames(model.matrix(model)).
TEST(Terms, AreThoseOfR) {
  EXPECT_EQ(coefficientsOf(sixRows(), "y ~ g/x"), (Labels{"(Intercept)", "g[b]", "g[a]:x", "g[b]:x"}));
  EXPECT_EQ(coefficientsOf(sixRows(), "y ~ 0 + (x + z)/origin"), (Labels{"x", "z", "x:z:origin"}));
  EXPECT_EQ(coefficientsOf(sixRows(), "y ~ 0 + (x>0)"), (Labels{"I(x > 0)"}));  // R would give a column to FALSE too
}

TEST(Subset, ComesAfterVariablesAndLeavesOutMissingConditions) {
  const Frame frame = buildFrame(sixRows(), {"v ~ log(x) + g", {{"v", "y - mean(y)"}}, "x > 0 & y != 6"});
  EXPECT_EQ(frame.rows, (Rows{0, 4}));
  EXPECT_EQ(frame.rowsInSubset, 2);
  EXPECT_EQ(frame.response, Eigen::Vector2d(-2.5, 1.5));
  EXPECT_EQ(frame.variables[1].levels, Labels{"b"});
}

TEST(Dot, TakesNewVariablesButNotEffectsOrTheRowsOfRemovedColumns) {
  const Frame frame = buildFrame(sixRows(), {"y ~ . - x - z - g | origin", {{"v", "y^2"}}});
  ASSERT_EQ(frame.formula.terms.size(), 1);
  EXPECT_EQ(frame.variables[frame.formula.terms[0][0]].name, "v");
  EXPECT_EQ(frame.rows.size(), 6);
  EXPECT_EQ(columnsNeeded(sixRows(), {"y ~ . - x - z - origin", {}, "z > 0"}), (Labels{"y", "z", "g"}));
}

TEST(Bar, GivesAGroupForEachCombination) {
  const Frame frame = buildFrame(sixRows(), {"y ~ 1 | origin + g^I(y > 4) + I(y > 4):g", {}, {}, {}, {}, {}, {"g"}});
  ASSERT_EQ(frame.effects.size(), 2);
  EXPECT_EQ(frame.effects[0].codes, (std::vector{1, 0, 1, 0, 2}));
  EXPECT_EQ(frame.effects[1].codes, (std::vector{2, 0, 4, 3, 1}));
  EXPECT_EQ(frame.effects[1].label(3), "b:TRUE");
  EXPECT_EQ(frame.dependence.clusters[0]->codes, (std::vector{1, 0, 2, 1, 0}));
}

TEST(Errors, SayWhatToType) {
  const auto subset = [](const char* text) { return ModelSpec{"y ~ x", {}, text}; };
  const std::vector<SpecRefusal> refusals{
      {{"y ~ z + x >= 1 + g"}, "syntax", "model", "I(x >= 1)"},
      {{"y ~ I(g = 'a')"}, "bad-argument", "model", R"(g == "a")"},
      {{"y ~ x + (1 | g)"}, "syntax", "model", "y ~ x | g"},
      {{"y ~ x | g | z"}, "syntax", "model", "y ~ x | firm + year | d ~ z"},
      {{"y ~ i.g"}, "syntax", "model", "factor(g)"},
      {{"y ~ ib2.origin"}, "syntax", "model", "factor(origin, ref = 2)"},
      {{"y ~ c.x#c.x"}, "syntax", "model", "I(x^2)"},
      {{"y ~ c.x##i.g"}, "syntax", "model", "x * factor(g)"},
      {{"y ~ L2.x"}, "syntax", "model", "lag(x, 2)"},
      {{"y ~ L(1/4).x"}, "syntax", "model", "lag(x, 1:4)"},
      {{"reg y x z"}, "syntax", "model", "y ~ x + z"},
      {{"y ~ ln(x)"}, "unknown-function", "model", "log(x)"},
      {{"y ~ poly(x, 2, raw = T)"}, "unknown-column", "model", "TRUE"},
      {{"g ~ x"}, "not-numeric", "model", R"(I(g == "c"))"},
      {{"y ~ log(z)"}, "out-of-domain", "model", "row 4. To leave such rows out, set the subset to z > 0."},
      {{"y ~ lag(log(z))"}, "out-of-domain", "model", "ifelse(z > 0, z, NA)"},
      {{"y ~ v", {{"v", "y / z"}}}, "out-of-domain", "variables.v", "z != 0"},
      {{"y ~ v", {{"v", "w"}, {"w", "x"}}}, "unknown-column", "variables.v", "not defined yet"},
      {{"y ~ factor(x, ref = 9)"}, "unknown-label", "model", "-1, 0, 2.5"},
      {subset("g == 'B'"), "unknown-label", "subset", R"(Did you mean "b"?)"},
      {subset("g == b"), "unknown-column", "subset", R"(in quotes: "b")"},
      {subset("origin == 'Abroad'"), "unknown-label", "subset", "Both 1 and 2"},
      {subset("x = 1"), "syntax", "subset", "=="},
      {subset("x == NA"), "bad-argument", "subset", "is.na(x)"},
      {subset("x == 0 | 7"), "not-a-condition", "subset", "%in%"},
      {subset("0 < x < 3"), "bad-argument", "subset", "0 < x & x < 3"},
      {subset("x > 9"), "no-rows", "subset", "x > 9"},
  };
  for (const SpecRefusal& refusal : refusals) expectRefusal(sixRows(), refusal);
}

std::string repeated(const std::string& text, int times) {
  std::string result;
  while (times-- > 0) result += text;
  return result;
}

TEST(Limits, HoldForEveryKindOfText) {
  const std::vector<SpecRefusal> refusals{
      {{"y ~ x", {}, repeated("!", 101) + "x"}, "too-deep", "subset", "100"},
      {{"y ~ x", {{"v", repeated("abs(", 101) + "x" + repeated(")", 101)}}}, "too-deep", "variables.v", "100"},
      {{"y ~ x", {{"v", "x" + repeated("^-x", 101)}}}, "too-deep", "variables.v", "100"},
      {{"y ~ x", {}, "x" + repeated(" | x", 25'000)}, "text-too-long", "subset", "100,000"},
      {{"y ~ x", {}, "x %in% 1:1e9"}, "bad-argument", "subset", "100,000"},
      {{"y ~ lag(x, 1:5001)"}, "bad-argument", "model", "5,000"},
      {{"y ~ x", std::vector<NamedExpression>(1001, {"v", "x"})}, "too-many-variables", "variables", "1,000"},
      {{"y ~ x | g" + repeated(":g", 100)}, "too-many-effects", "model", "100"},
  };
  for (const SpecRefusal& refusal : refusals) expectRefusal(sixRows(), refusal);
}

TEST(Limits, ChargeAListForItsItemsAndNotForTheRows) {
  Table table{100'000, {numbers("y", {})}};
  table.columns[0].values = Vector::LinSpaced(table.rows, 1, table.rows);
  EXPECT_EQ(buildFrame(table, {"y ~ 1", {}, "y %in% c(1" + repeated(",2", 25'000) + ")"}).rows, (Rows{0, 1}));
}

}  // namespace
}  // namespace manyreg
