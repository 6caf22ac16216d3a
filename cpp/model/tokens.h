// The words of models and hypotheses.
#pragma once

#include <functional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "common/errors.h"

namespace manyreg {

struct Token {
  enum Kind { kName, kNumber, kLevel, kSymbol, kEnd };

  [[nodiscard]] bool is(char symbol) const { return kind == kSymbol && text[0] == symbol; }

  Kind kind = kEnd;
  std::string text;  // without backticks or square brackets
  Span span;
};

using LevelSet = std::set<std::string, std::less<>>;

// Ends with a kEnd token. A new line is the symbol '\n'. A known level may itself hold square brackets.
std::vector<Token> tokenize(std::string_view text, const LevelSet& levels = {});

// The name as a model must write it: in backticks unless it is a plain word.
std::string writtenName(std::string_view name);

}  // namespace manyreg
