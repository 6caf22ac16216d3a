#include "simulation/trial.h"

#include <utility>

#include "analysis/methods.h"
#include "bootstrap/tests/bootstrap_test.h"

namespace manyreg {
namespace {

// Runs `action`, and notes in the tally why it could not be run.
template <class Action>
void attempt(Tally& tally, const Action& action) {
  try {
    action();
    ++tally.samples;
  } catch (const Unavailable& reason) {
    tally.add({0, {}, {}, {}, reason.what()});
  }
}

template <class Procedure>
std::vector<double> allResults(const Procedure& procedure, const Response& response, const Draws& draws) {
  const std::unique_ptr<Work> work = procedure.work(response, draws);
  if (!work) return {};
  std::vector<double> results(work->units() * work->width());
  work->run(0, work->units(), results.data());
  return results;
}

}  // namespace

TestTrial::TestTrial(Method method, const Shape& shape, const TrialSettings& settings)
    : method_(std::move(method)), settings_(settings), levels_(tallyLevels(settings.alpha)) {
  try {
    const std::optional<ClosedForm> form = closedForm(method_.method, shape);
    for (std::size_t level = 0; form && level < levels_.size(); ++level)
      criticalF_.push_back(form->criticalF(levels_[level]));
  } catch (const Unavailable& reason) {
    obstacle_ = reason.what();
  }
}

void TestTrial::use(const Setting& setting) {
  hypothesis_ = &setting.hypothesis;
  if (!criticalF_.empty()) return;
  test_.reset();
  try {
    test_ = planTest(method_, setting).build();
    obstacle_.reset();
  } catch (const Unavailable& reason) {
    obstacle_ = reason.what();
  }
}

void TestTrial::record(const Response& response, RandomKey key, Tally& tally) const {
  if (obstacle_) {
    tally.add({0, {}, {}, {}, obstacle_});
  } else {
    attempt(tally, [&] { recordOrThrow(response, key, tally); });
  }
}

void TestTrial::recordOrThrow(const Response& response, RandomKey key, Tally& tally) const {
  const auto count = [&](const auto& rejectsAt) {
    tally.hits.resize(levels_.size());
    for (std::size_t level = 0; level < levels_.size(); ++level) tally.hits[level] += rejectsAt(level) ? 1 : 0;
  };
  if (!criticalF_.empty()) {
    const double f = hypothesis_->f(response);
    count([&](std::size_t level) { return f > criticalF_[level]; });
  } else if (const auto* bootstrap = dynamic_cast<const BootstrapTest*>(test_.get());
             bootstrap != nullptr && settings_.warp) {
    const double observed = bootstrap->observed(response);
    const double drawn = bootstrap->sampler(response, {1, key}, observed)->single(0);
    tally.observed.push_back(reported(observed, bootstrap->tail()));
    tally.drawn.push_back(reported(drawn, bootstrap->tail()));
  } else {
    const std::vector<double> results = allResults(*test_, response, {settings_.draws, key});
    const Outcome outcome = test_->conclude(response, {results.data(), results.size()}, std::nullopt);
    count([&](std::size_t level) { return rejects(outcome.pValue.value(), outcome.tiedShare, levels_[level]); });
  }
}

void recordCoverage(const Method& method, const TrialSettings& settings, const Hypothesis& hypothesis,
                    const Response& response, double offset, RandomKey key, Tally& tally) {
  attempt(tally, [&] {
    const std::unique_ptr<Interval> interval = planInterval(method, {hypothesis}).build();
    const std::vector<double> results = allResults(*interval, response, {settings.draws, key});
    tally.hits.resize(1);
    tally.hits[0] += interval->covers(response, {results.data(), results.size()}, settings.alpha, offset) ? 1 : 0;
  });
}

}  // namespace manyreg
