#include "analysis/job.h"

#include <utility>

#include "analysis/methods.h"

namespace manyreg {
namespace {

Results viewOf(const Vector& results) { return {results.data(), static_cast<std::size_t>(results.size())}; }

}  // namespace

void requireResiduals(const Fit& fit) {
  if (fit.perfect) throw Unavailable("The fit is perfect, so there are no residuals to measure the error by.");
}

Job::Job(const Fit& fit, const JobSpec& spec) : fit_(fit) {
  requireResiduals(fit);
  const Draws draws{spec.draws, seedKey(spec.seed)};
  if (spec.of) {
    contrast_ = contrastOf(fit, *spec.of);
    focused_ = fit.basis.focusedOn(contrast_.direction);
    interval_ = makeInterval(spec.method, focused_);
    work_ = interval_->work(fit.response, draws);
  } else {
    test_ = makeTest(spec.method, fit.basis);
    work_ = test_->work(fit.response, draws);
  }
}

Workload Job::workload() const { return work_ ? Workload{work_->units(), work_->width(), work_->grain()} : Workload{}; }

Chunk Job::run(Index first, Index count) {
  Vector results(count * work_->width());
  work_->run(first, count, results.data());
  return {std::move(results), std::exchange(work_->redrawn, 0)};
}

Outcome Job::concludeTest(const Vector& results, double alpha) const {
  return test_->conclude(fit_.response, viewOf(results), alpha);
}

ConfidenceSet Job::concludeInterval(const Vector& results, double alpha) const {
  ConfidenceSet set = interval_->conclude(fit_.response, viewOf(results), alpha);
  const auto convert = [&](double& offset) { offset = contrast_.estimate + contrast_.scale * offset; };
  for (Piece& piece : set.pieces) {
    convert(piece.lower);
    convert(piece.upper);
  }
  for (CurvePoint& point : set.curve) convert(point.value);
  return set;
}

}  // namespace manyreg
