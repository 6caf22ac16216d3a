#include "describe/describe.h"

#include <array>
#include <numeric>

#include "language_helpers.h"

namespace manyreg {
namespace {

Table sevenRows(double factor = 1, double shift = 0) {
  Cells x{4, 1, kNa, 9, 2.5, 7, 3};
  for (double& cell : x) cell = factor * cell + shift;
  return {7, {numbers("x", x), numbers("y", {2, 1, 5, 6, kNa, 9, 1}), texts("g", {"b", "a", "b", "", "b", "a", "c"})}};
}

// R 4.5.3: x <- c(4, 1, NA, 9, 2.5, 7, 3); y <- c(2, 1, 5, 6, NA, 9, 1)
//   sd(x, TRUE); quantile(x, na.rm = TRUE); cor(x, y, use = "complete"); coef(lm(y ~ x))
constexpr double kSd = 3.00693642544479;
constexpr double kCorrelation = 0.830290104827873;

TEST(Describe, AgreesWithR) {
  const Description found = describe(sevenRows(), {}, {{"x", "g", "y"}, {}, true, {"x", "y"}});
  const ColumnSummary& x = found.columns[0];
  EXPECT_EQ((std::array{x.n, x.missing}), (std::array{6, 1}));
  EXPECT_NEAR(x.mean.value_or(0), 26.5 / 6, 1e-15);
  EXPECT_NEAR(x.sd.value_or(0), kSd, 1e-13);
  EXPECT_EQ((std::array{x.min, x.lowerQuartile, x.median, x.upperQuartile, x.max}),
            (std::array<std::optional<double>, 5>{1, 2.625, 3.5, 6.25, 9}));
  EXPECT_EQ(x.histogram, (std::vector{2, 2, 0, 1, 1}));
  EXPECT_EQ(found.columns[1].counts[0].label, "b");
  EXPECT_EQ(found.columns[1].counts[0].count, 3);
  ASSERT_EQ(found.correlations.size(), 4U);
  EXPECT_NEAR(found.correlations[1], kCorrelation, 1e-13);
  const Scatter scatter = found.scatter.value_or(Scatter());
  EXPECT_EQ(scatter.rows, (Rows{1, 2, 4, 6, 7}));
  EXPECT_NEAR(scatter.line.slope.value_or(0), 0.926470588235294, 1e-13);
  EXPECT_NEAR(scatter.line.intercept.value_or(0), -0.647058823529411, 1e-13);
}

TEST(Describe, HoldsAtAnyScaleAndOrigin) {
  for (const auto& [factor, shift] : {std::pair{1e300, 0.0}, {1e-300, 0.0}, {1.0, 1e9}}) {
    const Description found = describe(sevenRows(factor, shift), {}, {{"x", "y"}, {}, true});
    EXPECT_NEAR(found.columns[0].sd.value_or(0) / factor, kSd, 1e-12);
    EXPECT_NEAR(found.correlations[1], kCorrelation, 1e-12);
  }
}

TEST(Describe, SummarizesGroupsOfTheSubset) {
  const Description found = describe(sevenRows(), {"", {{"z", "log(y - 1)"}}, "!is.na(y)"}, {{"x", "z"}, "g"});
  ASSERT_EQ(found.groups.size(), 3U);
  EXPECT_EQ(found.groups[0].label, "a");
  EXPECT_EQ(found.groups[0].columns[0].mean, 4);
  EXPECT_EQ(found.groups[1].columns[0].missing, 1);
  EXPECT_FALSE(found.groups[2].columns[0].sd);
  EXPECT_FALSE(found.groups[2].columns[1].mean);
  EXPECT_NE(noteOf(found.notes, "not-finite").find("2 rows"), std::string::npos);
  EXPECT_NE(noteOf(found.notes, "no-group").find("1 row "), std::string::npos);
}

TEST(Describe, SamplesATallScatterButKeepsItsExtremes) {
  Cells x(30'000);
  std::iota(x.begin(), x.end(), 0);
  Cells y(x.size(), 0.1);
  const auto scatterWith = [&] {
    return describe({30'000, {numbers("x", x), numbers("y", y)}}, {}, {{}, {}, false, {"x", "y"}})
        .scatter.value_or(Scatter());
  };
  EXPECT_FALSE(scatterWith().line.correlation);
  y[12'345] = 50;
  const Scatter scatter = scatterWith();
  EXPECT_NEAR(real(sizeOf(scatter.rows)), 2000, 20);
  EXPECT_EQ(std::count(scatter.y.begin(), scatter.y.end(), 50), 1);
  EXPECT_EQ(scatter.rows.back(), 30'000);
}

}  // namespace
}  // namespace manyreg
