// The pairs bootstraps (Freedman 1981; after Flachaire 1999). Both resample rows of (Q, e) for an e that is
// orthogonal to Q, and refit: e = û centres the draws at the estimate, and an e from ũ imposes the null.
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "bootstrap/tests/bootstrap_test.h"
#include "covariance/robust_wald.h"
#include "numeric/orthonormal.h"
#include "numeric/product.h"
#include "numeric/symmetric.h"
#include "numeric/triangular.h"

namespace manyreg {
namespace {

constexpr int kMostAttempts = 60;
constexpr int kTrials = 100;  // that judge whether most resamples are singular
constexpr double kSingularResample = 1e-10;

constexpr const char* kMostlySingular =
    "Most resamples are singular: each holds only about 63% of the rows, too few for these "
    "regressors. Use a wild bootstrap.";

class PairsSampler : public Work {
 public:
  PairsSampler(const Hypothesis& hypothesis, Vector errors, double inflation, const Draws& draws)
      : hypothesis_(hypothesis), errors_(std::move(errors)), inflation_(inflation), draws_(draws) {}

  [[nodiscard]] Index units() const override { return draws_.count; }

  void run(Index first, Index count, double* out) override {
    if (!std::exchange(tried_, true)) judgeByTrials();
    if (hopeless_) throw Unavailable(kMostlySingular);
    for (Index b = 0; b < count; ++b) out[b] = single(first + b);
  }

  double single(Index draw) override {
    for (int attempt = 0; attempt < kMostAttempts; ++attempt, ++redrawn) {
      if (const std::optional<double> wald = resample(draw, attempt)) return *wald;
    }
    throw Unavailable(kMostlySingular);
  }

 private:
  void judgeByTrials() {
    int singular = 0;
    for (int trial = 0; 2 * singular <= kTrials && 2 * (trial - singular) < kTrials; ++trial) {
      singular += resample(trial, 0) ? 0 : 1;
    }
    hopeless_ = 2 * singular > kTrials;
  }

  // None if the resample is singular. Each distinct row is held once, times the root of its count.
  [[nodiscard]] std::optional<double> resample(Index draw, int attempt) const {
    RandomStream stream(subkey(subkey(subkey(draws_.key, "pairs"), draw), attempt));
    std::vector<int> counts(hypothesis_.n());
    for (Index i = 0; i < hypothesis_.n(); ++i) ++counts[stream.below(static_cast<std::uint32_t>(hypothesis_.n()))];
    std::vector<Index> rows;
    for (Index i = 0; i < hypothesis_.n(); ++i) {
      if (counts[i] > 0) rows.push_back(i);
    }
    const auto size = static_cast<Index>(rows.size());
    if (size <= hypothesis_.m()) return std::nullopt;
    Vector roots(size);
    Vector e(size);
    Matrix x(size, hypothesis_.m());
    for (Index i = 0; i < size; ++i) e[i] = (roots[i] = std::sqrt(counts[rows[i]])) * errors_[rows[i]];
    const Columns q = hypothesis_.ordered().columns();
    for (Index j = 0; j < hypothesis_.m(); ++j) {
      for (Index i = 0; i < size; ++i) x(i, j) = roots[i] * q(rows[i], j);
    }

    // x is near to orthonormal, so x'x = LL' loses nothing. The last r columns of x L⁻ᵀ are the resample's Z.
    Matrix lower = gram(x);
    if (lower.diagonal().minCoeff() < kSingularResample || !factorCholesky(lower, kSingularResample))
      return std::nullopt;
    const Matrix inverse = invertTriangle(lower.transpose());
    const Vector coordinates = transposedTimes(inverse, transposedTimes(x, e));
    const double scale = e.squaredNorm();
    addTimes(e, x, -times(inverse, coordinates));
    const Matrix scores = e.cwiseQuotient(roots).asDiagonal() * product(x, inverse.rightCols(hypothesis_.r()));
    const Vector s = coordinates.tail(hypothesis_.r());
    const double wald = withSign(waldOf(s, gram(scores), scale), s) / inflation_;
    return std::isfinite(wald) ? std::optional(wald) : std::nullopt;
  }

  const Hypothesis& hypothesis_;
  Vector errors_;
  double inflation_;
  Draws draws_;
  bool tried_ = false;
  bool hopeless_ = false;
};

class PairsTest : public BootstrapTest {
 public:
  PairsTest(const Method& method, const Hypothesis& hypothesis)
      : robust_(hypothesis, {}, {method.hc, false}), imposeNull_(method.method == "pairs-null") {}

  [[nodiscard]] double observed(const Response& response) const override { return robust_.of(response).value; }

  [[nodiscard]] std::unique_ptr<Work> sampler(const Response& response, const Draws& draws, double) const override {
    const Hypothesis& hypothesis = robust_.hypothesis();
    Vector errors = response.residualsOf(imposeNull_);
    if (imposeNull_) {
      errors = ResidualScaling(hypothesis.space(true), {}, 3).apply(errors);
      projectOut(hypothesis.ordered().columns(), errors);
    }
    const double inflation = robust_.rule().hc == 1 ? real(hypothesis.n()) / real(hypothesis.d()) : 1;
    return std::make_unique<PairsSampler>(hypothesis, std::move(errors), inflation, draws);
  }

 private:
  RobustWald robust_;
  bool imposeNull_;
};

}  // namespace

TestPlan planPairsTest(const Method& method, const Setting& setting) {
  if (method.method != "pairs" && method.method != "pairs-null") return std::nullopt;
  const Hypothesis& hypothesis = setting.hypothesis;
  const double m = real(hypothesis.m());
  return Plan<Test>{
      {denseCost(hypothesis, "The pairs bootstrap"), 0, real(hypothesis.n()) * (2 * m * m + 40 * m + 100)},
      [&hypothesis, method] { return std::make_unique<PairsTest>(method, hypothesis.dense()); }};
}

}  // namespace manyreg
