// Random numbers that are a function of a key: (seed, purpose, draw, block of rows) names a SplitMix64 stream.
// Users print results that follow from these streams, so nothing here may change what a key gives.
#pragma once

#include <cstdint>
#include <string_view>

namespace manyreg {

using RandomKey = std::uint64_t;

constexpr std::uint64_t kGoldenGamma = 0x9E3779B97F4A7C15ULL;

constexpr std::uint64_t mixBits(std::uint64_t x) {
  x = (x ^ (x >> 30U)) * 0xBF58476D1CE4E5B9ULL;
  x = (x ^ (x >> 27U)) * 0x94D049BB133111EBULL;
  return x ^ (x >> 31U);
}

constexpr RandomKey subkey(RandomKey key, std::uint64_t number) { return mixBits(key + (number + 1) * kGoldenGamma); }

constexpr RandomKey subkey(RandomKey key, std::string_view purpose) {
  for (const char letter : purpose) key = subkey(key, static_cast<unsigned char>(letter));
  return key;
}

// Seeds are whole numbers that a double holds exactly.
constexpr RandomKey seedKey(double seed) { return subkey(0, static_cast<std::int64_t>(seed)); }

class RandomStream {
 public:
  explicit RandomStream(RandomKey key) : state_(key) {}

  std::uint64_t bits() { return mixBits(state_ += kGoldenGamma); }

  // In (0, 1).
  double uniform() { return (static_cast<double>(static_cast<std::int64_t>(bits() >> 12U)) + 0.5) * 0x1p-52; }

  // In [0, count).
  std::uint32_t below(std::uint32_t count) { return scaled(bits() >> 32U, count); }

  // Maps 32 random bits to [0, count). The chances differ by at most count / 2³² of themselves.
  static std::uint32_t scaled(std::uint64_t half, std::uint32_t count) {
    return static_cast<std::uint32_t>((half * count) >> 32U);
  }

  double normal();
  double exponential();
  double student(double degrees);

 private:
  struct DiscPoint {
    double x, y, radiusSquared;
  };
  DiscPoint inUnitDisc();

  std::uint64_t state_;
  double spareNormal_ = 0;
  bool hasSpare_ = false;
};

}  // namespace manyreg
