#include "model/variables.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numeric>
#include <string_view>

#include "common/text.h"
#include "model/formula.h"
#include "model/limits.h"
#include "numeric/orthonormal.h"

namespace manyreg {
namespace {

struct Function {
  std::string_view name;
  double (*apply)(double);
  const char* needs;
};

constexpr std::array<Function, 7> kFunctions{{
    {"I", [](double x) { return x; }, ""},
    {"log", [](double x) { return std::log(x); }, "positive values"},
    {"log2", [](double x) { return std::log2(x); }, "positive values"},
    {"log10", [](double x) { return std::log10(x); }, "positive values"},
    {"exp", [](double x) { return std::exp(x); }, "values below 709"},
    {"sqrt", [](double x) { return std::sqrt(x); }, "values of zero or more"},
    {"abs", [](double x) { return std::abs(x); }, ""},
}};

bool calls(const Expression& node, std::string_view name) {
  return node.kind == Expression::kCall && node.text == name;
}

[[noreturn]] void wrongUse(const Expression& node, const std::string& usage) {
  throw InputError("bad-argument", inQuotes(canonicalText(node)) + " cannot be used. " + usage, node.span);
}

int wholeArgument(const Expression& call, const std::string& usage) {
  if (call.operands.size() != 2) wrongUse(call, usage);
  const Expression& argument = call.operands[1];
  const bool negative = argument.kind == Expression::kSigned && argument.text == "-";
  const Expression& size = negative ? argument.operands[0] : argument;
  if (size.kind != Expression::kNumber || size.number != std::floor(size.number) || size.number > 1e7) {
    wrongUse(call, usage);
  }
  return static_cast<int>(negative ? -size.number : size.number);
}

int lagOf(const Expression& call) {
  return call.operands.size() == 1 ? 1 : wholeArgument(call, "Write lag(x, k), with a whole number of rows k.");
}

Rows lagged(Rows rows, int lag) {
  for (int& row : rows) row -= lag;
  return rows;
}

const Column& usableColumn(const Expression& name, const Table& table) {
  const Column& column = findColumn(table, name.text, name.span);
  if (column.strayCount == 0) return column;
  std::vector<std::string> cells;
  for (const StrayCell& cell : column.strays) cells.push_back(inQuotes(cell.text) + " in row " + countText(cell.row));
  throw InputError("stray-cells",
                   "The column " + inQuotes(column.name) + " holds numbers, but for " +
                       counted(column.strayCount, "cell") + ": " + listText(cells) +
                       ". Correct or empty those cells, or read the column as text.",
                   name.span);
}

void markMissingAt(const Expression& node, const Table& table, int lag, std::vector<char>& complete) {
  if (node.kind == Expression::kName) {
    const Vector& values = usableColumn(node, table).values;
    for (int row = 0; row < table.rows; ++row) {
      const int source = row - lag;
      if (source < 0 || source >= values.size() || std::isnan(values[source])) complete[row] = 0;
    }
  }
  const int further = calls(node, "lag") ? lagOf(node) : 0;
  for (const Expression& operand : node.operands) markMissingAt(operand, table, lag + further, complete);
}

// The text column under any lags and brackets, with `rows` moved to match; or null.
const Column* textColumn(const Expression& node, const Table& table, Rows& rows) {
  if (node.kind == Expression::kName) {
    const Column& column = findColumn(table, node.text, node.span);
    return column.isText ? &column : nullptr;
  }
  if (!calls(node, "lag")) return nullptr;
  const Column* column = textColumn(node.operands[0], table, rows);
  if (column != nullptr) rows = lagged(rows, lagOf(node));
  return column;
}

Vector gather(const Vector& values, const Rows& rows) {
  Vector picked(rows.size());
  for (Index i = 0; i < picked.size(); ++i) picked[i] = values[rows[i]];
  return picked;
}

Vector columnNumbers(const Expression& name, const Table& table, const Rows& rows) {
  const Column& column = usableColumn(name, table);
  if (!column.isText) return gather(column.values, rows);
  const std::string& example = column.labels[static_cast<std::size_t>(column.values[rows[0]])];
  throw InputError("not-numeric",
                   "Numbers are needed here, but the column " + inQuotes(column.name) + " holds text such as " +
                       inQuotes(example) + ". Pick another column, or check how the file was read.",
                   name.span);
}

Vector applyFunction(const Expression& call, const Table& table, const Rows& rows) {
  if (call.text == "lag") return evaluateNumbers(call.operands[0], table, lagged(rows, lagOf(call)));
  if (call.text == "factor" || call.text == "poly") wrongUse(call, "It does not give one column of numbers.");
  const auto* function =
      std::find_if(kFunctions.begin(), kFunctions.end(), [&](const Function& f) { return f.name == call.text; });
  if (function == kFunctions.end()) {
    throw InputError("unknown-function",
                     "There is no function " + inQuotes(call.text) +
                         ". Use log, log2, log10, exp, sqrt, abs, I, factor, poly or lag; or, if this is a column’s "
                         "name, put backticks (`) around it.",
                     call.span);
  }
  if (call.operands.size() != 1) wrongUse(call, call.text + "() takes one argument.");
  Vector values = evaluateNumbers(call.operands[0], table, rows);
  for (Index i = 0; i < values.size(); ++i) {
    const double result = function->apply(values[i]);
    if (!std::isfinite(result)) {
      throw InputError("out-of-domain",
                       canonicalText(call) + " needs " + function->needs + ", but " + canonicalText(call.operands[0]) +
                           " is " + numberText(values[i]) + " in row " + countText(rows[i] + 1) +
                           ". Remove such rows, or use another transform.",
                       call.span);
    }
    values[i] = result;
  }
  return values;
}

// Powers group from the right, and the rest from the left.
Vector arithmetic(const Expression& node, const Table& table, const Rows& rows) {
  if (node.kind == Expression::kPower) {
    Vector result = evaluateNumbers(node.operands.back(), table, rows);
    for (auto base = node.operands.rbegin() + 1; base != node.operands.rend(); ++base) {
      result =
          evaluateNumbers(*base, table, rows).binaryExpr(result, [](double x, double p) { return std::pow(x, p); });
    }
    return result;
  }
  Vector result;
  for (const Expression& operand : node.operands) {
    const Vector next = evaluateNumbers(operand, table, rows);
    if (operand.joinedBy == 0) result = next;
    if (operand.joinedBy == '+') result += next;
    if (operand.joinedBy == '-') result -= next;
    if (operand.joinedBy == '*') result.array() *= next.array();
    if (operand.joinedBy == '/') result.array() /= next.array();
  }
  return result;
}

Vector uncheckedNumbers(const Expression& node, const Table& table, const Rows& rows) {
  switch (node.kind) {
    case Expression::kName:
      return columnNumbers(node, table, rows);
    case Expression::kNumber:
      return Vector::Constant(static_cast<Index>(rows.size()), node.number);
    case Expression::kCall:
      return applyFunction(node, table, rows);
    case Expression::kSigned:
      return (node.text == "-" ? -1 : 1) * evaluateNumbers(node.operands[0], table, rows);
    case Expression::kDot:
    case Expression::kLevel:
    case Expression::kInteraction:
      wrongUse(node, "Arithmetic is made of columns, numbers and + - * / ^.");
    default:
      return arithmetic(node, table, rows);
  }
}

// Orthonormal polynomials with positive leading coefficients, as R's poly() gives.
Variable polynomial(const Expression& call, const Table& table, const Rows& rows) {
  const std::string usage = "Write poly(x, k), with a whole degree k of 1 or more.";
  const int degree = wholeArgument(call, usage);
  if (degree < 1) wrongUse(call, usage);
  checkSize(static_cast<double>(rows.size()), degree);
  const std::size_t distinct = evaluateFactor(call.operands[0], table, rows).levels.size();
  if (static_cast<std::size_t>(degree) >= distinct) {
    wrongUse(call, "The degree must be below the number of distinct values, " + std::to_string(distinct) + ".");
  }
  Vector x = evaluateNumbers(call.operands[0], table, rows);
  x /= x.cwiseAbs().maxCoeff();
  x.array() -= x.mean();
  Matrix basis(x.size(), degree + 1);
  basis.col(0).setConstant(1 / std::sqrt(real(x.size())));
  Variable variable;
  for (int k = 1; k <= degree; ++k) {
    basis.col(k) = x.cwiseProduct(basis.col(k - 1));
    projectOut(basis.leftCols(k), basis.col(k));
    basis.col(k).normalize();
    variable.levels.push_back(std::to_string(k));
  }
  variable.values = basis.rightCols(degree);
  return variable;
}

}  // namespace

void markMissing(const Expression& expression, const Table& table, std::vector<char>& complete) {
  markMissingAt(expression, table, 0, complete);
}

Vector evaluateNumbers(const Expression& expression, const Table& table, const Rows& rows) {
  Vector values = uncheckedNumbers(expression, table, rows);
  for (Index i = 0; i < values.size(); ++i) {
    if (std::isfinite(values[i])) continue;
    throw InputError("out-of-domain",
                     canonicalText(expression) + " is not a finite number in row " + countText(rows[i] + 1) +
                         ". Remove such rows, or change the term.",
                     expression.span);
  }
  return values;
}

Variable evaluateFactor(const Expression& expression, const Table& table, const Rows& rows) {
  Rows sources = rows;
  const Column* text = textColumn(expression, table, sources);
  const Vector values = text != nullptr ? gather(text->values, sources) : evaluateNumbers(expression, table, rows);
  const auto label = [&](double value) -> const std::string& { return text->labels[static_cast<std::size_t>(value)]; };

  std::map<double, int> codes;
  for (const double value : values) codes.try_emplace(value, 0);
  std::vector<double> distinct;
  distinct.reserve(codes.size());
  for (const auto& entry : codes) distinct.push_back(entry.first);
  if (text != nullptr)
    std::sort(distinct.begin(), distinct.end(), [&](double a, double b) { return label(a) < label(b); });

  Variable variable;
  for (const double value : distinct) {
    codes[value] = static_cast<int>(variable.levels.size());
    variable.levels.push_back(text != nullptr ? label(value) : numberText(value));
  }
  for (const double value : values) variable.codes.push_back(codes[value]);
  return variable;
}

Variable evaluateVariable(const Expression& expression, const Table& table, const Rows& rows) {
  Rows sources = rows;
  Variable variable;
  if (calls(expression, "factor")) {
    if (expression.operands.size() != 1) wrongUse(expression, "factor() takes one argument.");
    variable = evaluateFactor(expression.operands[0], table, rows);
  } else if (calls(expression, "poly")) {
    variable = polynomial(expression, table, rows);
  } else if (textColumn(expression, table, sources) != nullptr) {
    variable = evaluateFactor(expression, table, rows);
  } else {
    variable.values = evaluateNumbers(expression, table, rows);
  }
  variable.name = canonicalText(expression);
  return variable;
}

}  // namespace manyreg
