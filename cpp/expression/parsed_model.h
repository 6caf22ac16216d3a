// A ModelSpec with all of its text parsed and all of its names found. No values are read.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "expression/formula.h"
#include "language/model_spec.h"

namespace manyreg {

// An expression with the field that its errors blame, such as "subset" or "variables.rate".
struct FieldExpression {
  std::string field;
  Expression expression;
};

struct ParsedModel {
  std::vector<FieldExpression> variables;  // their places follow those of the table's columns
  std::optional<FieldExpression> subset;
  std::optional<FieldExpression> unit;
  std::optional<FieldExpression> time;
  std::optional<FieldExpression> weight;
  std::vector<Effect> clusters;
  Formula formula;
  bool lagsValues = false;
  bool needsPanelCheck = false;  // it has lags, of values or of errors, but no time
};

// Only the new variables, the subset and the panel. The scope gains the variables.
ParsedModel parsePreparation(const Table& table, const ModelSpec& spec, Scope& scope);

ParsedModel parseModel(const Table& table, const ModelSpec& spec);

// The names of the columns whose values buildFrame needs. Reads only the table's names and its number of rows.
std::vector<std::string> columnsNeeded(const Table& table, const ModelSpec& spec);

}  // namespace manyreg
