// The signed robust t² = s² / V, as signed_scores.h finds it. Where that is unsafe, the kernel gives NaN.
#include <cmath>
#include <utility>

#include "bootstrap/kernels/wald_statistic.h"

namespace manyreg {
namespace {

class SignTableKernel : public Kernel {
 public:
  explicit SignTableKernel(std::unique_ptr<FlippedVariance> scores)
      : scores_(std::move(scores)), constant_(scores_->own().squaredNorm()) {}

  Lanes run(Index firstDraw) override {
    scores_->draw(firstDraw);
    Lanes values;
    for (Index lane = 0; lane < kLanes; ++lane) {
      const double s = scores_->s(lane);
      const double variance = constant_ + scores_->productWith(*scores_, lane);
      values[lane] = variance > kSafeDifference * constant_ ? s * std::abs(s) / variance : kNotANumber;
    }
    return values;
  }

 private:
  std::unique_ptr<FlippedVariance> scores_;
  double constant_;
};

}  // namespace

std::unique_ptr<Kernel> makeSignTableKernel(std::unique_ptr<FlippedVariance> scores) {
  return std::make_unique<SignTableKernel>(std::move(scores));
}

}  // namespace manyreg
