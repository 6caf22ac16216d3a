#include "language/syntax.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <set>
#include <utility>

#include "common/text.h"
#include "language/advice.h"
#include "language/limits.h"

namespace manyreg {
namespace {

using Symbols = std::initializer_list<std::string_view>;

bool isOneOf(const Token& token, Symbols symbols) {
  return std::any_of(symbols.begin(), symbols.end(), [&](std::string_view symbol) { return token.is(symbol); });
}

class Parser {
 public:
  explicit Parser(Tokens tokens) : tokens_(tokens) {}

  Expression whole() {
    Expression expression = either();
    if (!atEnd()) unexpected();
    return expression;
  }

 private:
  using Rule = Expression (Parser::*)();

  [[nodiscard]] bool atEnd() const { return at_ + 1 >= tokens_.size(); }
  [[nodiscard]] const Token& peek() const { return tokens_[at_]; }
  [[nodiscard]] const Token& taken() const { return tokens_[at_ - 1]; }

  bool accept(Symbols symbols) {
    if (atEnd() || !isOneOf(peek(), symbols)) return false;
    ++at_;
    return true;
  }

  [[noreturn]] void unexpected() const {
    if (!atEnd()) throw InputError("syntax", unexpectedAdvice(tokens_, at_), peek().span);
    throw InputError("syntax", "A name or a number is missing here.", at_ > 0 ? taken().span : peek().span);
  }

  Expression nested(Rule rule) {
    if (++depth_ > kDeepestNesting) {
      throw InputError("too-deep", "The text is past the limit of 100 levels of nesting. Remove some brackets.",
                       taken().span);
    }
    Expression expression = (this->*rule)();
    --depth_;
    return expression;
  }

  [[nodiscard]] Expression wrap(Expression::Kind kind, std::string text, int start, Expression operand) const {
    Expression node{kind, std::move(text), {start, taken().span.end}};
    node.operands.push_back(std::move(operand));
    return node;
  }

  Expression chain(Expression::Kind kind, Symbols operators, Rule operand) {
    Expression first = (this->*operand)();
    if (!accept(operators)) return first;
    const int start = first.span.start;
    Expression node = wrap(kind, "", start, std::move(first));
    do {
      const Token& symbol = taken();
      node.operands.push_back((this->*operand)());
      node.operands.back().joinedBy = symbol.text;
    } while (accept(operators));
    node.span.end = node.operands.back().span.end;
    return node;
  }

  // The operator has just been taken.
  Expression prefixed(Expression::Kind kind, Rule rule) {
    const Token& symbol = taken();
    Expression operand = nested(rule);
    return wrap(kind, symbol.text, symbol.span.start, std::move(operand));
  }

  Expression either() { return chain(Expression::kOr, {"|"}, &Parser::both); }
  Expression both() { return chain(Expression::kAnd, {"&"}, &Parser::comparison); }
  Expression comparison() { return chain(Expression::kComparison, {"==", "!=", "<", "<=", ">", ">="}, &Parser::sum); }
  Expression sum() { return chain(Expression::kSum, {"+", "-"}, &Parser::product); }
  Expression product() { return chain(Expression::kProduct, {"*", "/"}, &Parser::percent); }
  Expression percent() { return chain(Expression::kPercent, {"%in%", "%%", "%/%"}, &Parser::withSign); }

  // -a:b is minus the term a:b, but the range -2:2 starts at minus two.
  Expression withSign() {
    if (accept({"!"})) return prefixed(Expression::kNot, &Parser::comparison);
    const bool startsRange =
        at_ + 3 < tokens_.size() && tokens_[at_ + 1].kind == Token::kNumber && tokens_[at_ + 2].is(":");
    if (!startsRange && accept({"+", "-"})) return prefixed(Expression::kSigned, &Parser::withSign);
    return chain(Expression::kInteraction, {":"}, &Parser::power);
  }

  Expression power() {
    if (accept({"-"})) return prefixed(Expression::kSigned, &Parser::power);
    return chain(Expression::kPower, {"^"}, &Parser::withLevel);
  }

  // Only an exponent can start with a sign here.
  Expression withLevel() {
    if (at_ > 0 && taken().is("^") && accept({"-"})) return prefixed(Expression::kSigned, &Parser::power);
    Expression operand = primary();
    if (atEnd() || peek().kind != Token::kLevel) return operand;
    const int start = operand.span.start;
    const std::string& level = tokens_[at_++].text;
    return wrap(Expression::kLevel, level, start, std::move(operand));
  }

