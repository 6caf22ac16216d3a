#include "covariance/units.h"

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace manyreg {

Units Units::stretches(const Grouping* periods, Index rows, int count) {
  const int length = periods != nullptr ? periods->count : static_cast<int>(rows);
  // The small term keeps a whole number, as at T = 125, from being rounded down.
  if (count == 0) count = std::clamp(static_cast<int>(0.4 * std::cbrt(square(length)) + 1e-9) + 1, 6, 20);
  auto groups = std::make_shared<Grouping>();
  groups->name = "stretch";
  groups->count = std::min(count, length);
  groups->label = [](int stretch) { return std::to_string(stretch + 1); };
  groups->codes = periods != nullptr ? periods->codes : firstIntegers(rows);
  for (int& code : groups->codes) code = static_cast<int>(std::int64_t{code} * groups->count / length);
  Units units(std::move(groups));
  units.areStretches_ = true;
  return units;
}

}  // namespace manyreg
