// What to type instead, for habits that come from Stata, Python and elsewhere.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "language/syntax.h"

namespace manyreg {

// Throws if the text has Stata's notation, such as i.year, c.x#c.x or L(1/4).x, on names that `isKnown`.
// A column that really has such a name is left alone.
void refuseStataNotation(Tokens tokens, const std::function<bool(const std::string&)>& isKnown);

// Throws if a model has a wildcard, such as trend_*, and lists the `names` that it matches.
void refuseWildcards(Tokens tokens, const std::vector<std::string>& names);

// A sentence, with a space after it, that spells out Stata's range first-last; or nothing if that is no range.
std::string rangeAdvice(const std::string& first, const std::string& last, const std::vector<std::string>& names);

// The message for fixest's varying slopes, as in firm[x, z].
std::string groupSlopesAdvice(const std::string& group, std::string_view slopes);

// The message for a token that the grammar has no place for.
std::string unexpectedAdvice(Tokens tokens, std::size_t at);

// A sentence, with a space before it, on another program's function, or on its built-in name; or nothing.
std::string foreignFunctionAdvice(std::string_view name);
std::string foreignNameAdvice(std::string_view name);

// The message for a model with no ~.
std::string missingTildeAdvice(Tokens tokens);

}  // namespace manyreg
