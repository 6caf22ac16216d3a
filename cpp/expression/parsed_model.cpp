#include "expression/parsed_model.h"

#include <algorithm>

#include "common/text.h"
#include "expression/lag_call.h"

namespace manyreg {
namespace {

constexpr std::size_t kMostVariables = 1'000;

// To see whether the rows look like a panel, the first columns are read too: up to this many cells, and at least four.
constexpr int kCellsForPanelCheck = 4'000'000;

FieldExpression parsed(const std::string& field, const std::string& text, const Scope& scope) {
  return withField(field.c_str(), [&] {
    const std::vector<Token> tokens = scope.tokensOf(text);
    if (tokens.size() == 1) throw InputError("syntax", "Write an expression, such as log(x) or x > 0.");
    FieldExpression result{field, parseExpression({tokens.data(), tokens.size()})};
    scope.resolve(result.expression);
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

void forEachNode(const ParsedModel& model, const std::function<void(const Expression&)>& visit) {
  for (const auto* list : {&model.variables, &model.clusters}) {
    for (const FieldExpression& item : *list) forEachNode(item.expression, visit);
  }
  for (const auto* item : {&model.subset, &model.unit, &model.time, &model.weight}) {
    if (*item) forEachNode((*item)->expression, visit);
  }
  forEachNode(model.formula.response, visit);
  for (const int place : model.formula.usedVariables()) forEachNode(model.formula.variables[place], visit);
  for (const Effect& effect : model.formula.effects) {
    for (const Expression& factor : effect) forEachNode(factor, visit);
  }
}

void checkErrorStructure(const ModelSpec& spec) {
  if (spec.clusterBy.size() == 2 && spec.clusterBy[0] == spec.clusterBy[1]) {
    throw InputError("bad-option", "Two-way clusters need two different columns.", {}, "clusterBy");
  }
  if (spec.unit && spec.unit == spec.time) {
    throw InputError("bad-option", "The panel’s unit and time must be different columns.", {}, "panel");
  }
  if (spec.errorLags && spec.unit && !spec.time) {
    throw InputError("bad-option", "Errors that are correlated over time need the panel’s time beside its unit.", {},
                     "panel.time");
  }
}

}  // namespace

ParsedModel parseModel(const Table& table, const ModelSpec& spec) {
  checkErrorStructure(spec);
  Scope scope(table);
  ParsedModel model;
  defineVariables(spec.variables, scope, model);
  if (spec.subset && spec.subset->find_first_not_of(" \t\r\n") != std::string::npos) {
    model.subset = parsed("subset", *spec.subset, scope);
  }
  model.formula = withField("model", [&] { return parseFormula(spec.model, scope); });
  model.unit = named("panel.unit", spec.unit, scope);
  model.time = named("panel.time", spec.time, scope);
  for (const std::string& name : spec.clusterBy) model.clusters.push_back(*named("clusterBy", name, scope));
  model.weight = named("weightBy", spec.weightBy, scope);

  bool hasLags = spec.errorLags.value_or(0) > 0;
  forEachNode(model, [&](const Expression& node) { hasLags = hasLags || isLagCall(node); });
  model.needsPanelCheck = hasLags && !spec.unit && !spec.time;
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
