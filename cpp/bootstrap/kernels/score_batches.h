// The scores from which a batch of wild draws gets its robust covariances. A row's score is its residual in the draw
// times its weight in a tested direction, and a cluster's is the sum over its rows.
#pragma once

#include <memory>
#include <vector>

#include "bootstrap/kernels/score_loadings.h"

namespace manyreg {

class ScoreBatches {
 public:
  virtual ~ScoreBatches() = default;

  // Begins a batch, and gives coordinates whose last r rows are s.
  virtual Batch start(Index firstDraw) = 0;

  // Sets scores[a] to the next groups' scores along direction a. Gives their sign in the meat, or 0 if none are left.
  virtual double next(std::vector<Batch>& scores) = 0;
};

// From the draws' residuals, which serves any design.
std::unique_ptr<ScoreBatches> projectedScores(const ErrorScheme& weights, const RobustWald& robust,
                                              const Spread& spread);

// From the units' sums. With clusters, a draw's cost then does not grow with n.
std::unique_ptr<ScoreBatches> linearScores(const ErrorScheme& weights, ScoreLoadings units);

}  // namespace manyreg
