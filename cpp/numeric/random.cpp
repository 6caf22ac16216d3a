#include "numeric/random.h"

#include <cmath>

namespace manyreg {

RandomStream::DiscPoint RandomStream::inUnitDisc() {
  while (true) {
    const double x = 2 * uniform() - 1;
    const double y = 2 * uniform() - 1;
    if (x * x + y * y < 1) return {x, y, x * x + y * y};
  }
}

// Marsaglia's polar method, which gives two at a time.
double RandomStream::normal() {
  hasSpare_ = !hasSpare_;
  if (!hasSpare_) return spareNormal_;
  const DiscPoint point = inUnitDisc();
  const double scale = std::sqrt(-2 * std::log(point.radiusSquared) / point.radiusSquared);
  spareNormal_ = point.y * scale;
  return point.x * scale;
}

double RandomStream::exponential() { return -std::log(uniform()); }

// Bailey's polar method.
double RandomStream::student(double degrees) {
  const DiscPoint point = inUnitDisc();
  return point.x * std::sqrt(degrees * std::expm1(-2 / degrees * std::log(point.radiusSquared)) / point.radiusSquared);
}

}  // namespace manyreg
