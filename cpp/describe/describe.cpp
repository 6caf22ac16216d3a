#include "describe/describe.h"

#include <algorithm>
#include <utility>

#include "common/text.h"
#include "frame/row_filter.h"
#include "values/grouping.h"

namespace manyreg {
namespace {

constexpr int kMostGroups = 1'000;
constexpr double kMostGroupSummaries = 100'000;
constexpr double kMostCorrelatedCells = 5e8;  // pairs of columns × rows
constexpr Index kMostCorrelated = 500;

struct Request {
  ParsedModel model;
  std::vector<Expression> columns{}, by{}, scatter{};
};

Request requestOf(const Table& table, const ModelSpec& preparation, const DescribeSpec& spec) {
  Scope scope(table);
  Request request{parsePreparation(table, preparation, scope)};
  const auto named = [&](const char* field, const std::vector<std::string>& names, std::vector<Expression>& into) {
    withField(field, [&] {
      for (const std::string& name : names) into.push_back(scope.named(name));
    });
  };
  named("columns", spec.columns, request.columns);
  named("scatter", spec.scatter, request.scatter);
  if (spec.by) request.by = withField("by", [&] { return parseCombination(*spec.by, scope); });
  return request;
}

// A model refuses a column of numbers with stray text in it. A summary is how such a column is found.
NamedValues valuesOf(const Expression& name, Evaluator& evaluator) {
  if (evaluator.definitionOf(name) != nullptr) return {name.text, evaluator.evaluate(name)};
  const std::vector<NamedValues> given = evaluator.givenColumns();
  return *std::find_if(given.begin(), given.end(), [&](const NamedValues& column) { return column.name == name.text; });
}

void noteNotFinite(const NamedValues& column, const Rows& rows, std::vector<Note>& notes) {
  const Values& x = column.values;
  const Index count =
      std::count_if(rows.begin(), rows.end(), [&](int row) { return !std::isfinite(x[row]) && !isMissing(x[row]); });
  if (count == 0) return;
  notes.push_back({"not-finite", inQuotes(column.name) + " is infinite or undefined in " + counted(real(count), "row") +
                                     ", counted as missing."});
}

std::vector<GroupSummary> summarizeGroups(const std::vector<NamedValues>& columns, const Effect& by, Rows rows,
                                          Evaluator& evaluator, std::vector<Note>& notes) {
  std::vector<NamedValues> factors;
  const std::size_t all = rows.size();
  for (const Expression& factor : by) {
    const Values values = evaluator.evaluate(factor);
    rows.erase(std::remove_if(rows.begin(), rows.end(), [&](int row) { return std::isnan(values[row]); }), rows.end());
    factors.push_back({canonicalText(factor), values});
  }
  if (rows.size() < all) {
    notes.push_back({"no-group", "The groups leave out " + counted(static_cast<double>(all - rows.size()), "row") +
                                     " whose group is missing."});
  }
  if (rows.empty()) return {};
  Grouping groups = groupingOf(factors[0], rows);
  for (std::size_t at = 1; at < factors.size(); ++at) groups = combined(groups, groupingOf(factors[at], rows));
  if (groups.count > kMostGroups || groups.count * real(sizeOf(columns)) > kMostGroupSummaries) {
    throw InputError("too-many-groups", groups.name + " has " + counted(groups.count, "group") +
                                            ". The limit is 1,000, and 100,000 for groups times columns. Choose " +
                                            "another column, or make groups with cut().");
  }
  std::vector<Rows> members(groups.count);
  for (std::size_t at = 0; at < rows.size(); ++at) members[groups.codes[at]].push_back(rows[at]);
  std::vector<GroupSummary> summaries(groups.count);
  for (int group = 0; group < groups.count; ++group) {
    summaries[group].label = groups.label(group);
    summaries[group].rows = static_cast<int>(members[group].size());
    for (const NamedValues& column : columns)
      summaries[group].columns.push_back(summarizeColumn(column, members[group]));
  }
  return summaries;
}

std::vector<double> correlate(const std::vector<NamedValues>& columns, const Rows& rows, std::vector<Note>& notes) {
  std::vector<const Values*> numbers;
  for (const NamedValues& column : columns) {
    if (!column.values.namesGroups()) numbers.push_back(&column.values);
  }
  const Index count = sizeOf(numbers);
  if (count > kMostCorrelated || square(real(count)) / 2 * real(sizeOf(rows)) > kMostCorrelatedCells) {
    notes.push_back({"no-correlations",
                     "The correlations are left out: their limit is 500 columns, and 500 million for pairs times rows. "
                     "Name fewer columns."});
    return {};
  }
  std::vector<double> matrix(count * count);
  for (Index i = 0; i < count; ++i) {
    for (Index j = 0; j <= i; ++j) {
      matrix[i * count + j] = matrix[j * count + i] =
          lineOf(*numbers[i], *numbers[j], rows).correlation.value_or(kNotANumber);
    }
  }
  return matrix;
}

}  // namespace

Description describe(Table table, const ModelSpec& preparation, const DescribeSpec& spec) {
  const Request request = requestOf(table, preparation, spec);
  if (table.rows == 0) throw InputError("no-rows", "The data has no rows.");
  Evaluator evaluator(std::move(table), request.model);
  Description result;
  const Rows rows = RowFilter(request.model.subset, evaluator, result.notes).rows("");
  result.rows = static_cast<int>(rows.size());
  std::vector<NamedValues> columns;
  for (const Expression& name : request.columns) {
    columns.push_back(valuesOf(name, evaluator));
    noteNotFinite(columns.back(), rows, result.notes);
    result.columns.push_back(summarizeColumn(columns.back(), rows));
  }
  if (spec.by)
    withField("by", [&] { result.groups = summarizeGroups(columns, request.by, rows, evaluator, result.notes); });
  if (spec.correlations) result.correlations = correlate(columns, rows, result.notes);
  if (request.scatter.size() == 2) {
    const auto axis = [&](int at) {
      return asNumbers(valuesOf(request.scatter[at], evaluator).values, request.scatter[at]);
    };
    withField("scatter", [&] { result.scatter = scatterOf(axis(0), axis(1), rows); });
  }
  return result;
}

std::vector<std::string> columnsDescribed(const Table& table, const ModelSpec& preparation, const DescribeSpec& spec) {
  const Request request = requestOf(table, preparation, spec);
  const ParsedModel& model = request.model;
  std::vector<std::string> names;
  const auto add = [&](const Expression& expression) {
    for (std::string& name : columnsRead(expression)) names.push_back(std::move(name));
  };
  for (const FieldExpression& variable : model.variables) add(variable.expression);
  for (const auto* item : {&model.subset, &model.unit, &model.time}) {
    if (*item) add((*item)->expression);
  }
  for (const auto* list : {&request.columns, &request.by, &request.scatter})
    std::for_each(list->begin(), list->end(), add);
  return names;
}

}  // namespace manyreg
