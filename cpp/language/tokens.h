// The words of expressions, models and hypotheses.
#pragma once

#include <functional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "common/errors.h"

namespace manyreg {

struct Token {
  enum Kind { kName, kNumber, kText, kLevel, kSymbol, kEnd };

  [[nodiscard]] bool is(std::string_view symbol) const { return kind == kSymbol && text == symbol; }

  Kind kind = kEnd;
  std::string text;  // without backticks, quotes or square brackets
  Span span;
};

using LevelSet = std::set<std::string, std::less<>>;

// The length that JavaScript gives the text.
int utf16Length(std::string_view text);

// Ends with a kEnd token. A new line is the symbol "\n". `levels` are those that themselves hold a ].
std::vector<Token> tokenize(std::string_view text, const LevelSet& levels = {});

// The same for text in which a new line is only a space.
std::vector<Token> tokenizeAsOneLine(std::string_view text);

// The label as an expression must write it: in double quotes.
std::string writtenText(std::string_view label);

// The name as a model must write it: in backticks unless it is a plain word.
std::string writtenName(std::string_view name);

}  // namespace manyreg
