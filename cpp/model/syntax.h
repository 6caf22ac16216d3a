// One grammar serves models and hypotheses. From loose to tight: + −, * /, a leading sign, :, ^, [level].
#pragma once

#include <span>
#include <string>
#include <vector>

#include "model/tokens.h"

namespace manyreg {

// A chain such as a + b − c is one node, so only brackets make a tree deep.
struct Expression {
  enum Kind { kName, kNumber, kDot, kCall, kBrackets, kLevel, kSigned, kSum, kProduct, kInteraction, kPower };

  Kind kind = kName;
  std::string text;  // the name, function, level or sign
  double number = 0;
  char joinedBy = 0;  // the operator before this operand of a chain
  std::vector<Expression> operands;
  Span span;
};

// Parses all of the tokens but the last, which only marks where the text stops.
Expression parseExpression(std::span<const Token> tokens);

// The expression with R's spacing, so that two ways of typing it give one name.
std::string canonicalText(const Expression& expression);

}  // namespace manyreg
