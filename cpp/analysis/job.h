// One test or interval on a fit. Every worker builds the same job, and does some of its units.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "analysis/focus.h"
#include "analysis/model.h"
#include "inference/interval.h"

namespace manyreg {

struct JobSpec {
  Method method;
  std::optional<std::string> of;  // an interval's contrast; empty for the left side of the question's one restriction
  Index draws = 0;
  double seed = 0;
};

struct Workload {
  Index units = 0;
  Index width = 1;
  Index grain = 1;
  double seconds = 0;  // of all units, roughly
};

struct Chunk {
  Vector results;
  Index redrawn = 0;
};

// Any member, and the constructor, may throw Unavailable. The model and the question must outlive the job.
class Job {
 public:
  Job(const Question& question, const JobSpec& spec) : Job(question.model, &question, spec) {}
  // An interval needs no question.
  Job(const Model& model, const Question* question, const JobSpec& spec);
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;

  [[nodiscard]] Workload workload() const;
  Chunk run(Index first, Index count);

  [[nodiscard]] Outcome concludeTest(const Vector& results, double alpha) const;
  [[nodiscard]] ConfidenceSet concludeInterval(const Vector& results, double alpha) const;  // in the contrast's units

 private:
  double seconds_ = 0;
  Focus focus_;
  const Response* response_;
  std::unique_ptr<Test> test_;
  std::unique_ptr<Interval> interval_;
  std::unique_ptr<Work> work_;
};

// What can be foreseen of a test without running it.
struct Outlook {
  std::optional<std::string> unavailable;
  double seconds = 0;
};

Outlook outlookOf(const Question& question, const Method& method, Index draws);

}  // namespace manyreg
