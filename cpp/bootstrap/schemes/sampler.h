// A bootstrap is an error scheme and a statistic. The sampler runs any such pair over a range of draw numbers.
#pragma once

#include <functional>
#include <memory>

#include "bootstrap/schemes/error_scheme.h"
#include "inference/test.h"

namespace manyreg {

// A statistic for a batch of draws at once. Where it has lost too many digits, it gives NaN.
class Kernel {
 public:
  virtual ~Kernel() = default;
  virtual Lanes run(Index firstDraw) = 0;
};

struct Statistic {
  // The definition, on one draw's errors.
  std::function<double(const Vector&)> direct;
  // The fast way, if there is one. It may stop early once a draw is clearly on one side of `observed`.
  std::function<std::unique_ptr<Kernel>(const ErrorScheme&, double observed)> batched;
};

// A kernel's draw this near to the observed statistic is computed again directly, so the kernel changes no p-value.
constexpr double kTooCloseToCall = 1e-6;

class Sampler : public Work {
 public:
  Sampler(std::unique_ptr<ErrorScheme> scheme, Statistic statistic, Index draws, double observed);

  [[nodiscard]] Index units() const override { return draws_; }
  [[nodiscard]] Index grain() const override { return kLanes; }
  void run(Index first, Index count, double* out) override;
  double single(Index draw) override { return statistic_.direct(scheme_->draw(draw)); }

 private:
  std::unique_ptr<ErrorScheme> scheme_;
  Statistic statistic_;
  Index draws_;
  double observed_;
  std::unique_ptr<Kernel> kernel_;
};

}  // namespace manyreg
