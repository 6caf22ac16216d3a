#include "expression/evaluator.h"

#include <algorithm>
#include <utility>

#include "common/text.h"
#include "expression/builtins.h"
#include "values/date_column.h"

namespace manyreg {
namespace {

constexpr double kMostOperations = 2e9;
constexpr double kMostListItems = 100'000;
constexpr double kCellsPerNode = 1000;  // an operator, or an item of a list, costs about as much as this many cells

Values constantNamed(const std::string& name) {
  if (name == "Inf") return constantValue(kInfinity);
  return constantValue(name == "NA" ? kNotANumber : name == "TRUE" ? 1 : 0, Values::kCondition);
}

[[noreturn]] void refuseStrays(const Column& column, Span span) {
  std::vector<std::string> cells;
  for (const StrayCell& cell : column.strays) cells.push_back(inQuotes(cell.text) + " in row " + countText(cell.row));
  throw InputError("stray-cells",
                   "The column " + inQuotes(column.name) + " holds numbers, but for " +
                       counted(column.strayCount, "cell") + ": " + listText(cells) +
                       ". Correct or empty those cells, or read the column as text.",
                   span);
}

// The last level: of "no" and "yes", it is "yes" that counts as 1.
const std::string& exampleLabel(const Values& text) {
  return *std::max_element(text.labels->begin(), text.labels->end());
}

}  // namespace

void checkNumeric(const Values& values, const Expression& node) {
  if (!values.namesGroups()) return;
  const std::string text = canonicalText(node);
  std::string problem = text + " is a factor. Use the numbers that it was made from.";
  if (node.kind == Expression::kText) {
    problem = text + " is text. Write a column’s name without quotes.";
  } else if (!values.isFactor && DateColumn(values, DateColumn::kEvident).areDates()) {
    problem = text + " holds dates. Compare it with a date in quotation marks, or write year(" + text +
              ") or as.numeric(" + text + ").";
  } else if (!values.isFactor && !values.labels->empty()) {
    const std::string& example = exampleLabel(values);
    problem = (node.kind == Expression::kName ? "the column " + inQuotes(node.text) : text) + " holds text such as " +
              inQuotes(example) + ". For 0 or 1, write I(" + text + " == " + writtenText(example) +
              "). If it should hold numbers, check how the file was read.";
  }
  throw InputError("not-numeric", "Numbers are needed here, but " + problem, node.span);
}

Values asNumbers(const Values& values, const Expression& node) {
  if (values.kind == Values::kText && !values.isFactor && !values.isConstant) {
    const DateColumn dates(values, DateColumn::kEvident);
    const auto same = [](const Values& counts) { return counts; };
    if (dates.areDates()) return dates.agreed(canonicalText(node), node.span, DateColumn::kAsWritten, same);
  }
  checkNumeric(values, node);
  return values;
}

Evaluator::Evaluator(Table table, const ParsedModel& model) : table_(std::move(table)), model_(model) {
  for (Column& column : table_.columns) named_.push_back(columnValues(column));
  for (const FieldExpression& variable : model.variables) named_.push_back(evaluate(variable));
}

Values Evaluator::evaluate(const FieldExpression& source) {
  return withField(source.field.c_str(), [&] { return evaluate(source.expression); });
}

Values Evaluator::evaluate(const Expression& node) {
  if (const auto found = pinned_.find(&node); found != pinned_.end()) return found->second;
  Values values = node.kind == Expression::kName ? valuesOf(node) : compute(node);
  spend(real(values.size()) + kCellsPerNode, node.span);
  return values;
}

Values Evaluator::compute(const Expression& node) {
  switch (node.kind) {
    case Expression::kNumber:
      return constantValue(node.number);
    case Expression::kText:
      return constantText(node.text);
    case Expression::kConstant:
      return constantNamed(node.text);
    case Expression::kBrackets:
      return evaluate(node.operands[0]);
    case Expression::kCall: {
      const Call call = matchCall(node);
      return call.function.evaluate(*this, call);
    }
    case Expression::kNot:
    case Expression::kAnd:
    case Expression::kOr:
      return evaluateLogic(*this, node);
    case Expression::kComparison:
      return evaluateComparison(*this, node);
    case Expression::kDot:
      wrongUse(node,
               "A dot stands for the other columns only among a model’s terms. For a missing value, write is.na(x).");
    case Expression::kInteraction:
      wrongUse(node, "To multiply, write *. A range goes after %in%, or in lag(): year %in% 1990:1995.");
    default:
      return isCondition(node) ? evaluateMembership(*this, node) : evaluateArithmetic(*this, node);
  }
}

Values Evaluator::valuesOf(const Expression& name) const {
  if (definitionOf(name) != nullptr) return named_[name.place];
  const Column& column = table_.columns[name.place];
  if (column.strayCount > 0) refuseStrays(column, name.span);
  if (named_[name.place].size() != rows()) throw std::logic_error("a column came without its values");
  return named_[name.place];
}

Values Evaluator::numbers(const Expression& node) { return asNumbers(evaluate(node), node); }

// Numbers count as true unless they are zero. But `year == 1988 | 1989` is a slip, and R would call it always true.
Values Evaluator::condition(const Expression& node) {
  Values values = evaluate(node);
  const bool isStrayNumber = values.isConstant && values[0] != 0 && values[0] != 1 && !std::isnan(values[0]);
  if (!values.namesGroups() && !isStrayNumber) return values;
  const std::string text = canonicalText(node);
  const bool hasExample = values.kind == Values::kText && !values.labels->empty();
  throw InputError("not-a-condition",
                   text + " is not a condition. " +
                       (values.isConstant ? "To allow several values, write x %in% c(…, " + text + ")."
                                          : "Compare it with a value: " + text +
                                                " == " + (hasExample ? writtenText(exampleLabel(values)) : "1") + "."),
                   node.span);
}

Values Evaluator::constant(const Expression& node) {
  Values value = numbers(node);
  if (!value.isConstant || std::isnan(value[0])) wrongUse(node, "One value is needed here, the same for every row.");
  return value;
}

double Evaluator::constant(const Expression* node, double otherwise) {
  return node == nullptr ? otherwise : constant(*node)[0];
}

void Evaluator::appendItems(const Expression& node, std::vector<Values>& items) {
  if (node.calls("c") || node.kind == Expression::kBrackets) {
    for (const Expression& item : node.operands) appendItems(item, items);
  } else if (node.calls("quantile") && matchCall(node).find("by") == nullptr) {
    for (const Values& quantile : evaluateQuantiles(*this, matchCall(node))) items.push_back(quantile);
  } else if (node.kind == Expression::kInteraction && node.operands.size() == 2) {
    const double from = constant(&node.operands.front(), 0);
    const double to = constant(&node.operands.back(), 0);
    const double count = std::floor(std::abs(to - from)) + 1;
    if (!(static_cast<double>(items.size()) + count <= kMostListItems)) {
      wrongUse(node, "A list can have at most 100,000 values. Write x >= low & x <= high.");
    }
    spend(count * kCellsPerNode, node.span);
    for (int step = 0; step < count; ++step) items.push_back(constantValue(to < from ? from - step : from + step));
  } else {
    items.push_back(evaluate(node));
    if (!items.back().isConstant)
      wrongUse(node, R"(A list holds fixed values, such as c(1, 2) or c("a", "b"), and no columns.)");
  }
}

std::vector<Values> Evaluator::list(const Expression& node) {
  std::vector<Values> items;
  appendItems(node, items);
  return items;
}

void Evaluator::spend(double cells, Span span) {
  cellsComputed_ += cells;
  if (cellsComputed_ <= kMostOperations) return;
  throw InputError("too-much-arithmetic",
                   "The expressions are past the limit of 2 billion operations. Use fewer rows or shorter expressions.",
                   span);
}

std::optional<NamedValues> Evaluator::panelColumn(const std::optional<FieldExpression>& source) {
  if (!source) return {};
  const std::string& name = source->expression.text;
  if (static_cast<std::size_t>(source->expression.place) >= named_.size()) {
    throw InputError("bad-option",
                     "The panel uses " + inQuotes(name) + ", so define it before any variable that has a lag.", {},
                     source->field);
  }
  return NamedValues{writtenName(name), evaluate(*source)};
}

const Panel& Evaluator::panel() {
  if (!panel_) panel_.emplace(panelColumn(model_.unit), panelColumn(model_.time), rows());
  return *panel_;
}

const FieldExpression* Evaluator::definitionOf(const Expression& name) const {
  const int variable = name.place - static_cast<int>(table_.columns.size());
  return variable < 0 ? nullptr : &model_.variables[variable];
}

std::vector<NamedValues> Evaluator::givenColumns() const {
  std::vector<NamedValues> columns;
  for (std::size_t place = 0; place < table_.columns.size(); ++place) {
    if (named_[place].size() == rows()) columns.push_back({table_.columns[place].name, named_[place]});
  }
  return columns;
}

}  // namespace manyreg
