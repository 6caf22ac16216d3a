#include "analysis/plot_points.h"

#include <algorithm>
#include <set>

#include "common/text.h"
#include "numeric/distributions.h"

namespace manyreg {
namespace {

constexpr Index kSampled = 1600;
constexpr Index kExtremes = 50;  // at each end of each plotted quantity

void addExtremes(const Vector& values, std::set<Index>& rows) {
  for (const double sign : {1, -1}) {
    for (const Index row : largestPlaces(sign * values, kExtremes)) rows.insert(row);
  }
}

Index placeOf(const Fit& fit, const std::vector<std::string>& names, const std::optional<std::string>& name) {
  if (names.empty()) throw InputError("unknown-term", "The plots need a regressor before the bar.", {}, "model");
  if (!name) return fit.names().intercept && names.size() > 1 ? 1 : 0;
  const auto found = std::find(names.begin(), names.end(), *name);
  if (found != names.end()) return found - names.begin();
  throw InputError("unknown-term", "The fit has no coefficient " + inQuotes(*name) + "." + suggestion(*name, names), {},
                   "partialOf");
}

}  // namespace

PlotData plotData(const Fit& fit, const Hypothesis* hypothesis, const std::optional<std::string>& partialOf) {
  const Response response{fit.residuals(), {}, {}};
  const std::vector<std::string> names = fit.coefficientNames();
  const Index column = placeOf(fit, names, partialOf);
  const Vector& rootWeights = fit.solved().rootWeights;
  const Vector regressor = fit.column(column).cwiseQuotient(rootWeights);
  const Vector residuals = fit.residuals().cwiseQuotient(rootWeights) * fit.unit();
  const Vector fitted = fit.design().y - residuals;
  const Vector standardized = leverageAdjusted(fit.space(), response) / (fit.isPerfect() ? 1 : fit.sigma());
  const Vector& leverage = fit.space().leverage();
  const Vector& restrictedLeverage = hypothesis != nullptr ? hypothesis->space(true).leverage() : leverage;

  const std::vector<Index> byResidual = ascendingOrder(standardized);
  Vector ranks(fit.n());
  for (Index rank = 0; rank < fit.n(); ++rank) ranks[byResidual[rank]] = real(rank);
  std::set<Index> rows;
  for (Index k = 0; k < kSampled; ++k)
    rows.insert(byResidual[static_cast<Index>((real(k) + 0.5) / kSampled * real(fit.n()))]);
  for (const Vector* values : {&standardized, &leverage, &fitted, &regressor}) addExtremes(*values, rows);

  PlotData data{fit.n(), {}, names[column], fit.coefficient(column).estimate};
  for (const Index i : rows) {
    data.points.push_back({(*fit.rows())[i] + 1, fitted[i], fit.residuals()[i] * fit.unit(), leverage[i],
                           restrictedLeverage[i], standardized[i], normalQuantile(1 - (ranks[i] + 0.5) / real(fit.n())),
                           regressor[i], residuals[i] + data.slope * regressor[i]});
  }
  if (hypothesis == nullptr && !fit.isPerfect()) data.koenker = koenkerTest(fit.space(), response);
  return data;
}

}  // namespace manyreg
