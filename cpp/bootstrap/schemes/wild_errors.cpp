#include "bootstrap/schemes/wild_errors.h"

#include <array>
#include <cmath>
#include <numbers>
#include <stdexcept>
#include <utility>

#include "numeric/simd.h"

namespace manyreg {
namespace {

using Law = double (*)(RandomStream&);

// 1 − φ with chance φ/√5, else φ: the golden ratio makes the third moment 1.
double mammen(RandomStream& stream) {
  return stream.uniform() < std::numbers::phi / std::sqrt(5.0) ? 1 - std::numbers::phi : std::numbers::phi;
}

double mammenContinuous(RandomStream& stream) {
  const double first = std::sqrt(0.75 + std::sqrt(17.0) / 12);
  const double second = std::sqrt(0.75 - std::sqrt(17.0) / 12);
  const double left = first + stream.normal() / std::numbers::sqrt2;
  return left * (second + stream.normal() / std::numbers::sqrt2) - first * second;
}

// 4 (Beta(½, 3/2) − ¼). A coordinate of a point in the unit disc, squared, has that beta law.
double das(RandomStream& stream) {
  while (true) {
    const double x = square(stream.uniform());
    if (x + square(stream.uniform()) < 1) return 4 * x - 1;
  }
}

double normal(RandomStream& stream) { return stream.normal(); }

double webb(RandomStream& stream) {
  const std::uint32_t face = stream.below(6);
  const std::uint32_t halves = face % 3 + 1;
  return (face < 3 ? 1 : -1) * std::sqrt(halves / 2.0);
}

// Shape 4 and scale ½, less its mean.
double gamma(RandomStream& stream) {
  double product = 1;
  for (int i = 0; i < 4; ++i) product *= stream.uniform();
  return -std::log(product) / 2 - 2;
}

Law lawNamed(std::string_view name) {
  if (name == "mammen") return mammen;
  if (name == "mammen-continuous") return mammenContinuous;
  if (name == "das") return das;
  if (name == "normal") return normal;
  if (name == "webb") return webb;
  if (name == "gamma") return gamma;
  throw std::invalid_argument("unknown law of weights");
}

class WeightedErrors : public ErrorScheme {
 public:
  WeightedErrors(Vector scale, RandomKey key, Law law)
      : ErrorScheme(scale.size(), key), scale_(std::move(scale)), law_(law) {}

 private:
  void fillBlock(Index draw, Index block, double* out, Index stride) const override {
    RandomStream random = stream(draw, block);
    for (Index i = 0, rows = rowsIn(block); i < rows; ++i)
      out[i * stride] = scale_[block * kBlockRows + i] * law_(random);
  }

  Vector scale_;
  Law law_;
};

}  // namespace

SignFlips::SignFlips(Vector scale, RandomKey key, bool enumerated)
    : ErrorScheme(scale.size(), key), scale_(std::move(scale)), enumerated_(enumerated) {}

void SignFlips::fillBlock(Index draw, Index block, double* out, Index stride) const {
  constexpr std::array<double, 2> kSigns{1, -1};
  std::uint64_t bits = flips(draw, block);
  for (Index i = 0, rows = rowsIn(block); i < rows; ++i, bits >>= 1U) {
    out[i * stride] = kSigns[bits & 1U] * scale_[block * kBlockRows + i];
  }
}

// Each bit in turn is shifted into the sign bit, eight draws at a time.
void SignFlips::fillBatch(Index firstDraw, Index block, double* out) const {
  constexpr Index kVectors = 4;
  const double* scale = &scale_[block * kBlockRows];
  const Index rows = rowsIn(block);
  for (Index lane = 0; lane < kLanes; lane += 2 * kVectors) {
    std::array<Word2, kVectors> bits{};
    for (Index v = 0; v < kVectors; ++v) {
      bits[v] = Word2{flips(firstDraw + lane + 2 * v, block), flips(firstDraw + lane + 2 * v + 1, block)};
    }
    for (Index i = 0; i < rows; ++i) {
      const auto magnitude = reinterpret_cast<Word2>(splat(scale[i]));
#pragma GCC unroll 4
      for (Index v = 0; v < kVectors; ++v) {
        store(out + i * kLanes + lane + 2 * v, reinterpret_cast<Double2>(magnitude ^ (bits[v] << 63U)));
        bits[v] >>= 1U;
      }
    }
  }
}

bool enumerates(std::string_view law, Index units, Index draws) {
  return law == "rademacher" && units < 30 && (Index{1} << units) <= draws;
}

std::unique_ptr<ErrorScheme> makeWildErrors(std::string_view law, Vector scale, const Draws& draws) {
  const RandomKey key = subkey(subkey(draws.key, "wild"), law);
  if (law != "rademacher") return std::make_unique<WeightedErrors>(std::move(scale), key, lawNamed(law));
  const bool enumerated = enumerates(law, scale.size(), draws.count);
  return std::make_unique<SignFlips>(std::move(scale), key, enumerated);
}

}  // namespace manyreg
