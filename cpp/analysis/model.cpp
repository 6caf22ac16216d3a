#include "analysis/model.h"

#include <array>
#include <cmath>
#include <utility>

#include "design/base_level.h"
#include "fit/restrict.h"

namespace manyreg {

Model::Model(Table table, const ModelSpec& spec)
    : fit(withField("model", [&] { return buildDesign(std::move(table), spec); })),
      errors(fit.design().dependence, fit.nestedRank()) {}

void Model::requireResiduals() const {
  if (fit.isPerfect()) throw Unavailable("The fit is perfect, so there are no residuals to measure the error by.");
}

Question::Question(const Model& model, std::string_view text) : model(model) {
  withField("hypothesis", [&] {
    const ModelNames& names = model.fit.names();
    const std::vector<HypothesisItem> items = parseHypothesis(text, names);
    restrictions = reduceHypothesis(items, names, model.fit.coding().identification());
    for (Note& note : baseLevelNotes(items, names)) restrictions.notes.push_back(std::move(note));
    hypothesis = restrict(model.fit, restrictions);
  });
}

ErrorsSummary summarizeErrors(const Model& model) {
  constexpr std::array kNames{"independent", "clustered", "two-way", "newey-west", "driscoll-kraay"};
  const Dependence& dependence = model.fit.design().dependence;
  ErrorsSummary summary{kNames.at(model.errors.kind()), {}, model.errors.lags()};
  for (const SharedGrouping& groups : dependence.clusters) summary.by.push_back({groups->name, groups->count});
  if (model.errors.kind() == ErrorStructure::kDriscollKraay)
    summary.by.push_back({dependence.periods->name, dependence.periods->count});
  return summary;
}

std::vector<Coefficient> coefficientsOf(const Fit& fit) {
  const double sigma = fit.sigma();
  std::vector<Coefficient> coefficients;
  for (std::string& name : fit.coefficientNames()) {
    const Contrast contrast = fit.coefficient(sizeOf(coefficients));
    if (!std::isfinite(contrast.estimate + sigma * contrast.scale)) {
      throw InputError("out-of-domain", "The coefficient of " + name + " is too large to compute. Rescale the columns.",
                       {}, "model");
    }
    coefficients.push_back({std::move(name), contrast.estimate, sigma * contrast.scale});
  }
  return coefficients;
}

}  // namespace manyreg
