// The iterative projection, against the factorisation.
#include <gtest/gtest.h>

#include "dense_panel.h"
#include "fit/iterated_effects.h"

namespace manyreg {
namespace {

constexpr int kRows = 1200;

// Rows of one island share no level with those of another.
SharedGrouping randomFactor(int levels, int islands, int seed) {
  RandomStream stream(seedKey(seed));
  auto factor = std::make_shared<Grouping>(Grouping{"f", {}, levels, {}});
  for (int row = 0; row < kRows; ++row) {
    const int level = row < levels ? row : static_cast<int>(stream.below(levels / islands)) * islands + row % islands;
    factor->codes.push_back(level);
  }
  return factor;
}

void expectSameProjection(const std::vector<SharedGrouping>& factors, const Vector& rootWeights) {
  const FactoredEffects factored({factors, rootWeights});
  const IteratedEffects iterated({factors, rootWeights});
  EXPECT_EQ(iterated.rank(), factored.rank());
  Matrix first = normalMatrix(kRows, 5, 3);
  Matrix second = first;
  const auto project = [](const Absorption& effects, Matrix& vectors) {
    std::vector<double*> columns;
    for (Index j = 0; j < vectors.cols(); ++j) columns.push_back(&vectors(0, j));
    return effects.projectOut(columns);
  };
  const Matrix expected = project(factored, first);
  const Matrix found = project(iterated, second);
  EXPECT_LT((first - second).norm(), 1e-10 * first.norm());
  if (factors.size() == 2) {
    EXPECT_LT((expected - found).norm(), 1e-9 * expected.norm());
  }
}

TEST(IteratedEffects, AgreeOnUnconnectedPartsAndWithWeights) {
  const std::vector factors{randomFactor(300, 3, 1), randomFactor(150, 3, 2)};
  expectSameProjection(factors, {});
  expectSameProjection(factors, normalMatrix(kRows, 1, 4).array().exp());
}

TEST(IteratedEffects, NoticeAFactorThatIsNestedInAnother) {
  const SharedGrouping fine = randomFactor(120, 1, 2);
  auto coarse = std::make_shared<Grouping>(*fine);
  coarse->count = 12;
  for (int& code : coarse->codes) code /= 10;
  expectSameProjection({randomFactor(300, 1, 1), coarse, fine, randomFactor(7, 1, 5)}, {});
}

TEST(IteratedEffects, HaveNoLeveragesPastTheLimit) {
  constexpr int kLinks = 12'000;
  Vector a(2 * kLinks + 1), b(2 * kLinks + 1);
  for (int row = 0; row < a.size(); ++row) {
    a[row] = std::floor(row / 2.0);
    b[row] = std::floor((row + 1) / 2.0);
  }
  const auto grouped = [](const Vector& codes) {
    return std::make_shared<const Grouping>(Grouping{"f", {codes.begin(), codes.end()}, kLinks + 1, {}});
  };
  const SharedAbsorption effects = absorb({grouped(a), grouped(b)});
  EXPECT_FALSE(effects->hasEntries());
  EXPECT_THROW(static_cast<void>(effects->leverage()), Unavailable);
}

}  // namespace
}  // namespace manyreg
