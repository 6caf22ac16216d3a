#include "covariance/sandwich.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "common/errors.h"
#include "common/text.h"
#include "fit/hypothesis.h"
#include "numeric/symmetric.h"
#include "numeric/triangular.h"

namespace manyreg {
namespace {

constexpr double kSingularPivot = 1e-12;

const char* whySingular(const ErrorStructure& errors) {
  if (errors.isTwoWay()) {
    return "The two-way covariance is singular or negative for some tested combination, as when the clusters are few. "
           "Cluster by one column.";
  }
  if (errors.clusters() != nullptr) {
    return "The cluster-robust covariance is singular: some tested combination has no variation between clusters, as "
           "when a cluster has its own coefficient.";
  }
  if (!errors.groupings().empty()) {
    return "The covariance is singular: some tested combination has no variation between periods, as when a period has "
           "its own coefficient.";
  }
  return "The robust covariance is singular: some tested combination rests only on rows with zero residuals, such as "
         "rows of leverage 1.";
}

}  // namespace

// The cluster jackknife, CV3, has the factor (G − 1) / G.
Sandwich::Sandwich(const ResidualScaling& scaling, const Columns& weights)
    : errors_(scaling.errors()), hc_(scaling.hc()), rank_(scaling.space().rank()), scaled_(scaling.scale(weights)) {
  const Grouping* clusters = errors_.clusters();
  if (hc_ == 3 && clusters != nullptr) scaled_.columns *= std::sqrt((clusters->count - 1.0) / clusters->count);
}

std::string Sandwich::whyUndefined(Index first, Index count, const Rows* rows) const {
  std::vector<Index> lost;
  for (Index j = first; j < first + count; ++j) lost.insert(lost.end(), scaled_.lost[j].begin(), scaled_.lost[j].end());
  if (lost.empty()) return "";
  std::sort(lost.begin(), lost.end());
  lost.erase(std::unique(lost.begin(), lost.end()), lost.end());
  if (errors_.clusters() == nullptr) {
    return "HC" + std::to_string(hc_) + " is undefined: the leverage is 1 in " + nameRows(rows, lost) +
           ", on which the tested coefficients depend. HC0 and HC1 can be computed.";
  }
  if (hc_ == 2) return "";  // CR2 is defined by the pseudo-inverse
  return "The cluster jackknife is undefined: the cluster of " + nameRows(rows, {lost[0]}) +
         " has leverage 1, as the tested coefficients cannot be estimated without it. CV1 can be computed.";
}

Sandwich::Wald Sandwich::wald(const Vector& s, const Vector& residuals, Index first) const {
  const auto valueBy = [&](const ErrorStructure& errors) {
    return waldOf(s, errors.meat(residuals, scaled_.columns.middleCols(first, s.size())), residuals.squaredNorm());
  };
  Wald wald{valueBy(errors_)};
  wald.isOneWay = errors_.isTwoWay() && !std::isfinite(wald.value);
  if (wald.isOneWay) {
    const auto factorOf = [&](const ErrorStructure& errors) {
      return hc_ == 1 ? errors.smallSampleFactor(residuals.size(), rank_) : 1;
    };
    for (const ErrorStructure& way : errors_.ways(residuals.size()))
      wald.value = std::min(wald.value, valueBy(way) * factorOf(errors_) / factorOf(way));
  }
  if (!std::isfinite(wald.value)) throw Unavailable(whySingular(errors_));
  return wald;
}

void requireEnoughGroups(const ErrorStructure& errors, Index r) {
  if (errors.groupings().empty() || r < errors.groupings()[0]->count) return;
  const double groups = errors.groupings()[0]->count;
  throw Unavailable("With " + counted(groups, errors.isSerial() ? "period" : "cluster") + ", a " +
                    (errors.isSerial() ? "Driscoll–Kraay" : "cluster-robust") + " statistic can test at most " +
                    counted(groups - 1, "restriction") + ", and the hypothesis has " + countText(real(r)) + ".");
}

double waldOf(const Vector& s, Matrix covariance, double scale) {
  if (covariance.diagonal().minCoeff() <= kOnlyRounding * scale) return kInfinity;
  return factorCholesky(covariance, kSingularPivot) ? solveLower(covariance, s).squaredNorm() : kInfinity;
}

Note oneWayNote(const std::string& subject) {
  return {"one-way-stands-in", "The two-way covariance is not positive for " + subject +
                                   ", so the more cautious of the two one-way covariances stands in."};
}

}  // namespace manyreg
