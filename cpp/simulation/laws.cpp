#include "simulation/laws.h"

#include <cmath>
#include <cstdlib>
#include <numbers>
#include <string>

#include "common/errors.h"
#include "numeric/distributions.h"

namespace manyreg {

Law::Law(std::string_view name) {
  if (name == "lognormal") kind_ = kLognormal;
  if (name == "exponential" || name == "chi2") kind_ = kExponential;
  if (name == "uniform") kind_ = kUniform;
  if (name.starts_with('t')) {
    kind_ = kStudent;
    degrees_ = std::strtod(std::string(name.substr(1)).c_str(), nullptr);
  }
}

double Law::drawOne(RandomStream& stream) const {
  switch (kind_) {
    case kLognormal:
      return std::exp(stream.normal());
    case kExponential:
      return stream.exponential();
    case kUniform:
      return kUniformReach * (2 * stream.uniform() - 1);
    case kStudent:
      return stream.student(degrees_);
    default:
      return stream.normal();
  }
}

Vector Law::draw(Index count, RandomStream& stream) const {
  Vector values(count);
  for (double& value : values) value = drawOne(stream);
  return values;
}

double Law::mean() const {
  if (kind_ == kLognormal) return std::sqrt(std::numbers::e);
  return kind_ == kExponential ? 1 : 0;
}

double Law::cdf(double x) const {
  switch (kind_) {
    case kLognormal:
      return normalTail(-std::log(x));
    case kExponential:
      return -std::expm1(-x);
    case kUniform:
      return 0.5 + x / (2 * kUniformReach);
    case kStudent:
      return studentTail(-x, degrees_);
    default:
      return normalTail(-x);
  }
}

// x² − E[x²] − (x − E[x]) Cov(x², x) / Var(x); the last term is zero for a symmetric law.
double Law::curvature(double x) const {
  constexpr double e = std::numbers::e;
  switch (kind_) {
    case kLognormal:
      return x * x - e * e - (x - mean()) * e * mean() * (e + 1);
    case kExponential:
      return x * x - 2 - (x - 1) * 4;
    case kUniform:
      return x * x - square(kUniformReach) / 3;
    case kStudent:
      if (degrees_ > 3) return x * x - degrees_ / (degrees_ - 2);
      throw InputError("bad-option",
                       "Curvature needs regressors with a third moment. Use t4 or above, or fix the regressors.", {},
                       "curvature");
    default:
      return x * x - 1;
  }
}

}  // namespace manyreg