  void close(const Token& opening) {
    if (accept({")"})) return;
    if (!atEnd()) unexpected();
    throw InputError("syntax", "This bracket is never closed. Add ) to match it.", opening.span);
  }

  Expression argument() {
    const Token& name = peek();
    if (atEnd() || name.kind != Token::kName || at_ + 2 >= tokens_.size() || !tokens_[at_ + 1].is("=")) return either();
    at_ += 2;
    Expression value = either();
    value.parameter = name.text;
    return value;
  }

  Expression call(const Token& name) {
    const Token& opening = taken();
    Expression node{Expression::kCall, name.text, name.span};
    // predict() alone is the mean fitted value. Every other function needs an argument.
    for (bool hasMore = !node.calls("predict") || !peek().is(")"); hasMore; hasMore = accept({","}))
      node.operands.push_back(nested(&Parser::argument));
    close(opening);
    node.span.end = taken().span.end;
    return node;
  }

  Expression primary() {
    const Token& token = peek();
    if (accept({"("})) {
      Expression inside = nested(&Parser::either);
      close(token);
      return wrap(Expression::kBrackets, "", token.span.start, std::move(inside));
    }
    if (atEnd() || token.kind == Token::kSymbol || token.kind == Token::kLevel) unexpected();
    ++at_;
    if (token.kind == Token::kText) return {Expression::kText, token.text, token.span};
    if (token.kind == Token::kNumber) {
      const double number = std::strtod(token.text.c_str(), nullptr);
      if (!std::isfinite(number)) throw InputError("syntax", inQuotes(token.text) + " is too large.", token.span);
      return {Expression::kNumber, token.text, token.span, number};
    }
    if (accept({"("})) return call(token);
    const bool bareDot = token.text == "." && token.span.end == token.span.start + 1;
    return {bareDot ? Expression::kDot : Expression::kName, token.text, token.span};
  }

  Tokens tokens_;
  std::size_t at_ = 0;
  int depth_ = 0;
};

std::string joinedOperands(const Expression& node) {
  std::string text;
  for (const Expression& operand : node.operands) {
    const std::string& symbol = operand.joinedBy;
    if (symbol == "/" || symbol == "^" || symbol == ":") {
      text += symbol;
    } else if (!symbol.empty()) {
      text += " " + symbol + " ";
    } else if (!text.empty()) {
      text += ", ";
    }
    if (!operand.parameter.empty()) text += writtenName(operand.parameter) + " = ";
    text += canonicalText(operand);
  }
  return text;
}

}  // namespace

Expression parseExpression(Tokens tokens) { return Parser(tokens).whole(); }

std::vector<Tokens> splitAt(Tokens tokens, Symbols separators) {
  std::vector<Tokens> runs;
  std::size_t start = 0;
  int depth = 0;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    depth += static_cast<int>(tokens[at].is("(")) - static_cast<int>(tokens[at].is(")"));
    if (at + 1 < tokens.size() && (depth > 0 || !isOneOf(tokens[at], separators))) continue;
    runs.push_back(tokens.subspan(start, at + 1 - start));
    start = at + 1;
  }
  return runs;
}

std::string canonicalText(const Expression& expression) {
  switch (expression.kind) {
    case Expression::kName:
      return writtenName(expression.text);
    case Expression::kNumber:
      return numberText(expression.number);
    case Expression::kText:
      return writtenText(expression.text);
    case Expression::kCall:
    case Expression::kBrackets:
      return expression.text + "(" + joinedOperands(expression) + ")";
    case Expression::kLevel:
      return joinedOperands(expression) + "[" + expression.text + "]";
    default:
      return expression.text + joinedOperands(expression);
  }
}

bool isCondition(const Expression& expression) {
  const Expression::Kind kind = expression.kind;
  if (kind == Expression::kPercent) return expression.operands.back().joinedBy == "%in%";
  return kind == Expression::kOr || kind == Expression::kAnd || kind == Expression::kNot ||
         kind == Expression::kComparison;
}

std::vector<std::string> columnsRead(const Expression& expression) {
  std::vector<std::string> names;
  std::set<std::string> seen;
  forEachNode(expression, [&](const Expression& node) {
    if (node.kind == Expression::kName && seen.insert(node.text).second) names.push_back(node.text);
  });
  return names;
}

void forEachNode(const Expression& expression, const std::function<void(const Expression&)>& visit) {
  visit(expression);
  for (const Expression& operand : expression.operands) forEachNode(operand, visit);
}

}  // namespace manyreg
