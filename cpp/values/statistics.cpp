#include "values/statistics.h"

#include <algorithm>
#include <cmath>

#include "numeric/matrix.h"

namespace manyreg {

// Neumaier's sum keeps what each addition rounds away, so that a cell which equals the mean compares as equal.
double sumOver(const Cells& cells, double divisor) {
  double sum = 0;
  double lost = 0;
  for (const double cell : cells) {
    const double next = sum + cell;
    lost += std::abs(sum) >= std::abs(cell) ? (sum - next) + cell : (cell - next) + sum;
    sum = next;
  }
  const double rough = sum / divisor;
  return std::isfinite(rough) ? rough + (std::fma(-rough, divisor, sum) + lost) / divisor : rough;
}

double meanOf(const Cells& cells) { return sumOver(cells, real(sizeOf(cells))); }

double spreadAround(const Cells& cells, double centre) {
  double squares = 0;
  for (const double cell : cells) squares += square(cell - centre);
  return std::sqrt(squares / real(sizeOf(cells) - 1));
}

// R's default: the sorted cells stand at equal steps from 0 to 1, with straight lines between them.
double quantileOf(Cells& cells, double probability) {
  const double place = 1 + real(sizeOf(cells) - 1) * probability;
  const double beyond = place - std::floor(place);
  const auto below = cells.begin() + static_cast<std::ptrdiff_t>(place) - 1;
  std::nth_element(cells.begin(), below, cells.end());
  const double above = beyond > 0 ? *std::min_element(below + 1, cells.end()) : *below;
  return above == *below ? above : (1 - beyond) * *below + beyond * above;
}

double unitFor(double size) { return size > 0 ? std::ldexp(1.0, std::ilogb(size)) : 1; }

}  // namespace manyreg
