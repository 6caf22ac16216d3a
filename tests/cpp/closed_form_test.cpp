#include "inference/closed_form.h"

#include <gtest/gtest.h>

#include <array>
#include <cmath>

#include "inference/theory.h"
#include "problem.h"

namespace manyreg {
namespace {

constexpr std::array kTableColumns{"f-corrected",    "lr-corrected", "lm-corrected",
                                   "wald-edgeworth", "lr-edgeworth", "lm-edgeworth"};

struct Row {
  Shape shape;
  std::array<double, 6> sizes;
};

// Richard (2014), table 2, at 5%. Where r is one above his ρn, that is the r that his figures belong to.
constexpr std::array<Row, 10> kTable2{{
    {{20, 2, 2}, {0.06533, 0.05804, 0.05032, 0.05206, 0.04988, 0.04995}},
    {{20, 10, 2}, {0.07743, 0.06449, 0.04934, 0.05586, 0.04971, 0.05022}},
    {{20, 10, 7}, {0.09500, 0.07108, 0.04140, 0.06067, 0.05779, 0.11112}},
    {{20, 16, 2}, {0.11865, 0.08689, 0.03840, 0.07654, 0.05010, 0.06261}},
    {{20, 16, 7}, {0.14823, 0.09669, 0.01360, 0.08918, 0.08531, 0.79869}},
    {{20, 16, 15}, {0.16059, 0.10139, 0.00528, 0.08906, 0.18249, 1.00000}},
    {{100, 10, 10}, {0.05649, 0.05298, 0.04928, 0.05018, 0.05023, 0.05083}},
    {{100, 80, 10}, {0.07719, 0.06242, 0.04569, 0.05379, 0.05508, 0.07367}},
    {{250, 200, 25}, {0.06639, 0.05723, 0.04734, 0.05007, 0.05731, 0.07134}},
    {{1000, 800, 100}, {0.05898, 0.05432, 0.04958, 0.04879, 0.06422, 0.06952}},
}};

// His cells are simulated. The tolerance is three standard errors of 100,000 samples.
TEST(ExactSize, MatchesRichardsTable2) {
  for (const Row& row : kTable2) {
    for (std::size_t column = 0; column < kTableColumns.size(); ++column) {
      const double printed = row.sizes[column];
      EXPECT_NEAR(closedForm(kTableColumns[column], row.shape)->exactSize(0.05), printed,
                  3 * std::sqrt(printed * (1 - printed) / 1e5) + 5e-6)
          << kTableColumns[column] << " at n = " << row.shape.n << ", m = " << row.shape.m << ", r = " << row.shape.r;
    }
  }
}

double limitingSize(const char* method, double mu, double rho) {
  TheoryQuery query;
  query.of = "limiting-size";
  query.method = method;
  query.mu = mu;
  query.rho = rho;
  return answerQuery(query).value();
}

TEST(LimitingSize, IsWhatTheExactSizeTendsTo) {
  for (const char* method : {"f", "wald", "lr", "lm", "lr-modified", "lm-modified", "lm-evans-savin", "wald-edgeworth",
                             "lr-edgeworth", "lm-edgeworth", "f-corrected", "lr-corrected", "lm-normal"}) {
    EXPECT_NEAR(limitingSize(method, 0.5, 0.3), closedForm(method, {1e8, 5e7, 3e7})->exactSize(0.05), 1e-4) << method;
  }
}

TEST(FormulaTests, FlipTheirDecisionAtTheirPValue) {
  const Case fit = fitOf(makeProblem(60, 25, 12));
  for (const char* method : {"f",
                             "wald",
                             "lr",
                             "lm",
                             "lr-modified",
                             "lm-modified",
                             "lm-evans-savin",
                             "wald-edgeworth",
                             "lr-edgeworth",
                             "lm-edgeworth",
                             "f-corrected",
                             "lr-corrected",
                             "lm-corrected",
                             "f-normal",
                             "lr-normal",
                             "lm-normal",
                             "calhoun",
                             "calhoun-normal",
                             "robust",
                             "robust-corrected",
                             "leave-out"}) {
    const double p = runTest(fit, named(method)).pValue.value();
    EXPECT_TRUE(runTest(fit, named(method), 0, p * (1 + 1e-6)).reject) << method;
    EXPECT_FALSE(runTest(fit, named(method), 0, p * (1 - 1e-6)).reject) << method;
  }
}

}  // namespace
}  // namespace manyreg
