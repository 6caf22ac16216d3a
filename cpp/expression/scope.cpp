#include "expression/scope.h"

#include "common/text.h"
#include "expression/functions.h"
#include "language/advice.h"

namespace manyreg {
namespace {

bool isConstantName(const std::string& name) {
  return name == "TRUE" || name == "FALSE" || name == "NA" || name == "Inf";
}

}  // namespace

Scope::Scope(const Table& table) {
  for (const Column& column : table.columns) {
    places_.emplace(column.name, static_cast<int>(names_.size()));
    names_.push_back(column.name);
    if (!column.rowLabels) dotNames_.push_back(column.name);
  }
}

void Scope::define(const std::string& name) {
  if (!has(name)) dotNames_.push_back(name);
  places_[name] = static_cast<int>(names_.size());
  names_.push_back(name);
}

void Scope::resolve(Expression& expression) const { resolve(expression, false); }

void Scope::resolve(Expression& node, bool couldBeLabel) const {
  if (node.kind == Expression::kLevel) {
    throw InputError(
        "syntax",
        node.text.find("_n") != std::string::npos
            ? "For another row’s value, write lag(x, 1) or lead(x, 1)."
            : "Square brackets pick a level only in a hypothesis. For one level’s dummy, write I(g == \"a\").",
        node.span);
  }
  if (node.kind == Expression::kCall) matchCall(node);
  for (Expression& operand : node.operands) {
    const std::string& symbol = operand.joinedBy;
    resolve(operand,
            node.calls("c") || operand.parameter == "ref" || symbol == "==" || symbol == "!=" || symbol == "%in%");
  }
  if (node.kind != Expression::kName) return;
  const auto found = places_.find(node.text);
  if (found != places_.end()) {
    node.place = found->second;
  } else if (isConstantName(node.text)) {
    node.kind = Expression::kConstant;
  } else {
    unknown(node, couldBeLabel);
  }
}

void Scope::unknown(const Expression& name, bool couldBeLabel) const {
  std::vector<std::string> written;
  written.reserve(names_.size());
  for (const std::string& known : names_) written.push_back(writtenName(known));
  std::string hint = foreignNameAdvice(name.text) + suggestion(name.text, written);
  if (couldBeLabel) hint.insert(0, " If it is a label, put it in quotes: " + writtenText(name.text) + ".");
  throw InputError("unknown-column",
                   "The data has no column " + inQuotes(name.text) + "." +
                       (hint.empty() ? " It has " + listText(written) + "." : hint),
                   name.span);
}

Expression Scope::named(const std::string& name, Span span) const {
  Expression expression{Expression::kName, name, span};
  if (!has(name)) unknown(expression, false);
  resolve(expression);
  return expression;
}

std::vector<Token> Scope::tokensOf(std::string_view text) const {
  std::vector<Token> tokens = tokenizeAsOneLine(text);
  refuseStataNotation({tokens.data(), tokens.size()}, [&](const std::string& name) { return has(name); });
  return tokens;
}

}  // namespace manyreg
