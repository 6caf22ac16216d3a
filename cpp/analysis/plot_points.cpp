#include "analysis/plot_points.h"

#include <algorithm>
#include <numeric>
#include <set>

#include "common/text.h"
#include "fit/variances.h"
#include "inference/interval.h"
#include "numeric/distributions.h"
#include "numeric/product.h"

namespace manyreg {
namespace {

constexpr Index kSampled = 1600;
constexpr Index kExtremes = 50;  // at each end of each plotted quantity

std::vector<Index> ascendingOrder(const Vector& values) {
  std::vector<Index> order(values.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](Index a, Index b) { return values[a] < values[b]; });
  return order;
}

void addExtremes(const std::vector<Index>& order, std::set<Index>& rows) {
  const Index count = std::min(kExtremes, static_cast<Index>(order.size()));
  rows.insert(order.begin(), order.begin() + count);
  rows.insert(order.end() - count, order.end());
}

Index placeOf(const Fit& fit, const std::vector<std::string>& names, const std::optional<std::string>& name) {
  if (!name) return fit.names.intercept && names.size() > 1 ? 1 : 0;
  const auto found = std::find(names.begin(), names.end(), *name);
  if (found != names.end()) return found - names.begin();
  throw InputError("unknown-term", "The fit has no coefficient " + inQuotes(*name) + "." + suggestion(*name, names), {},
                   "partialOf");
}

}  // namespace

PlotData plotData(const Fit& fit, const std::optional<std::string>& partialOf) {
  const Basis& basis = fit.basis;
  const std::vector<std::string> names = fit.coefficientNames();
  const Index column = placeOf(fit, names, partialOf);
  const Vector regressor = times(basis.q, fit.rotated(fit.triangle.col(column))).cwiseQuotient(fit.rootWeights);
  const Vector residuals = fit.response.residuals.cwiseQuotient(fit.rootWeights) * fit.unit;
  const Vector fitted = fit.y - residuals;
  const Vector standardized =
      leverageAdjusted(basis, fit.response) / (fit.perfect ? 1 : classicalError(basis, fit.response));

  const std::vector<Index> byResidual = ascendingOrder(standardized);
  Vector ranks(basis.n());
  for (Index rank = 0; rank < basis.n(); ++rank) ranks[byResidual[rank]] = real(rank);
  std::set<Index> rows;
  for (Index k = 0; k < kSampled; ++k)
    rows.insert(byResidual[static_cast<Index>((real(k) + 0.5) / kSampled * real(basis.n()))]);
  addExtremes(byResidual, rows);
  for (const Vector* values : {&basis.leverage, &fitted, &regressor}) addExtremes(ascendingOrder(*values), rows);

  PlotData data{basis.n(), {}, names[column], fit.estimates[column]};
  for (const Index i : rows) {
    data.points.push_back({basis.rows[i] + 1, fitted[i], fit.response.residuals[i] * fit.unit, basis.leverage[i],
                           basis.restrictedLeverage[i], standardized[i],
                           normalQuantile(1 - (ranks[i] + 0.5) / real(basis.n())), regressor[i],
                           residuals[i] + data.slope * regressor[i]});
  }
  return data;
}

}  // namespace manyreg
