// One test or interval on a fit. Every worker builds the same job, and does some of its units.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "fit/fit.h"
#include "inference/interval.h"

namespace manyreg {

struct JobSpec {
  Method method;
  std::optional<std::string> of;  // an interval's contrast
  Index draws = 0;
  double seed = 0;
};

struct Workload {
  Index units = 0;
  Index width = 1;
  Index grain = 1;
};

struct Chunk {
  Vector results;
  Index redrawn = 0;
};

// Any member, and the constructor, may throw Unavailable. The fit must outlive the job.
class Job {
 public:
  Job(const Fit& fit, const JobSpec& spec);
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;

  [[nodiscard]] Workload workload() const;
  Chunk run(Index first, Index count);

  [[nodiscard]] Outcome concludeTest(const Vector& results, double alpha) const;
  [[nodiscard]] ConfidenceSet concludeInterval(const Vector& results, double alpha) const;  // in the contrast's units

 private:
  const Fit& fit_;
  Contrast contrast_;
  Basis focused_;
  std::unique_ptr<Test> test_;
  std::unique_ptr<Interval> interval_;
  std::unique_ptr<Work> work_;
};

// Throws Unavailable if the fit is perfect.
void requireResiduals(const Fit& fit);

}  // namespace manyreg
