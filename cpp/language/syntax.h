// One grammar serves expressions, models and hypotheses. From loose to tight:
//   |    &    !    == != < <= > >=    + -    * /    %in% %% %/%    a leading sign    :    ^    [level]
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "language/tokens.h"

namespace manyreg {

// A chain such as a + b − c is one node, so only brackets make a tree deep.
struct Expression {
  enum Kind {
    kName,
    kNumber,
    kText,
    kConstant,  // TRUE, FALSE, NA or Inf: a name, until Scope::resolve finds that no column has it
    kDot,
    kCall,
    kBrackets,
    kLevel,
    kSigned,
    kNot,
    kOr,
    kAnd,
    kComparison,
    kSum,
    kProduct,
    kPercent,  // %in%, %% and %/%
    kInteraction,
    kPower
  };

  [[nodiscard]] bool calls(std::string_view function) const { return kind == kCall && text == function; }

  Kind kind = kName;
  std::string text{};  // the name, label, function, level or sign
  Span span{};
  double number = 0;
  std::vector<Expression> operands{};
  std::string joinedBy{};   // the operator before this operand of a chain
  std::string parameter{};  // the name before this argument of a call: ref, in factor(x, ref = 1)
  int place = -1;           // a name's place in its Scope
};

using Tokens = std::span<const Token>;

// Parses all of the tokens but the last, which only marks where the text stops.
Expression parseExpression(Tokens tokens);

// The runs between the separators that lie outside brackets. Each keeps its separator as its last token.
std::vector<Tokens> splitAt(Tokens tokens, std::initializer_list<std::string_view> separators);

// The expression with R's spacing, so that two ways of typing it give one name.
std::string canonicalText(const Expression& expression);

// Whether the outermost operator gives true or false.
bool isCondition(const Expression& expression);

// The distinct names of columns and variables in it, in order.
std::vector<std::string> columnsRead(const Expression& expression);

// Calls `visit` on the expression and on everything inside it.
void forEachNode(const Expression& expression, const std::function<void(const Expression&)>& visit);

}  // namespace manyreg
