#include "analysis/summary.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "inference/interval.h"
#include "inference/leave_out.h"
#include "numeric/triangular.h"

namespace manyreg {
namespace {

// The standard errors are σ̂ times the lengths of the rows of R⁻¹, found with R's columns scaled.
std::vector<Coefficient> coefficientsOf(const Fit& fit, const std::vector<std::string>& names) {
  const Vector sizes = fit.triangle.diagonal();
  const Vector lengths = rowSquares(invertTriangle(fit.triangle * sizes.cwiseInverse().asDiagonal())).cwiseSqrt();
  const double sigma = classicalError(fit.basis, fit.response) * fit.unit;
  std::vector<Coefficient> coefficients;
  for (Index j = 0; j < sizes.size(); ++j) {
    coefficients.push_back({names[j], fit.estimates[j], sigma / sizes[j] * lengths[j]});
    if (std::isfinite(coefficients.back().estimate + coefficients.back().standardError)) continue;
    throw InputError("out-of-domain",
                     "The coefficient of " + names[j] + " is too large to compute. Rescale the columns.", {}, "model");
  }
  return coefficients;
}

}  // namespace

Analysis analyzeModel(Table table, const ModelSpec& spec, std::string_view hypothesis) {
  Design design = withField("model", [&] { return buildDesign(table, spec); });
  table.columns.clear();
  const int rowsInSubset = design.rowsInSubset;
  FittedModel model = fitModel(std::move(design), hypothesis);
  const Fit& fit = model.fit;
  const std::vector<std::string> names = fit.coefficientNames();

  Summary summary;
  summary.n = fit.basis.n();
  summary.m = fit.basis.m();
  summary.r = fit.basis.r;
  for (const LinearForm& form : model.restrictions) {
    summary.restrictions.push_back(equationText(form, names));
    RestrictionRow& row = summary.restrictionMatrix.emplace_back();
    for (const auto& [place, weight] : form.weights) row.terms.push_back({names[place], weight});
    row.value = 0 - form.constant;
  }
  summary.coefficients = coefficientsOf(fit, names);
  summary.droppedRows = rowsInSubset - summary.n;
  summary.droppedColumns = fit.droppedNames();
  summary.diagnostics = diagnose(model);
  summary.notes = model.notes;
  summary.canLeaveOut = !leaveOutObstacle(fit.basis);
  return {std::move(model.fit), std::move(summary)};
}

}  // namespace manyreg
