#include "analysis/summary.h"

namespace manyreg {

Summary summarize(const Question& question) {
  const Fit& fit = question.model.fit;
  const std::vector<std::string> names = fit.coefficientNames();
  Summary summary;
  summary.n = fit.n();
  summary.m = question.hypothesis.m();
  summary.form = question.isWaldOnly               ? "wald"
                 : question.fixedValues.size() > 0 ? "anderson-rubin"
                 : fit.isInstrumented()            ? "imputation"
                                                   : "least-squares";
  if (question.restrictions.stated.size() == 1) summary.leftSide = fit.contrast(question.leftSide()).estimate;
  summary.r = question.hypothesis.r();
  const std::vector<std::string>& wordings = question.restrictions.wordings;
  for (const LinearForm& form : question.restrictions.stated) {
    const std::size_t at = summary.restrictions.size();
    const bool isWorded = at < wordings.size() && !wordings[at].empty();
    summary.restrictions.push_back(isWorded ? wordings[at] : equationText(form, names));
    RestrictionRow& row = summary.restrictionMatrix.emplace_back();
    for (const auto& [place, weight] : form.weights) row.terms.push_back({names[place], weight});
    row.value = 0 - form.constant;
  }
  summary.coefficients = coefficientsOf(fit);
  summary.droppedRows = question.model.droppedRows;
  summary.droppedColumns = fit.droppedNames();
  summary.errors = summarizeErrors(question.model);
  summary.diagnostics = diagnose(question);
  summary.notes = question.model.notes;
  summary.notes.insert(summary.notes.end(), question.restrictions.notes.begin(), question.restrictions.notes.end());
  return summary;
}

}  // namespace manyreg
