// A test is prepared once for a basis, and then serves any response: the user's, or a simulated one.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "common/errors.h"
#include "fit/basis.h"
#include "numeric/random.h"

namespace manyreg {

// A method's name and options, complete: the caller has checked them and filled in the defaults.
struct Method {
  [[nodiscard]] bool restricted() const { return residuals == "restricted"; }

  std::string method;
  std::string weights = "rademacher";
  int transform = 3;
  int hc = 1;
  std::string residuals = "unrestricted";
  bool imposeNull = true;
  bool absolute = false;
  std::string tail = "two-sided";
  std::string reference = "f";
};

struct Draws {
  Index count = 0;
  RandomKey key = 0;
};

using Results = std::span<const double>;

// The long part of a method, in numbered units: draws, or rows. Any worker can do any range of them.
class Work {
 public:
  virtual ~Work() = default;

  [[nodiscard]] virtual Index units() const = 0;
  [[nodiscard]] virtual Index width() const { return 1; }  // numbers from each unit
  [[nodiscard]] virtual Index grain() const { return 1; }  // ranges of a multiple of this waste nothing
  virtual void run(Index first, Index count, double* out) = 0;

  // One draw by the statistic's definition, with no set-up.
  virtual double single(Index unit) {
    double value = 0;
    run(unit, 1, &value);
    return value;
  }

  Index redrawn = 0;  // singular resamples so far
};

struct Histogram {
  double from = 0;
  double to = 0;
  std::vector<int> counts;
  int outside = 0;
};

struct BootstrapSummary {
  Index draws = 0;
  bool enumerated = false;
  Index ties = 0;
  double simulationError = 0;
  Histogram histogram;
};

struct Outcome {
  double statistic = 0;
  std::optional<double> pValue;
  double criticalValue = 0;  // this and the rest are set only when an alpha is given
  bool reject = false;
  std::optional<double> exactSize;
  std::optional<BootstrapSummary> bootstrap;
};

// Any member, and the constructor, may throw Unavailable.
class Test {
 public:
  virtual ~Test() = default;

  // Null for a test that is a formula.
  [[nodiscard]] virtual std::unique_ptr<Work> work(const Response& /*response*/, const Draws& /*draws*/) const {
    return nullptr;
  }

  // `results` are those of all the work's units, in order.
  [[nodiscard]] virtual Outcome conclude(const Response& response, Results results,
                                         std::optional<double> alpha) const = 0;
};

}  // namespace manyreg
