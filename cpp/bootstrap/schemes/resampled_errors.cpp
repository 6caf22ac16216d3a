#include "bootstrap/schemes/resampled_errors.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace manyreg {
namespace {

class ResampledErrors : public ErrorScheme {
 public:
  ResampledErrors(Vector pool, RandomKey key) : ErrorScheme(pool.size(), key), pool_(std::move(pool)) {}

 private:
  // One random word picks two rows.
  void fillBlock(Index draw, Index block, double* out, Index stride) const override {
    RandomStream random = stream(draw, block);
    const auto count = static_cast<std::uint32_t>(size());
    const double* pool = pool_.data();
    Index left = rowsIn(block);
    for (; left >= 2; left -= 2, out += 2 * stride) {
      const std::uint64_t bits = random.bits();
      out[0] = pool[RandomStream::scaled(bits >> 32U, count)];
      out[stride] = pool[RandomStream::scaled(bits & 0xFFFFFFFFU, count)];
    }
    if (left == 1) out[0] = pool[random.below(count)];
  }

  Vector pool_;
};

class ParetoTailErrors : public ErrorScheme {
 public:
  ParetoTailErrors(Vector residuals, RandomKey key)
      : ErrorScheme(residuals.size(), key), sorted_(std::move(residuals)) {
    const Index n = size();
    std::sort(sorted_.data(), sorted_.data() + n);
    sorted_.array() -= (sorted_[(n - 1) / 2] + sorted_[n / 2]) / 2;
    const auto count = static_cast<Index>(std::sqrt(real(n)));
    if (sorted_[count] < 0) lower_ = fitTail(sorted_.head(count), sorted_[count]);
    if (sorted_[n - 1 - count] > 0) upper_ = fitTail(sorted_.tail(count), sorted_[n - 1 - count]);
  }

 private:
  struct Tail {
    Index count = 0;
    double start = 0;  // ±x₀
    double hill = 0;
  };

  static Tail fitTail(const Vector& extremes, double start) {
    double sum = 0;
    for (const double value : extremes) sum += std::log(value / start);
    return {extremes.size(), start, sum / real(extremes.size())};
  }

  void fillBlock(Index draw, Index block, double* out, Index stride) const override {
    RandomStream random = stream(draw, block);
    for (Index i = 0, rows = rowsIn(block); i < rows; ++i) {
      const auto rank = static_cast<Index>(random.below(static_cast<std::uint32_t>(size())));
      const bool inBody = rank >= lower_.count && rank < size() - upper_.count;
      const Tail& tail = rank < lower_.count ? lower_ : upper_;
      // The cap only keeps squares finite.
      out[i * stride] = inBody ? sorted_[rank] : tail.start * std::min(std::pow(random.uniform(), -tail.hill), 1e80);
    }
  }

  Vector sorted_;
  Tail lower_;
  Tail upper_;
};

}  // namespace

std::unique_ptr<ErrorScheme> makeResampledErrors(Vector pool, RandomKey key) {
  return std::make_unique<ResampledErrors>(std::move(pool), subkey(key, "residual"));
}

std::unique_ptr<ErrorScheme> makeParetoTailErrors(Vector residuals, RandomKey key) {
  return std::make_unique<ParetoTailErrors>(std::move(residuals), subkey(key, "heavy-tail"));
}

}  // namespace manyreg
