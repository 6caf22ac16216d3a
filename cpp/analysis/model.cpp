#include "analysis/model.h"

#include <cmath>
#include <utility>

#include "design/base_level.h"
#include "diagnostics/kurtosis.h"
#include "fit/restrict.h"

namespace manyreg {

namespace {

std::shared_ptr<const Estimation> estimationOf(Frame& frame, const ModelSpec& spec,
                                               std::shared_ptr<const Estimation> earlier) {
  if (earlier && *earlier->fit.rows() == frame.rows) return earlier;
  earlier.reset();
  Design design = withField("model", [&] { return buildDesign(frame); });
  frame.variables.clear();
  try {
    return std::make_shared<const Estimation>(std::move(design), spec.estimator, frame.dependence);
  } catch (const InputError& error) {
    if (error.code != "too-few-rows") throw;
    const bool rowsDropped = !frame.notes.empty() && frame.notes[0].code == "rows-dropped";
    const std::string cause = (rowsDropped ? " " + frame.notes[0].message : "") + idColumnHint(frame.notes);
    throw InputError(error.code, error.what() + cause, {}, "model");
  } catch (const Unavailable& reason) {
    throw InputError("no-convergence", reason.what(), {}, "model");
  }
}

}  // namespace

Model::Model(Frame frame, const ModelSpec& spec, std::shared_ptr<const Estimation> earlier)
    : estimation(estimationOf(frame, spec, std::move(earlier))),
      fit(estimation->fit),
      dependence(std::move(frame.dependence)),
      errors(dependence, fit.nestedRank(dependence.clusters)),
      droppedRows(frame.rowsInSubset - fit.n()),
      likelyPanel(std::move(frame.likelyPanel)),
      notes(std::move(frame.notes)) {
  notes.insert(notes.end(), fit.notes().begin(), fit.notes().end());
}

void Model::requireResiduals() const {
  if (fit.isPerfect()) throw Unavailable("The fit is perfect, so there are no residuals to measure the error by.");
}

Averages Model::averages() const {
  if (!predictor) return {};
  return [this](const Expression& call) { return predictor->of(call).form; };
}

bool Model::isEndogenous(Index coefficient) const {
  const Index place = fit.kept()[coefficient] - fit.design().firstSpecial;
  return firstStage() != nullptr && place >= 0 && place < fit.design().specialCount;
}

const CentredScore& Model::centredScore() const {
  if (estimation->centred) return *estimation->centred;
  if (firstStage() == nullptr) throw Unavailable("The centred score needs a model with instruments.");
  if (!centredScore_) centredScore_.emplace(*firstStage(), errors);
  return *centredScore_;
}

Posed Question::pose() {
  const std::vector<LinearForm>& forms = restrictions.stated;
  const auto isOnEndogenous = [&](const LinearForm& form) {
    return std::all_of(form.weights.begin(), form.weights.end(),
                       [&](const auto& entry) { return model.isEndogenous(entry.first); });
  };
  const FirstStage* stage = model.firstStage();
  if (stage != nullptr && forms.size() == stage->d.size() && std::all_of(forms.begin(), forms.end(), isOnEndogenous)) {
    const Index first = model.fit.design().firstSpecial;
    fixedValues.setZero(sizeOf(forms));
    for (const auto& [pivot, row] : solveForms(forms, model.fit.solved().columnSizes))
      fixedValues[pivot - first] = -row.constant;
    Response response = stage->responseAt(fixedValues);
    if (!(response.centred.norm() < 1e60))
      throw InputError("out-of-domain", "The hypothesis’s values are too far from the data to compute.");
    if (forms.size() == 1 && forms[0].weights.begin()->second < 0)
      response = {-response.residuals, -response.tested, -response.centred};
    return {stage->hypothesis, std::move(response)};
  }
  Posed posed = restrict(model.fit, restrictions);
  std::optional<Posed> ordinary = model.estimation->isImputed() ? onTrueColumns(model.fit, posed) : std::nullopt;
  isWaldOnly = model.fit.isInstrumented() && !ordinary;
  return ordinary ? std::move(*ordinary) : std::move(posed);
}

Question::Question(const Model& model, std::string_view text) : model(model) {
  withField("hypothesis", [&] {
    const ModelNames& names = model.fit.names();
    const std::vector<HypothesisItem> items = parseHypothesis(text, names, model.averages());
    restrictions = reduceHypothesis(items, names, model.fit.coding().identification());
    for (Note& note : baseLevelNotes(items, names)) restrictions.notes.push_back(std::move(note));
    Posed posed = pose();
    hypothesis = std::move(posed.hypothesis);
    response_ = std::move(posed.response);
  });
}

double Question::fourthPowers() const {
  if (!fourthPowers_) fourthPowers_ = KurtosisEstimator::costlySum(hypothesis, &response_);
  return *fourthPowers_;
}

ErrorsSummary summarizeErrors(const Model& model) {
  const Dependence& dependence = model.dependence;
  ErrorsSummary summary{{}, model.errors.lags()};
  for (const SharedGrouping& groups : dependence.clusters) summary.by.push_back({groups->name, groups->count});
  if (dependence.lags && dependence.isPanel)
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
