// Turns the numbers that a wild bootstrap draws into an error for each row. Without clusters they are those errors
// already. With clusters there is one random weight ε_g for each, and row i's error is scale_i · ε_g.
#pragma once

#include <memory>
#include <string>

#include "bootstrap/schemes/sampler.h"
#include "inference/plan.h"

namespace manyreg {

// With at most this many clusters, the scores of a draw can be held as a matrix times its weights.
constexpr int kMostLinearClusters = 1000;

struct Spread {
  [[nodiscard]] Vector errorsOf(const Vector& drawn) const {
    return clusters != nullptr ? spreadOverRows(*clusters, *scale, drawn) : drawn;
  }

  const Grouping* clusters = nullptr;
  std::shared_ptr<const Vector> scale;  // it also multiplies the weights of rows, where a scheme draws those
  Index draws = 0;                      // how many will be made
};

// The rows' errors, for a scheme that draws the weights of the spread's units. That scheme must outlive it.
std::unique_ptr<ErrorScheme> spreadScheme(const ErrorScheme& weights, const Spread& spread);

// Whether the hypothesis has few enough dense columns for kernels that work from the clusters' sums of them.
bool hasClusterSums(const Hypothesis& hypothesis, const Grouping& clusters);

// The wild bootstrap of a statistic: errors scale ∘ ε, with one weight for each of `clusters`, or else for each row.
std::unique_ptr<Work> wildSampler(const std::string& law, Vector scale, const Grouping* clusters, const Draws& draws,
                                  double observed, const std::function<Statistic(const Spread&)>& statisticOf);

// The arithmetic of one wild draw with so many scores for each unit. Throws Unavailable if there is one cluster.
double wildDrawCost(const Setting& setting, Index scores);

}  // namespace manyreg
