// A test is prepared once for a hypothesis, and then serves any response: the user's, or a simulated one.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "common/errors.h"
#include "inference/plan.h"
#include "numeric/random.h"

namespace manyreg {

// A size within this share of alpha counts as holding the level (Bradley 1978).
constexpr double kSizeTolerance = 0.5;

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
  bool tiesExceed = false;
  double simulationError = 0;
  Histogram histogram;
};

// A bootstrap never rejects at a level below its share of ties.
inline bool rejects(double pValue, double tiedShare, double level) { return pValue < level && tiedShare <= level; }

struct Outcome {
  double statistic = 0;
  std::optional<double> pValue;
  double tiedShare = 0;
  std::vector<double> degrees;  // of an F or χ² reference
  std::vector<Note> notes;
  double criticalValue = 0;  // this and the rest are set only when an alpha is given
  bool reject = false;
  std::optional<double> exactSize;
  std::optional<bool> sizeHolds;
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

// A family's planner gives none for a method of another family.
using TestPlan = std::optional<Plan<Test>>;

}  // namespace manyreg
