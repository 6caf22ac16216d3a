#include "analysis/job.h"

#include <utility>

#include "analysis/methods.h"
#include "fit/restrict.h"

namespace manyreg {
namespace {

Results viewOf(const Vector& results) { return {results.data(), static_cast<std::size_t>(results.size())}; }

}  // namespace

Outlook outlookOf(const Question& question, const Method& method, Index draws) {
  try {
    question.model.requireResiduals();
    return {std::nullopt, planTest(method, question.setting()).cost.seconds(draws)};
  } catch (const Unavailable& reason) {
    return {reason.what()};
  }
}

Job::Job(const Question& question, const JobSpec& spec) : response_(question.response()) {
  const Model& model = question.model;
  model.requireResiduals();
  const Draws draws{spec.draws, seedKey(spec.seed)};
  if (spec.of) {
    contrast_ = model.contrast(*spec.of);
    focused_ = focusOn(model.fit, contrast_).hypothesis;
    const Plan<Interval> plan = planInterval(spec.method, {focused_, model.errors});
    seconds_ = Cost{0, 0, plan.cost.perDraw}.seconds(spec.draws);
    interval_ = plan.build();
    work_ = interval_->work(response_, draws);
  } else {
    const Plan<Test> plan = planTest(spec.method, question.setting());
    seconds_ = Cost{0, plan.cost.perDraw > 0 ? 0 : plan.cost.perResponse, plan.cost.perDraw}.seconds(spec.draws);
    test_ = plan.build();
    work_ = test_->work(response_, draws);
  }
}

Workload Job::workload() const {
  return work_ ? Workload{work_->units(), work_->width(), work_->grain(), seconds_} : Workload{};
}

Chunk Job::run(Index first, Index count) {
  Vector results(count * work_->width());
  work_->run(first, count, results.data());
  return {std::move(results), std::exchange(work_->redrawn, 0)};
}

Outcome Job::concludeTest(const Vector& results, double alpha) const {
  return test_->conclude(response_, viewOf(results), alpha);
}

ConfidenceSet Job::concludeInterval(const Vector& results, double alpha) const {
  return interval_->conclude(response_, viewOf(results), alpha).mapped(contrast_.estimate, contrast_.scale);
}

}  // namespace manyreg
