#include "diagnostics/outcome.h"

namespace manyreg {

// Boyer and Moore's vote finds the only value that could have a majority.
std::optional<double> shareOfEvents(const Vector& y) {
  double candidate = 0;
  Index lead = 0;
  for (const double value : y) {
    if (lead == 0) candidate = value;
    lead += value == candidate ? 1 : -1;
  }
  const double share = real((y.array() != candidate).count()) / real(y.size());
  return share < 0.5 ? std::optional(share) : std::nullopt;
}

Autocorrelation::Autocorrelation(const Grouping* units, const Grouping* periods, Index rows)
    : order_(firstIntegers(rows)), units_(units) {
  for (const Grouping* groups : {periods, units}) {
    if (groups != nullptr) order_ = sortedByCode(order_, groups->codes, groups->count);
  }
}

double Autocorrelation::of(const Vector& v) const {
  double sum = 0;
  for (std::size_t at = 1; at < order_.size(); ++at) {
    const int row = order_[at];
    const int before = order_[at - 1];
    if (units_ == nullptr || units_->codes[row] == units_->codes[before]) sum += v[row] * v[before];
  }
  return sum == 0 ? 0 : sum / v.squaredNorm();
}

}  // namespace manyreg
