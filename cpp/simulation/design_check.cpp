#include "simulation/design_check.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "analysis/methods.h"
#include "diagnostics/support.h"
#include "simulation/scenarios.h"

namespace manyreg {
namespace {

constexpr double kFewestUnitsToPool = 30;
constexpr double kCheapBootstrap = 1e5;  // operations in a sample
constexpr double kUsualCost = 2e6;
constexpr double kMostCost = 6.5e8;
constexpr Index kFewestSamples = 300;

// Ten draws lie beyond the critical value, and alpha · (draws + 1) is a whole number where it can be.
Index drawsFor(double alpha) { return std::clamp<Index>(std::lround(10 / alpha), 200, 10'000) - 1; }

class DesignCheck : public Simulation {
 public:
  DesignCheck(const Question& question, DesignCheckSpec spec)
      : spec_(std::move(spec)), scenarios_(question, spec_.alpha) {
    const Setting setting = question.setting();
    const bool fewCarry = effectiveUnits(setting.hypothesis, setting.errors.clusters()) < kFewestUnitsToPool;
    for (const Method& method : spec_.tests) addTrial(method, setting, fewCarry);
  }

  [[nodiscard]] std::vector<Method> methods() const override {
    std::vector<Method> all;
    for (std::size_t s = 0; s < spec_.scenarios.size(); ++s)
      all.insert(all.end(), spec_.tests.begin(), spec_.tests.end());
    return all;
  }

  std::vector<Tally> run(Index first, Index count) override {
    std::vector<Tally> tallies(spec_.scenarios.size() * trials_.size());
    for (Index sample = first; sample < first + count; ++sample) {
      Tally* tally = tallies.data();
      for (const std::string& scenario : spec_.scenarios) {
        const RandomKey key = subkey(subkey(seedKey(spec_.seed), scenario), sample);
        const Response response = scenarios_.draw(scenario, subkey(key, "errors"));
        for (std::size_t t = 0; t < trials_.size(); ++t, ++tally) {
          if (sample % strides_[t] == 0) trials_[t].record(response, key, *tally);
        }
      }
    }
    return tallies;
  }

 private:
  // A costly test sees only every so many samples.
  void addTrial(const Method& method, const Setting& setting, bool fewCarry) {
    TrialSettings settings{spec_.alpha, drawsFor(spec_.alpha), true};
    const double ofSample = projectionCost(setting.hypothesis);
    double cost = 0;
    std::optional<std::string> obstacle;
    try {
      const Plan<Test> plan = planTest(method, setting);
      const double ofDraws = real(settings.draws) * plan.cost.perDraw;
      settings.warp = !plan.flipsUnits || !(fewCarry || ofDraws <= kCheapBootstrap);
      cost = plan.cost.perResponse + (settings.warp ? plan.cost.perDraw : ofDraws);
      if (cost > std::max(kMostCost, 1000 * ofSample))
        obstacle = "This test is too slow to simulate on a design of this size.";
    } catch (const Unavailable& reason) {
      obstacle = reason.what();
    }
    TestTrial& trial = trials_.emplace_back(method, shapeOf(setting.hypothesis), settings);
    if (obstacle) {
      trial.refuse(*obstacle);
    } else {
      trial.use(setting);
    }
    const double stride = std::min(cost / std::max(kUsualCost, 20 * ofSample), real(spec_.samples) / kFewestSamples);
    strides_.push_back(std::max(Index{1}, static_cast<Index>(stride)));
  }

  DesignCheckSpec spec_;
  Scenarios scenarios_;
  std::vector<TestTrial> trials_;
  std::vector<Index> strides_;
};

}  // namespace

std::unique_ptr<Simulation> makeDesignCheck(const Question& question, const DesignCheckSpec& spec) {
  question.model.requireResiduals();
  if (question.isWaldOnly) {
    throw InputError("not-covered",
                     "The design check does not cover an estimator’s Wald tests, as it simulates no first stage. With "
                     "instruments, it covers a hypothesis that fixes every endogenous coefficient.",
                     {}, "hypothesis");
  }
  return std::make_unique<DesignCheck>(question, spec);
}

}  // namespace manyreg
