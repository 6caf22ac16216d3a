#include "expression/parsed_model.h"

#include <algorithm>

#include "common/text.h"
#include "expression/lag_call.h"

namespace manyreg {
namespace {

constexpr std::size_t kMostVariables = 1'000;
constexpr double kMostComputedCells = 100e6;

// To see whether the rows look like a panel, the first columns are read too: up to this many cells, and at least four.
constexpr int kCellsForPanelCheck = 4'000'000;

FieldExpression parsed(const std::string& field, const std::string& text, const Scope& scope) {
  return withField(field.c_str(), [&] {
    const std::vector<Token> tokens = scope.tokensOf(text);
    if (tokens.size() == 1) throw InputError("syntax", "Write an expression, such as log(x) or x > 0.");
    FieldExpression result{field, parseExpression({tokens.data(), tokens.size()})};
    scope.resolve(result.expression);
    if (isLagCall(result.expression)) readLagCall(result.expression);  // so that a bad step is blamed on this field
    return result;
  });
}

std::optional<FieldExpression> named(const char* field, const std::optional<std::string>& name, const Scope& scope) {
  if (!name) return {};
  return withField(field, [&] { return FieldExpression{field, scope.named(*name)}; });
}

void defineVariables(const std::vector<NamedExpression>& variables, Scope& scope, ParsedModel& model) {
  if (variables.size() > kMostVariables) {
    throw InputError("too-many-variables",
                     "There are " + std::to_string(variables.size()) + " new variables, and the limit is 1,000.", {},
                     "variables");
  }
  for (auto variable = variables.begin(); variable != variables.end(); ++variable) {
    const std::string field = "variables." + variable->name;
    if (variable->name.empty()) throw InputError("syntax", "Give the new variable a name.", {}, field);
    try {
      model.variables.push_back(parsed(field, variable->expression, scope));
    } catch (const InputError& error) {
      if (error.code != "unknown-column") throw;
      const std::vector<Token> tokens = tokenize(variable->expression);
      const auto culprit =
          std::find_if(tokens.begin(), tokens.end(), [&](const Token& t) { return t.span.start == error.span.start; });
      const auto later =
          std::find_if(variable, variables.end(), [&](const auto& v) { return v.name == culprit->text; });
      if (later == variables.end()) throw;
      throw InputError(error.code,
                       inQuotes(later->name) + " is not defined yet. A new variable can use only those before it.",
                       error.span, field);
    }
    scope.define(variable->name);
  }
}

using Visit = std::function<void(const Expression&)>;

// Every whole expression that the model computes.
void forEachExpression(const ParsedModel& model, const Visit& visit) {
  for (const FieldExpression& variable : model.variables) visit(variable.expression);
  for (const auto* item : {&model.subset, &model.unit, &model.time, &model.weight}) {
    if (*item) visit((*item)->expression);
  }
  visit(model.formula.response);
  for (const Expression& offset : model.formula.offsets) visit(offset);
  for (const int place : model.formula.usedVariables()) visit(model.formula.variables[place]);
  for (const auto* list : {&model.formula.effects, &model.clusters}) {
    for (const Effect& effect : *list) {
      for (const Expression& factor : effect) visit(factor);
    }
  }
}

void forEachNode(const ParsedModel& model, const Visit& visit) {
  forEachExpression(model, [&](const Expression& expression) { forEachNode(expression, visit); });
}

int depthOf(const Expression& node) {
  int depth = 0;
  for (const Expression& operand : node.operands) depth = std::max(depth, 1 + depthOf(operand));
  return depth;
}

// An expression keeps a column, or one for each step of a range of lags. On the way it holds one for each level.
void checkComputedCells(const ParsedModel& model, int rows) {
  double kept = 0;
  int deepest = 0;
  forEachExpression(model, [&](const Expression& expression) {
    if (expression.kind == Expression::kName) return;
    kept += isLagCall(expression) ? static_cast<double>(readLagCall(expression).steps.size()) : 1;
    deepest = std::max(deepest, depthOf(expression));
  });
  const double columns = kept + deepest;
  if (columns * rows <= kMostComputedCells) return;
  throw InputError("too-many-cells", counted(rows, "row") + " by " + counted(columns, "computed column") +
                                         " is past the limit of 100 million cells. Use fewer rows, variables or lags.");
}

std::vector<Effect> parseClusters(const std::vector<std::string>& texts, const Scope& scope) {
  std::vector<Effect> clusters;
  clusters.reserve(texts.size());
  for (const std::string& text : texts) clusters.push_back(parseCombination(text, scope));
  if (clusters.size() == 2 && factorNames(clusters[0]) == factorNames(clusters[1])) {
    throw InputError("bad-option", "Two-way clusters need two different columns.");
  }
  return clusters;
}

void checkErrorStructure(const ModelSpec& spec) {
  if (spec.unit && spec.unit == spec.time) {
    throw InputError("bad-option", "The panel’s unit and time must be different columns.", {}, "panel");
  }
  if (spec.errorLags && spec.unit && !spec.time) {
    throw InputError("bad-option", "Errors that are correlated over time need the panel’s time beside its unit.", {},
                     "panel.time");
  }
}

}  // namespace

ParsedModel parsePreparation(const Table& table, const ModelSpec& spec, Scope& scope) {
  ParsedModel model;
  defineVariables(spec.variables, scope, model);
  if (spec.subset && spec.subset->find_first_not_of(" \t\r\n") != std::string::npos) {
    model.subset = parsed("subset", *spec.subset, scope);
  }
  model.unit = named("panel.unit", spec.unit, scope);
  model.time = named("panel.time", spec.time, scope);
  withField("model", [&] { checkComputedCells(model, table.rows); });
  return model;
}

ParsedModel parseModel(const Table& table, const ModelSpec& spec) {
  checkErrorStructure(spec);
  Scope scope(table);
  ParsedModel model = parsePreparation(table, spec, scope);
  model.formula = withField("model", [&] { return parseFormula(spec.model, scope); });
  if (model.formula.adoptionTerm && !(model.unit && model.time)) {
    throw InputError("bad-option", "att() and event() need the panel’s unit and time.", {},
                     model.unit ? "panel.time" : "panel.unit");
  }
  model.clusters = withField("clusterBy", [&] { return parseClusters(spec.clusterBy, scope); });
  model.weight = named("weightBy", spec.weightBy, scope);
  withField("model", [&] { checkComputedCells(model, table.rows); });

  forEachNode(model, [&](const Expression& node) { model.lagsValues = model.lagsValues || isLagCall(node); });
  model.needsPanelCheck = (model.lagsValues || spec.errorLags.value_or(0) > 0) && !spec.time;
  return model;
}

std::vector<std::string> columnsNeeded(const Table& table, const ModelSpec& spec) {
  const ParsedModel model = parseModel(table, spec);
  std::vector<char> isRead(table.columns.size() + model.variables.size());
  forEachNode(model, [&](const Expression& node) {
    if (node.kind == Expression::kName) isRead[node.place] = 1;
  });
  const std::size_t checked = model.needsPanelCheck ? std::max(4, kCellsForPanelCheck / std::max(table.rows, 1)) : 0;
  std::vector<std::string> names;
  for (std::size_t place = 0; place < table.columns.size(); ++place) {
    if (isRead[place] != 0 || place < checked) names.push_back(table.columns[place].name);
  }
  return names;
}

}  // namespace manyreg
