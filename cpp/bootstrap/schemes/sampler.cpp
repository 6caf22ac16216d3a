#include "bootstrap/schemes/sampler.h"

#include <cmath>
#include <utility>

namespace manyreg {

Sampler::Sampler(std::unique_ptr<ErrorScheme> scheme, Statistic statistic, Index draws, double observed)
    : scheme_(std::move(scheme)), statistic_(std::move(statistic)), draws_(draws), observed_(std::abs(observed)) {}

void Sampler::run(Index first, Index count, double* out) {
  if (statistic_.batched) kernel_ = std::exchange(statistic_.batched, nullptr)(*scheme_, observed_);
  for (Index done = 0; done < count; done += kLanes) {
    const Lanes values = kernel_ ? kernel_->run(first + done) : Lanes::Constant(kNotANumber);
    for (Index lane = 0; lane < std::min(kLanes, count - done); ++lane) {
      const double size = std::abs(values[lane]);
      const bool isClear = std::abs(size - observed_) > kTooCloseToCall * observed_ && size > 1e-14;
      out[done + lane] = isClear ? values[lane] : single(first + done + lane);
    }
  }
}

}  // namespace manyreg
