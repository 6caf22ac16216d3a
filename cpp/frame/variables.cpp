#include "frame/variables.h"

#include <algorithm>
#include <utility>

#include "common/text.h"
#include "expression/builtins.h"
#include "expression/lag_call.h"
#include "expression/special_terms.h"
#include "frame/adoption.h"
#include "frame/faults.h"
#include "numeric/orthonormal.h"
#include "values/grouping.h"
#include "values/labels.h"

namespace manyreg {
namespace {

// Orthonormal polynomials with positive leading coefficients, as R's poly() gives.
Matrix orthonormalPowers(Vector x, int degree) {
  x /= x.cwiseAbs().maxCoeff();
  x.array() -= x.mean();
  Matrix basis(x.size(), degree + 1);
  basis.col(0).setConstant(1 / std::sqrt(real(x.size())));
  for (int k = 1; k <= degree; ++k) {
    basis.col(k) = x.cwiseProduct(basis.col(k - 1));
    projectOut(basis.leftCols(k), basis.col(k));
    basis.col(k).normalize();
  }
  return basis.rightCols(degree);
}

Matrix plainPowers(const Vector& x, int degree) {
  Matrix powers(x.size(), degree);
  powers.col(0) = x;
  for (int k = 1; k < degree; ++k) powers.col(k) = x.cwiseProduct(powers.col(k - 1));
  return powers;
}

Matrix polynomial(const Expression& call, const Values& values, const Rows& rows, int degree, bool isRaw) {
  const std::size_t distinct = levelsOf(values, rows).cells.size();
  if (static_cast<std::size_t>(degree) >= distinct) {
    wrongUse(call, "The degree must be below the number of distinct values, " + std::to_string(distinct) + ".");
  }
  Vector x(rows.size());
  gatherCells(values, rows, x.data());
  Matrix powers = isRaw ? plainPowers(x, degree) : orthonormalPowers(std::move(x), degree);
  if (powers.allFinite()) return powers;
  throw InputError("out-of-domain", canonicalText(call) + " is too large to compute. Rescale its column.", call.span);
}

void makeFactor(Variable& variable, const Values& values, const Rows& rows, Span span) {
  Levels levels = levelsOf(values, rows);
  variable.levels = levelNames(values, levels);
  variable.codes = std::move(levels.codes);
  if (!values.base) return;
  variable.hasChosenBase = true;
  const auto base = std::find(levels.cells.begin(), levels.cells.end(), *values.base);
  variable.base = static_cast<int>(base - levels.cells.begin());
  if (base != levels.cells.end()) return;
  throw InputError("unknown-label",
                   "No row in use has " + inQuotes(levelNamer(values, {*values.base})(0)) + ", the base level of " +
                       variable.name + ". Choose one of " + listText(variable.levels) + ".",
                   span);
}

}  // namespace

ComputedVariable::ComputedVariable(const Expression& expression, Evaluator& evaluator) : expression_(&expression) {
  if (expression.calls("poly")) {
    const Call call = matchCall(expression);
    const double degree = evaluator.constant(call.find("degree"), 0);
    if (degree < 1 || degree > 1e7 || degree != std::floor(degree)) call.refuse();
    degree_ = static_cast<int>(degree);
    isRaw_ = evaluator.constant(call.find("raw"), 0) != 0;
    inputs_ = {evaluator.numbers(call.x())};
  } else if (isAdoption(expression)) {
    inputs_ = {adoptionValues(expression, evaluator)};
  } else if (isLagCall(expression) && readLagCall(expression).isRange) {
    steps_ = readLagCall(expression).steps;
    inputs_ = evaluateLags(evaluator, expression);
  } else {
    inputs_ = {evaluator.evaluate(expression)};
  }
}

int ComputedVariable::width() const {
  return inputs_[0].namesGroups() ? 0 : std::max(degree_, static_cast<int>(inputs_.size()));
}

void ComputedVariable::checkFinite(const Rows& rows, Evaluator& evaluator) const {
  if (steps_.empty()) {
    manyreg::checkFinite(inputs_[0], degree_ > 0 ? matchCall(*expression_).x() : *expression_, rows, evaluator);
  }
  for (std::size_t at = 0; at < steps_.size(); ++at) {
    if (firstNonFinite(inputs_[at], rows))
      manyreg::checkFinite(inputs_[at], withOneStep(*expression_, steps_[at]), rows, evaluator);
  }
}

Variable ComputedVariable::takeOn(const Rows& rows) {
  Variable variable;
  variable.name = isAdoption(*expression_) ? adoptionName(*expression_) : canonicalText(*expression_);
  if (inputs_[0].namesGroups()) {
    makeFactor(variable, inputs_[0], rows, expression_->span);
  } else if (degree_ > 0) {
    variable.values = polynomial(*expression_, inputs_[0], rows, degree_, isRaw_);
    for (int k = 1; k <= degree_; ++k) variable.levels.push_back(std::to_string(k));
  } else {
    variable.values.resize(static_cast<Index>(rows.size()), width());
    for (int column = 0; column < width(); ++column)
      gatherCells(inputs_[column], rows, variable.values.col(column).data());
    for (const int step : steps_) variable.levels.push_back(std::to_string(step));
  }
  inputs_.clear();
  return variable;
}

}  // namespace manyreg
