// Computes expressions on all the rows of a table, as R would.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "expression/parsed_model.h"
#include "values/panel.h"
#include "values/values.h"

namespace manyreg {

class Evaluator {
 public:
  // Takes the table's cells, and computes the model's new variables. The model must outlive it.
  Evaluator(Table table, const ParsedModel& model);

  Values evaluate(const Expression& node);
  Values evaluate(const FieldExpression& source);

  // The same, where only numbers will do (see asNumbers), and where only a condition will.
  Values numbers(const Expression& node);
  Values condition(const Expression& node);

  // An argument that is the same for every row; `otherwise` if it is null.
  Values constant(const Expression& node);
  double constant(const Expression* node, double otherwise);

  // The items of c(…) or of a range such as 1:4, or a single constant.
  std::vector<Values> list(const Expression& node);

  // From here on, this very node has these values.
  void pin(const Expression& node, Values values) { pinned_[&node] = std::move(values); }

  // The panel's columns, where they are stated.
  std::optional<NamedValues> unit() { return panelColumn(model_.unit); }
  std::optional<NamedValues> time() { return panelColumn(model_.time); }

  // Built when a lag first needs it.
  const Panel& panel();
  [[nodiscard]] const Panel* panelIfBuilt() const { return panel_ ? &*panel_ : nullptr; }

  // The definition behind a name; null for a column of the table.
  [[nodiscard]] const FieldExpression* definitionOf(const Expression& name) const;

  // The table's columns whose values were given.
  [[nodiscard]] std::vector<NamedValues> givenColumns() const;

  [[nodiscard]] int rows() const { return table_.rows; }

 private:
  Values compute(const Expression& node);
  [[nodiscard]] Values valuesOf(const Expression& name) const;
  std::optional<NamedValues> panelColumn(const std::optional<FieldExpression>& source);
  void appendItems(const Expression& node, std::vector<Values>& items);
  void spend(double cells, Span span);

  Table table_;
  const ParsedModel& model_;
  std::vector<Values> named_;  // by place in the Scope
  std::map<const Expression*, Values> pinned_;
  std::optional<Panel> panel_;
  double cellsComputed_ = 0;
};

// Throws unless the values of `node` are numbers or a condition.
void checkNumeric(const Values& values, const Expression& node);

// The same, but it gives the values back, and dates that are text become counts from 1960.
Values asNumbers(const Values& values, const Expression& node);

}  // namespace manyreg
