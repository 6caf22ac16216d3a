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
    return {std::nullopt, planTest(method, question).cost.seconds(draws)};
  } catch (const Unavailable& reason) {
    return {reason.what()};
  }
}

Job::Job(const Model& model, const Question* question, const JobSpec& spec)
    : response_(spec.of ? &focus_.posed.response : &question->response()) {
  model.requireResiduals();
  const Draws draws{spec.draws, seedKey(spec.seed)};
  if (spec.of) {
    const LinearForm form = spec.of->empty() ? question->leftSide() : model.form(*spec.of);
    // Under least squares, the question's own hypothesis has the direction of its left side.
    const bool isPosed = spec.of->empty() && !model.fit.isInstrumented() && question->hypothesis.hasDirections();
    if (isPosed) {
      const Contrast contrast = model.fit.contrast(form);
      focus_ = {{}, contrast.estimate, contrast.scale};
      response_ = &question->response();
    }
    const Plan<Interval> plan =
        isPosed ? planInterval(spec.method, question->setting()) : planInterval(spec.method, model, form, focus_);
    // Under imputation the jackknife's interval is the table's check, unless it is to match a test.
    if (model.estimation->isImputed() && spec.method.method == "jackknife" && !spec.of->empty())
      focus_.posed.response.drift = {};
    seconds_ = Cost{0, 0, plan.cost.perDraw}.seconds(spec.draws);
    interval_ = plan.build();
    work_ = interval_->work(*response_, draws);
  } else {
    const Plan<Test> plan = planTest(spec.method, *question);
    seconds_ = Cost{0, plan.cost.perDraw > 0 ? 0 : plan.cost.perResponse, plan.cost.perDraw}.seconds(spec.draws);
    test_ = plan.build();
    work_ = test_->work(*response_, draws);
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
  return test_->conclude(*response_, viewOf(results), alpha);
}

ConfidenceSet Job::concludeInterval(const Vector& results, double alpha) const {
  return interval_->conclude(*response_, viewOf(results), alpha).mapped(focus_.origin, focus_.scale);
}

}  // namespace manyreg
