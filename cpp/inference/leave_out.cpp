#include "inference/leave_out.h"

#include <cmath>
#include <vector>

#include "covariance/leverage_rule.h"
#include "inference/closed_form.h"
#include "inference/leave_out_variance.h"
#include "numeric/product.h"
#include "numeric/symmetric.h"
#include "numeric/weighted_f.h"

namespace manyreg {
namespace {

constexpr Index kMostLeaveOutRows = 3000;  // the sum is cubic in n

class RowSums : public Work {
 public:
  RowSums(const LeaveOutVariance& variance, const Response& response) : variance_(variance), response_(response) {}

  [[nodiscard]] Index units() const override { return response_.residuals.size(); }
  [[nodiscard]] Index width() const override { return 2; }

  void run(Index first, Index count, double* out) override {
    for (Index i = 0; i < count; ++i) {
      const LeaveOutVariance::Part part = variance_.ofRow(first + i, response_);
      out[2 * i] = part.unbiased;
      out[2 * i + 1] = part.positive;
    }
  }

 private:
  const LeaveOutVariance& variance_;
  const Response& response_;
};

class LeaveOutTest : public Test {
 public:
  explicit LeaveOutTest(const Hypothesis& hypothesis) : hypothesis_(hypothesis), variance_(hypothesis) {}

  [[nodiscard]] std::unique_ptr<Work> work(const Response& response, const Draws&) const override {
    return std::make_unique<RowSums>(variance_, response);
  }

  [[nodiscard]] Outcome conclude(const Response& response, Results results,
                                 std::optional<double> alpha) const override {
    const Eigen::Map<const Matrix> parts(results.data(), 2, hypothesis_.n());
    const double variance = parts.row(0).sum() > 0 ? parts.row(0).sum() : parts.row(1).sum();
    if (!(variance > 0)) throw Unavailable("The leave-out estimate of the variance is zero.");

    const Vector rowVariances =
        response.centred.array() * response.residuals.array() / (1 - hypothesis_.space(false).leverage().array());
    const Matrix scaled = rowVariances.asDiagonal() * hypothesis_.z();
    const Matrix covariance = product(hypothesis_.z().transpose(), scaled);
    const double mean = covariance.trace();
    Vector weights = eigenvalues(covariance).cwiseMax(0);
    if (!(weights.sum() > 0)) weights.setOnes();
    weights /= weights.sum();

    const double d = real(hypothesis_.d());
    const double spread = std::sqrt(variance / (2 * weights.squaredNorm() + 2 / d));
    const double denominator = real(hypothesis_.r()) * response.residuals.squaredNorm() / d;
    const Reference law{
        [&](double level) { return (mean + spread * (weightedFQuantile(level, weights, d) - 1)) / denominator; },
        [&](double f, double) { return weightedFTail(1 + (f * denominator - mean) / spread, weights, d); }};
    return refer(hypothesis_.f(response), law, alpha);
  }

 private:
  const Hypothesis& hypothesis_;
  LeaveOutVariance variance_;
};

}  // namespace

TestPlan planLeaveOutTest(const Method& method, const Setting& setting) {
  if (method.method != "leave-out") return std::nullopt;
  requireLeverages(setting.hypothesis.space(false));
  const Hypothesis& hypothesis = setting.hypothesis;
  if (hypothesis.n() > kMostLeaveOutRows)
    throw Unavailable("The leave-out test is limited to 3,000 rows, as its cost grows with their cube.");
  std::vector<Index> exact;
  for (Index i = 0; i < hypothesis.n(); ++i) {
    if (1 - hypothesis.space(false).leverage()[i] < kFullLeverage) exact.push_back(i);
  }
  if (!exact.empty()) {
    throw Unavailable("The leave-out test needs every leverage below 1, and it is 1 in " +
                      nameRows(hypothesis.rows.get(), exact) + ". Remove the groups of one row.");
  }
  const double n = real(hypothesis.n());
  return Plan<Test>{{denseCost(hypothesis, "The leave-out test") + n * n * real(hypothesis.m()), 10 * n * n * n},
                    [&hypothesis] { return std::make_unique<LeaveOutTest>(hypothesis.dense()); }};
}

}  // namespace manyreg
