// One test or interval, run on sample after sample.
#pragma once

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "inference/closed_form.h"
#include "inference/interval.h"
#include "simulation/tally.h"

namespace manyreg {

struct TrialSettings {
  double alpha = 0.05;
  Index draws = 499;
  bool warp = false;
};

class TestTrial {
 public:
  TestTrial(Method method, const Shape& shape, const TrialSettings& settings);

  // The hypothesis must last until the next call.
  void use(const Setting& setting);
  void refuse(std::string reason) { obstacle_ = std::move(reason); }
  void record(const Response& response, RandomKey key, Tally& tally) const;

 private:
  void recordOrThrow(const Response& response, RandomKey key, Tally& tally) const;

  Method method_;
  TrialSettings settings_;
  std::vector<double> levels_;
  std::vector<double> criticalF_;  // at each level, for a test that is a function of F
  const Hypothesis* hypothesis_ = nullptr;
  std::unique_ptr<Test> test_;
  std::optional<std::string> obstacle_;
};

// `offset` is the true value less the estimate, in units of Z'y. The hypothesis has one tested direction.
void recordCoverage(const Method& method, const TrialSettings& settings, const Hypothesis& hypothesis,
                    const Response& response, double offset, RandomKey key, Tally& tally);

// A simulation whose samples are numbered, so that any worker can run any range of them.
class Simulation {
 public:
  virtual ~Simulation() = default;

  // One tally for each of `methods()`.
  virtual std::vector<Tally> run(Index first, Index count) = 0;
  [[nodiscard]] virtual std::vector<Method> methods() const = 0;
};

}  // namespace manyreg
