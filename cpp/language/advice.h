// What to type instead, for habits that come from Stata, Python and elsewhere.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "language/syntax.h"

namespace manyreg {

// Throws if the text has Stata's notation, such as i.year, c.x#c.x or L(1/4).x, on names that `isKnown`.
// A column that really has such a name is left alone.
void refuseStataNotation(Tokens tokens, const std::function<bool(const std::string&)>& isKnown);

// The message for a token that the grammar has no place for.
std::string unexpectedAdvice(Tokens tokens, std::size_t at);

// A sentence, with a space before it, on another program's function, or on its built-in name; or nothing.
std::string foreignFunctionAdvice(std::string_view name);
std::string foreignNameAdvice(std::string_view name);

// The message for a model with no ~.
std::string missingTildeAdvice(Tokens tokens);

}  // namespace manyreg
