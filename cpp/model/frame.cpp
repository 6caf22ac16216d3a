#include "model/frame.h"

#include <algorithm>
#include <set>

#include "common/text.h"
#include "model/limits.h"

namespace manyreg {
namespace {

Expression columnExpression(const std::string& name) { return {Expression::kName, name, 0, 0, {}, {}}; }

std::set<int> usedVariables(const Formula& formula) {
  std::set<int> used;
  for (const Term& term : formula.terms) used.insert(term.begin(), term.end());
  return used;
}

Rows completeRows(const Table& table, const ModelSpec& spec, Frame& frame) {
  std::vector<char> complete(table.rows, 1);
  std::vector<std::string> causes;
  std::ptrdiff_t left = table.rows;
  const auto mark = [&](const Expression& expression) {
    markMissing(expression, table, complete);
    const std::ptrdiff_t now = std::count(complete.begin(), complete.end(), 1);
    if (now < left) causes.push_back(canonicalText(expression));
    left = now;
  };
  mark(frame.formula.response);
  for (const int variable : usedVariables(frame.formula)) mark(frame.formula.variables[variable]);
  for (const std::string& name : spec.clusterBy) withField("clusterBy", [&] { mark(columnExpression(name)); });
  if (spec.weightBy) withField("weightBy", [&] { mark(columnExpression(*spec.weightBy)); });

  if (left == 0) {
    throw InputError("no-rows", causes.empty() ? "The data has no rows."
                                               : "No rows are left: each has a missing value in " + listText(causes) +
                                                     ". Leave out the emptiest of these.");
  }
  if (left < table.rows) {
    frame.notes.push_back({"rows-dropped", "Dropped " + counted(real(table.rows - left), "row") + " of " +
                                               countText(table.rows) + " for missing values in " + listText(causes) +
                                               "."});
  }
  Rows rows;
  rows.reserve(left);
  for (int row = 0; row < table.rows; ++row) {
    if (complete[row] != 0) rows.push_back(row);
  }
  return rows;
}

void applyWeights(const Table& table, const std::string& column, Frame& frame) {
  const Expression name = columnExpression(column);
  const Vector weights = evaluateNumbers(name, table, frame.rows);
  Rows kept;
  for (Index i = 0; i < weights.size(); ++i) {
    if (weights[i] < 0) {
      throw InputError("negative-weight", "The weight " + inQuotes(column) + " is negative, " + numberText(weights[i]) +
                                              ", in row " + countText(frame.rows[i] + 1) +
                                              ". Weights must be zero or more.");
    }
    if (weights[i] > 0) kept.push_back(frame.rows[i]);
  }
  if (kept.empty()) throw InputError("no-rows", "No rows are left: every weight in " + inQuotes(column) + " is zero.");
  if (kept.size() < frame.rows.size()) {
    const auto dropped = static_cast<double>(frame.rows.size() - kept.size());
    frame.notes.push_back({"zero-weights", "Dropped " + counted(dropped, "row") + " with a weight of zero."});
  }
  frame.rows = kept;
  frame.weights = evaluateNumbers(name, table, frame.rows);
}

void remarkOnFactor(const Variable& factor, std::vector<Note>& notes) {
  std::vector<int> sizes(factor.levels.size());
  for (const int code : factor.codes) ++sizes[code];
  std::vector<std::string> lone;
  for (std::size_t level = 0; level < sizes.size(); ++level) {
    if (sizes[level] == 1) lone.push_back(inQuotes(factor.levels[level]));
  }
  if (2 * lone.size() > factor.codes.size()) {
    notes.push_back({"id-as-factor", factor.name + " looks like an ID: it has " +
                                         counted(real(static_cast<Index>(sizes.size())), "value") + " in " +
                                         counted(static_cast<double>(factor.codes.size()), "row") +
                                         ", and each value takes a coefficient. Leave it out with - " + factor.name +
                                         "."});
  } else if (!lone.empty()) {
    notes.push_back({"one-row-groups", factor.name + " has only one row in " + listText(lone) +
                                           ". Such a row is fitted exactly, and says nothing about the other terms."});
  }
}

}  // namespace

Frame buildFrame(Table table, const ModelSpec& spec) {
  Frame frame;
  frame.formula = parseFormula(spec.model, table);
  frame.notes = frame.formula.notes;
  frame.rows = completeRows(table, spec, frame);
  if (spec.weightBy) withField("weightBy", [&] { applyWeights(table, *spec.weightBy, frame); });
  for (const std::string& name : spec.clusterBy) {
    const Variable groups = evaluateFactor(columnExpression(name), table, frame.rows);
    frame.clusters.push_back({name, groups.codes, static_cast<int>(groups.levels.size()),
                              [levels = groups.levels](int code) { return levels[code]; }});
  }
  frame.response = evaluateNumbers(frame.formula.response, table, frame.rows);

  const auto rows = static_cast<double>(frame.rows.size());
  const std::set<int> used = usedVariables(frame.formula);
  checkSize(rows, static_cast<double>(std::max(used.size(), frame.formula.terms.size())));
  frame.variables.resize(frame.formula.variables.size());
  Index columns = 0;
  for (const int place : used) {
    Variable& variable = frame.variables[place] = evaluateVariable(frame.formula.variables[place], table, frame.rows);
    if (variable.isFactor()) remarkOnFactor(variable, frame.notes);
    checkSize(rows, real(columns += variable.values.cols()));
  }
  return frame;
}

}  // namespace manyreg
