#include "language/advice.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <optional>
#include <utility>

#include "common/text.h"
#include "language/limits.h"

namespace manyreg {
namespace {

using IsKnown = std::function<bool(const std::string&)>;

std::string lowered(std::string text) {
  for (char& c : text) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return text;
}

constexpr const char* kDigits = "0123456789";

// Stata's operators before the dot, such as i, ib3, L2 or LD, applied to `inner`. Nothing if they are not operators.
std::optional<std::string> withOperators(std::string prefix, std::string inner) {
  if (prefix == "c") return inner;
  if (prefix == "i") return "factor(" + inner + ")";
  if (prefix.starts_with("ib")) prefix.erase(0, 1);
  if (prefix.size() > 1 && prefix[0] == 'b' && prefix.find_first_not_of(kDigits, 1) == std::string::npos) {
    return "factor(" + inner + ", ref = " + prefix.substr(1) + ")";
  }
  if (prefix.empty() || prefix.size() > 8) return {};
  while (!prefix.empty()) {
    const std::size_t letter = prefix.find_last_not_of(kDigits);
    if (letter == std::string::npos) return {};
    const std::string steps = prefix.substr(letter + 1);
    const char name = prefix[letter];
    if (name == 'd' && (steps.empty() || steps == "1" || steps == "2")) {
      inner.insert(0, steps == "2" ? "diff(diff(" : "diff(").append(steps == "2" ? "))" : ")");
    } else if (name == 'l' || name == 'f' || name == 's') {
      inner.insert(0, name == 'l' ? "lag(" : name == 'f' ? "lead(" : "diff(");
      inner.append(", ").append(steps.empty() ? "1" : steps).append(")");
    } else {
      return {};
    }
    prefix.erase(letter);
  }
  return inner;
}

std::optional<std::string> translatedWord(const std::string& word, const IsKnown& isKnown, int depth = 0) {
  if (isKnown(word)) return writtenName(word);
  const std::size_t dot = word.find('.');
  if (dot == std::string::npos || depth > 3) return {};
  const std::optional<std::string> inner = translatedWord(word.substr(dot + 1), isKnown, depth + 1);
  return inner ? withOperators(lowered(word.substr(0, dot)), *inner) : std::nullopt;
}

[[noreturn]] void refuse(const Token& first, const Token& last, const std::string& equivalent) {
  const bool usesTime = equivalent.find("lag(") != std::string::npos || equivalent.find("lead(") != std::string::npos ||
                        equivalent.find("diff(") != std::string::npos;
  throw InputError("syntax",
                   "This is Stata’s notation. Here, write " + equivalent + "." +
                       (usesTime ? " The panel’s unit and time take the place of xtset and tsset." : ""),
                   {first.span.start, last.span.end});
}

// i.year, L.x, and chains such as i.a##c.x. Beside a #, Stata takes a plain name as a factor.
void checkWords(Tokens rest, const IsKnown& isKnown) {
  const auto joins = [&](std::size_t at) { return at + 1 < rest.size() && (rest[at].is("#") || rest[at].is("##")); };
  if (!joins(1) && isKnown(rest[0].text)) return;
  std::vector<std::string> parts;
  std::string equivalent;
  for (std::size_t at = 0; at < kDeepestNesting; at += 2) {
    const std::optional<std::string> part = translatedWord(rest[at].text, isKnown);
    if (rest[at].kind != Token::kName || !part) return;
    parts.push_back(isKnown(rest[at].text) ? "factor(" + *part + ")" : *part);
    equivalent += parts.back();
    if (joins(at + 1)) {
      equivalent += rest[at + 1].is("#") ? ":" : " * ";
      continue;
    }
    if (at > 0 && std::count(parts.begin(), parts.end(), parts[0]) == static_cast<std::ptrdiff_t>(parts.size())) {
      equivalent = rest[1].is("##") ? parts[0] : "";
      for (std::size_t power = rest[1].is("##") ? 2 : parts.size(); power <= parts.size(); ++power) {
        equivalent += (equivalent.empty() ? "I(" : " + I(") + parts[0] + "^" + std::to_string(power) + ")";
      }
    }
    refuse(rest[0], rest[at], equivalent);
  }
}

// L(1/4).x
void checkRange(Tokens rest, const IsKnown& isKnown) {
  if (rest.size() < 8 || !rest[1].is("(") || !rest[3].is("/") || !rest[5].is(")")) return;
  const std::string letter = lowered(rest[0].text);
  if ((letter != "l" && letter != "f") || !rest[6].text.starts_with('.')) return;
  const std::optional<std::string> inner = translatedWord(rest[6].text.substr(1), isKnown);
  if (!inner) return;
  refuse(rest[0], rest[6],
         (letter == "l" ? "lag(" : "lead(") + *inner + ", " + rest[2].text + ":" + rest[4].text + ")");
}

// 1985.year
void checkLevel(Tokens rest, const IsKnown& isKnown) {
  if (!rest[0].text.ends_with('.') || rest[1].span.start != rest[0].span.end || !isKnown(rest[1].text)) return;
  const std::string level = rest[0].text.substr(0, rest[0].text.size() - 1);
  const std::string name = writtenName(rest[1].text);
  refuse(rest[0], rest[1],
         "I(" + name + " == " + level + ") in a model, or factor(" + name + ")[" + level + "] in a hypothesis");
}

// Short enough to read, and if possible whole, so that it can be copied.
std::string sumText(const std::vector<std::string>& names) {
  constexpr std::size_t kMostListed = 40;
  std::string text;
  for (std::size_t at = 0; at < names.size(); ++at) {
    if (at < kMostListed || at + 1 == names.size()) {
      text += (at == 0 ? "" : at > kMostListed ? " + … + " : " + ") + writtenName(names[at]);
    }
  }
  return text;
}

struct Habit {
  std::string_view names;  // between spaces
  const char* advice;
};

constexpr std::array<Habit, 17> kForeignFunctions{{
    {" ln np.log ", "Write log(x) for the natural logarithm."},
    {" missing mi isna isnull isnan is.nan is.null ", "Write is.na(x)."},
    {" cond if if_else iif np.where ", "Write ifelse(condition, yes, no)."},
    {" inlist isin ", "Write x %in% c(1, 2, 3)."},
    {" inrange between ", "Write x >= low & x <= high."},
    {" c i as.character encode ", "Write factor(x) for a dummy for each value."},
    {" l shift ", "Write lag(x, k)."},
    {" f ", "Write lead(x, k)."},
    {" d ", "Write diff(x, k)."},
    {" absorb fe ", "Put fixed effects after a bar: y ~ x | firm + year."},
    {" interaction ", "Write a:b."},
    {" ave egen tapply aggregate group_by groupby ", "Write mean(x, by = g) for each group’s mean."},
    {" as.integer int ", "Write floor(x) for a whole number, or as.numeric(x) for a condition’s 0 and 1."},
    {" as.date date ymd td tm tq ", "Write a date in quotation marks: t >= \"2001-07-04\"."},
    {" ceil ", "Write ceiling(x)."},
    {" mod ", "Write a %% b."},
    {" pow power ", "Write I(x^2)."},
}};

constexpr std::array<Habit, 3> kForeignNames{{
    {" _cons const intercept ",
     "The intercept is in a model unless you add - 1, and a hypothesis calls it (Intercept)."},
    {" _b ", "Write a coefficient’s name alone: x, not _b[x]."},
    {" true false ", "Write TRUE or FALSE, whole and in capitals."},
}};

std::string adviceOn(std::string_view name, std::span<const Habit> habits) {
  const std::string word = " " + lowered(std::string(name)) + " ";
  for (const Habit& habit : habits) {
    if (habit.names.find(word) != std::string_view::npos) return std::string(" ") + habit.advice;
  }
  return "";
}

}  // namespace

void refuseStataNotation(Tokens tokens, const IsKnown& isKnown) {
  for (Tokens rest = tokens; rest.size() > 1; rest = rest.subspan(1)) {
    if (rest[0].kind == Token::kNumber) checkLevel(rest, isKnown);
    if (rest[0].kind != Token::kName) continue;
    checkRange(rest, isKnown);
    if (!rest[1].is("(")) checkWords(rest, isKnown);
  }
}

// A star that touches a name, and has nothing to multiply on its other side.
void refuseWildcards(Tokens tokens, const std::vector<std::string>& names) {
  const auto isGap = [](const Token& t) { return t.kind == Token::kEnd || t.kind == Token::kSymbol; };
  for (std::size_t at = 1; at + 1 < tokens.size(); ++at) {
    const Token& before = tokens[at - 1];
    const Token& star = tokens[at];
    const Token& after = tokens[at + 1];
    const bool ends = before.kind == Token::kName && before.span.end == star.span.start && isGap(after) &&
                      !after.is("(") && !after.is("-") && !after.is("!");
    const bool starts = !isGap(after) && after.span.start == star.span.end && isGap(before) && !before.is(")");
    if (!star.is("*") || (!ends && !starts)) continue;
    std::vector<std::string> matches;
    for (const std::string& name : names) {
      if (ends ? name.starts_with(before.text) : name.ends_with(after.text)) matches.push_back(name);
    }
    if (matches.empty() || (ends && matches == std::vector{before.text})) continue;
    throw InputError("syntax", "A wildcard works only in a hypothesis. In a model, write " + sumText(matches) + ".",
                     {(ends ? before : star).span.start, (ends ? star : after).span.end});
  }
}

std::string rangeAdvice(const std::string& first, const std::string& last, const std::vector<std::string>& names) {
  const auto from = std::find(names.begin(), names.end(), first);
  const auto to = std::find(from, names.end(), last);
  return to == names.end() ? "" : "For Stata’s range of columns, write " + sumText({from, to + 1}) + ". ";
}

std::string groupSlopesAdvice(const std::string& group, std::string_view slopes) {
  std::string terms;
  for (const char c : slopes) {
    if (c == ',') terms += " + ";
    if (std::string_view(",[]").find(c) == std::string_view::npos && (c != ' ' || !terms.ends_with(' '))) terms += c;
  }
  if (terms.find('+') != std::string::npos) terms = "(" + terms + ")";
  return "For slopes in each group, put factor(" + group + "):" + terms + " before the bar, and " + group +
         " alone after it.";
}

std::string unexpectedAdvice(Tokens tokens, std::size_t at) {
  const Token& token = tokens[at];
  const Token& before = tokens[at > 0 ? at - 1 : at];
  const Token& after = tokens[at + 1];
  if (token.kind != Token::kSymbol && token.kind != Token::kLevel) {
    const std::string word = lowered(token.text);
    if (word == "and" || word == "or" || lowered(before.text) == "not")
      return "Write & for and, | for or, and ! for not.";
    if (word == "if" || word == "where") return "To use only some rows, put the condition in the subset.";
    if (word == "in") return "Write x %in% c(1, 2, 3).";
    return "An operator or a comma is missing before " + inQuotes(token.text) +
           ". Put backticks (`) around a name that has spaces or starts with a digit, and quotation marks around a "
           "date.";
  }
  if ((token.is("~") && after.is("=")) || (before.is("<") && token.is(">"))) return "For “is not equal to”, write !=.";
  if (token.is("=") && (after.is("<") || after.is(">"))) return "Write " + after.text + "=, with the = sign last.";
  if (token.is("=")) return "To compare two values, write ==.";
  if (token.is("#") || token.is("##")) {
    return "Write a:b for Stata’s a#b, and a * b for a##b. Put backticks (`) around a name that contains #.";
  }
  if (token.is(","))
    return "A comma is not expected here. Join terms with +, and conditions with & or |. Decimals take a point.";
  return inQuotes(token.text) + " is not expected here.";
}

std::string foreignFunctionAdvice(std::string_view name) { return adviceOn(name, kForeignFunctions); }

std::string foreignNameAdvice(std::string_view name) {
  return adviceOn(name == "T" || name == "F" ? "true" : name, kForeignNames);
}

std::string missingTildeAdvice(Tokens tokens) {
  Tokens words = tokens.first(tokens.size() - 1);
  if (!words.empty() && (words[0].text == "reg" || words[0].text == "regress")) words = words.subspan(1);
  if (words.size() > 2 && words[0].kind == Token::kName && words[1].is("="))
    return "Write ~ in place of = after the response: " + writtenName(words[0].text) + " ~ …";
  const bool isList = words.size() > 1 && words.size() < 12 &&
                      std::all_of(words.begin(), words.end(), [](const Token& t) { return t.kind == Token::kName; });
  std::string example = isList ? writtenName(words[0].text) : "y ~ x1 + x2";
  for (std::size_t at = 1; isList && at < words.size(); ++at)
    example += (at == 1 ? " ~ " : " + ") + writtenName(words[at].text);
  return "A model is a response, then ~, then its terms: " + example + ".";
}

}  // namespace manyreg
