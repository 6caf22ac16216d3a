#include "model/syntax.h"

#include <cmath>
#include <cstdlib>
#include <string_view>
#include <utility>

#include "common/text.h"
#include "model/limits.h"

namespace manyreg {
namespace {

class Parser {
 public:
  explicit Parser(std::span<const Token> tokens) : tokens_(tokens) {}

  Expression whole() {
    Expression expression = sum();
    if (!atEnd()) unexpected();
    return expression;
  }

 private:
  using Rule = Expression (Parser::*)();

  [[nodiscard]] bool atEnd() const { return at_ + 1 >= tokens_.size(); }
  [[nodiscard]] const Token& peek() const { return tokens_[at_]; }

  // The symbol taken, or 0.
  char accept(std::string_view symbols) {
    if (atEnd() || peek().kind != Token::kSymbol || symbols.find(peek().text[0]) == std::string_view::npos) return 0;
    return tokens_[at_++].text[0];
  }

  [[noreturn]] void unexpected() const {
    const Token& token = peek();
    if (atEnd()) {
      throw InputError("syntax", "A name or a number is missing here.", at_ > 0 ? tokens_[at_ - 1].span : token.span);
    }
    if (token.kind == Token::kName || token.kind == Token::kNumber) {
      throw InputError("syntax",
                       "An operator or a comma is missing before " + inQuotes(token.text) +
                           ". Put backticks (`) around a name that has spaces or starts with a digit.",
                       token.span);
    }
    throw InputError("syntax", inQuotes(token.text) + " is not expected here.", token.span);
  }

  Expression nested(Rule rule) {
    if (++depth_ > kDeepestNesting) {
      throw InputError("too-deep", "The text is past the limit of 100 levels of nesting. Remove some brackets.",
                       tokens_[at_ - 1].span);
    }
    Expression expression = (this->*rule)();
    --depth_;
    return expression;
  }

  [[nodiscard]] Expression wrap(Expression::Kind kind, std::string text, int start, Expression operand) const {
    Expression node{kind, std::move(text), 0, 0, {}, {start, tokens_[at_ - 1].span.end}};
    node.operands.push_back(std::move(operand));
    return node;
  }

  Expression chain(Expression::Kind kind, std::string_view operators, Rule operand) {
    Expression first = (this->*operand)();
    char symbol = accept(operators);
    if (symbol == 0) return first;
    const int start = first.span.start;
    Expression node = wrap(kind, "", start, std::move(first));
    for (; symbol != 0; symbol = accept(operators)) {
      node.operands.push_back((this->*operand)());
      node.operands.back().joinedBy = symbol;
    }
    node.span.end = node.operands.back().span.end;
    return node;
  }

  Expression sum() { return chain(Expression::kSum, "+-", &Parser::product); }
  Expression product() { return chain(Expression::kProduct, "*/", &Parser::withSign); }

  Expression withSign() {
    const int start = peek().span.start;
    const char sign = accept("+-");
    if (sign == 0) return chain(Expression::kInteraction, ":", &Parser::power);
    Expression operand = nested(&Parser::withSign);
    return wrap(Expression::kSigned, {sign}, start, std::move(operand));
  }

  Expression power() { return chain(Expression::kPower, "^", &Parser::powerOperand); }

  // Only an exponent can start with a sign here.
  Expression powerOperand() {
    if (peek().is('-') && at_ > 0 && tokens_[at_ - 1].is('^')) return withSign();
    Expression operand = primary();
    if (atEnd() || peek().kind != Token::kLevel) return operand;
    const int start = operand.span.start;
    const std::string& level = tokens_[at_++].text;
    return wrap(Expression::kLevel, level, start, std::move(operand));
  }

  void close(const Token& opening) {
    if (accept(")") != 0) return;
    if (!atEnd()) unexpected();
    throw InputError("syntax", "This bracket is never closed. Add ) to match it.", opening.span);
  }

  Expression call(const Token& name) {
    const Token& opening = tokens_[at_ - 1];
    Expression node{Expression::kCall, name.text, 0, 0, {}, name.span};
    do {
      node.operands.push_back(nested(&Parser::sum));
    } while (accept(",") != 0);
    close(opening);
    node.span.end = tokens_[at_ - 1].span.end;
    return node;
  }

  Expression primary() {
    const Token& token = peek();
    if (accept("(") != 0) {
      Expression inside = nested(&Parser::sum);
      close(token);
      return wrap(Expression::kBrackets, "", token.span.start, std::move(inside));
    }
    if (atEnd() || (token.kind != Token::kName && token.kind != Token::kNumber)) unexpected();
    ++at_;
    if (token.kind == Token::kNumber) {
      const double number = std::strtod(token.text.c_str(), nullptr);
      if (!std::isfinite(number)) throw InputError("syntax", inQuotes(token.text) + " is too large.", token.span);
      return {Expression::kNumber, token.text, number, 0, {}, token.span};
    }
    if (accept("(") != 0) return call(token);
    const bool bareDot = token.text == "." && token.span.end == token.span.start + 1;
    return {bareDot ? Expression::kDot : Expression::kName, token.text, 0, 0, {}, token.span};
  }

  std::span<const Token> tokens_;
  std::size_t at_ = 0;
  int depth_ = 0;
};

std::string joinedOperands(const Expression& node) {
  std::string text;
  for (const Expression& operand : node.operands) {
    const char symbol = operand.joinedBy;
    if (symbol == '+' || symbol == '-' || symbol == '*') {
      text += {' ', symbol, ' '};
    } else if (symbol != 0) {
      text += symbol;
    } else if (!text.empty()) {
      text += ", ";
    }
    text += canonicalText(operand);
  }
  return text;
}

}  // namespace

Expression parseExpression(std::span<const Token> tokens) { return Parser(tokens).whole(); }

std::string canonicalText(const Expression& expression) {
  switch (expression.kind) {
    case Expression::kName:
      return writtenName(expression.text);
    case Expression::kNumber:
      return numberText(expression.number);
    case Expression::kCall:
    case Expression::kBrackets:
      return expression.text + "(" + joinedOperands(expression) + ")";
    case Expression::kLevel:
      return joinedOperands(expression) + "[" + expression.text + "]";
    default:
      return expression.text + joinedOperands(expression);
  }
}

}  // namespace manyreg
