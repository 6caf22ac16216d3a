#include <gtest/gtest.h>

#include <array>
#include <cmath>

#include "bootstrap/schemes/resampled_errors.h"
#include "bootstrap/schemes/wild_errors.h"
#include "problem.h"

namespace manyreg {
namespace {

struct Law {
  const char* name;
  double third;
  double fourth;
};

// Worked from the definitions. Das's law is 4 Beta(½, 3/2) − 1, and the gamma's kurtosis is 3 + 6/4.
// Mammen's continuous law is (a + V)(b + W) − ab, with V and W normal of variance ½, a² + b² = 3/2 and ab = 2/3.
constexpr std::array<Law, 7> kLaws{{{"rademacher", 0, 1},
                                    {"mammen", 1, 2},
                                    {"mammen-continuous", 1, 5.625},
                                    {"das", 1, 3},
                                    {"normal", 0, 3},
                                    {"webb", 0, 7.0 / 6},
                                    {"gamma", 1, 4.5}}};

TEST(WildWeights, HaveTheirLawsMoments) {
  constexpr Index kCount = 400'000;
  for (const Law& law : kLaws) {
    const Eigen::ArrayXd weights = makeWildErrors(law.name, Vector::Ones(kCount), {1, seedKey(1)})->draw(0);
    Eigen::ArrayXd power = Eigen::ArrayXd::Ones(kCount);
    for (const double moment : {0.0, 1.0, law.third, law.fourth}) {
      power *= weights;
      const double error = std::sqrt((power - power.mean()).square().mean() / kCount);
      EXPECT_NEAR(power.mean(), moment, 4 * error + 1e-12) << law.name;
    }
  }
}

TEST(WildWeights, AreUncorrelatedAcrossDrawsAndBlocks) {
  const auto scheme = makeWildErrors("rademacher", Vector::Ones(40'064), {2, seedKey(1)});
  const Vector first = scheme->draw(0);
  EXPECT_LT(std::abs(first.head(40'000).dot(scheme->draw(1).head(40'000))), 4 * 200);
  EXPECT_LT(std::abs(first.head(40'000).dot(first.tail(40'000))), 4 * 200);
}

// The first outputs of Vigna's splitmix64.c from the state 1234567.
TEST(RandomStream, IsSplitMix64) {
  RandomStream stream(1234567);
  EXPECT_EQ(stream.bits(), 6457827717110365317ULL);
  EXPECT_EQ(stream.bits(), 3203168211198807973ULL);
  EXPECT_EQ(stream.bits(), 9817491932198370423ULL);
}

TEST(ResampledErrors, PickEveryRowEquallyOften) {
  const auto scheme = makeResampledErrors(Vector::LinSpaced(7, 0, 6), seedKey(1));
  std::array<double, 7> counts{};
  for (Index b = 0; b < 10'000; ++b) {
    for (const double row : scheme->draw(b)) ++counts[static_cast<int>(row)];
  }
  for (const double count : counts) EXPECT_NEAR(count, 10'000, 4 * std::sqrt(70'000.0 / 7 * 6 / 7));
}

// For ±1, …, ±50, k = 10 and x₀ = 40. The log of a tail draw over x₀ is exponential, with mean H.
TEST(ParetoTailErrors, DrawEachTailWithHillsIndex) {
  Vector residuals(100);
  residuals << Vector::LinSpaced(50, 1, 50), -Vector::LinSpaced(50, 1, 50);
  const double hill = (Vector::LinSpaced(10, 41, 50) / 40).array().log().mean();
  const auto scheme = makeParetoTailErrors(residuals, seedKey(1));
  double count = 0;
  double sum = 0;
  for (Index b = 0; b < 1000; ++b) {
    for (const double error : scheme->draw(b)) {
      count += std::abs(error) > 40 ? 1 : 0;
      sum += std::log(std::max(std::abs(error) / 40, 1.0));
    }
  }
  EXPECT_NEAR(count, 20'000, 4 * std::sqrt(100'000 * 0.2 * 0.8));
  EXPECT_NEAR(sum / count, hill, 4 * hill / std::sqrt(count));
}

}  // namespace
}  // namespace manyreg
