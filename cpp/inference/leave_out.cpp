#include "inference/leave_out.h"

#include <cmath>
#include <vector>

#include "inference/closed_form.h"
#include "inference/leave_out_variance.h"
#include "numeric/product.h"
#include "numeric/symmetric.h"
#include "numeric/weighted_f.h"

namespace manyreg {
namespace {

constexpr Index kMostRows = 3000;  // the sum is cubic in n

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
  explicit LeaveOutTest(const Basis& basis) : basis_(basis), variance_(basis) {}

  [[nodiscard]] std::unique_ptr<Work> work(const Response& response, const Draws&) const override {
    return std::make_unique<RowSums>(variance_, response);
  }

  [[nodiscard]] Outcome conclude(const Response& response, Results results,
                                 std::optional<double> alpha) const override {
    const Eigen::Map<const Matrix> parts(results.data(), 2, basis_.n());
    const double variance = parts.row(0).sum() > 0 ? parts.row(0).sum() : parts.row(1).sum();
    if (!(variance > 0)) throw Unavailable("The leave-out estimate of the variance is zero.");

    const Vector rowVariances = response.centred.array() * response.residuals.array() / (1 - basis_.leverage.array());
    const Matrix scaled = rowVariances.asDiagonal() * basis_.z();
    const Matrix covariance = product(basis_.z().transpose(), scaled);
    const double mean = covariance.trace();
    Vector weights = eigenvalues(covariance).cwiseMax(0);
    if (!(weights.sum() > 0)) weights.setOnes();
    weights /= weights.sum();

    const double d = real(basis_.d());
    const double spread = std::sqrt(variance / (2 * weights.squaredNorm() + 2 / d));
    const double denominator = real(basis_.r) * response.residuals.squaredNorm() / d;
    const Reference law{
        [&](double level) { return (mean + spread * (weightedFQuantile(level, weights, d) - 1)) / denominator; },
        [&](double f, double) { return weightedFTail(1 + (f * denominator - mean) / spread, weights, d); }};
    return refer(response.f(basis_), law, alpha);
  }

 private:
  const Basis& basis_;
  LeaveOutVariance variance_;
};

}  // namespace

std::optional<std::string> leaveOutObstacle(const Basis& basis) {
  if (basis.n() > kMostRows) return "The leave-out test is limited to 3,000 rows, as its cost grows with their cube.";
  std::vector<Index> exact;
  for (Index i = 0; i < basis.n(); ++i) {
    if (1 - basis.leverage[i] < kFullLeverage) exact.push_back(i);
  }
  if (exact.empty()) return std::nullopt;
  return "The leave-out test needs every leverage below 1, and it is 1 in " + basis.nameRows(exact) +
         ". Remove the groups of one row.";
}

std::unique_ptr<Test> makeLeaveOutTest(const Method& method, const Basis& basis) {
  if (method.method != "leave-out") return nullptr;
  if (const std::optional<std::string> obstacle = leaveOutObstacle(basis)) throw Unavailable(*obstacle);
  return std::make_unique<LeaveOutTest>(basis);
}

}  // namespace manyreg
