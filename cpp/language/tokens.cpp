#include "language/tokens.h"

#include <algorithm>
#include <array>
#include <span>
#include <utility>

#include "common/text.h"
#include "language/limits.h"

namespace manyreg {
namespace {

// What word processors put in place of a plain character.
constexpr std::array<std::pair<std::string_view, char>, 7> kLookalikes{
    {{"−", '-'}, {"–", '-'}, {"×", '*'}, {"∼", '~'}, {"\u00A0", ' '}, {"\u202F", ' '}, {"\uFEFF", ' '}}};
constexpr std::string_view kSymbols = "~+-*/^:(),;=<>&|!#\n";

using Spellings = std::pair<std::string_view, std::string_view>;

// Each as it is written and as it is read.
constexpr std::array<Spellings, 14> kLongSymbols{{{"==", "=="},
                                                  {"!=", "!="},
                                                  {"<=", "<="},
                                                  {">=", ">="},
                                                  {"≠", "!="},
                                                  {"≤", "<="},
                                                  {"≥", ">="},
                                                  {"&&", "&"},
                                                  {"||", "|"},
                                                  {"%in%", "%in%"},
                                                  {"%%", "%%"},
                                                  {"%/%", "%/%"},
                                                  {"**", "^"},
                                                  {"##", "##"}}};

// Each opening quote with its closing one.
constexpr std::array<Spellings, 4> kQuotes{{{"\"", "\""}, {"'", "'"}, {"“", "”"}, {"‘", "’"}}};

const Spellings* startOf(std::string_view text, std::span<const Spellings> known) {
  for (const Spellings& spellings : known) {
    if (text.starts_with(spellings.first)) return &spellings;
  }
  return nullptr;
}

struct Character {
  char plain;
  std::size_t length;
};

Character firstCharacter(std::string_view text) {
  for (const auto& [written, plain] : kLookalikes) {
    if (text.starts_with(written)) return {plain, written.size()};
  }
  if (text[0] == '\r') return {'\n', 1};
  return {text[0] == '\t' ? ' ' : text[0], 1};
}

bool isDigit(char c) { return c >= '0' && c <= '9'; }

bool isWordPart(char c) {
  return isDigit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c == '.' ||
         static_cast<unsigned char>(c) >= 0x80;
}

std::size_t wordLength(std::string_view text) {
  std::size_t length = 0;
  while (length < text.size() && isWordPart(firstCharacter(text.substr(length)).plain)) ++length;
  return length;
}

// 0 if the text does not start with a number.
std::size_t numberLength(std::string_view text) {
  const auto digitsFrom = [&](std::size_t at) {
    while (at < text.size() && isDigit(text[at])) ++at;
    return at;
  };
  std::size_t length = digitsFrom(0);
  if (length < text.size() && text[length] == '.') length = digitsFrom(length + 1);
  if (length == 0 || text.substr(0, length) == ".") return 0;
  if (length + 1 < text.size() && (text[length] == 'e' || text[length] == 'E')) {
    const std::size_t digits = length + (text[length + 1] == '-' || text[length + 1] == '+' ? 2 : 1);
    if (digitsFrom(digits) > digits) length = digitsFrom(digits);
  }
  return length;
}

class Scanner {
 public:
  Scanner(std::string_view text, const LevelSet& levels) : rest_(text), levels_(levels) {
    for (const std::string& level : levels) longestLevel_ = std::max(longestLevel_, level.size());
  }

  Token next() {
    while (!rest_.empty() && firstCharacter(rest_).plain == ' ') take(Token::kEnd, "", firstCharacter(rest_).length);
    if (rest_.empty()) return take(Token::kEnd, "", 0);
    const Character first = firstCharacter(rest_);
    if (first.plain == '`')
      return enclosed(Token::kName, {"`", "`"}, "This backtick is never closed. Add another after the name.");
    if (const Spellings* quotes = startOf(rest_, kQuotes)) {
      return enclosed(Token::kText, *quotes,
                      "This quote is never closed. Add another after the text, or put backticks (`) around a name that "
                      "contains it.");
    }
    if (const Spellings* symbol = startOf(rest_, kLongSymbols)) {
      return take(Token::kSymbol, std::string(symbol->second), symbol->first.size());
    }
    if (first.plain == '[') return level();
    if (kSymbols.find(first.plain) != std::string_view::npos) return take(Token::kSymbol, {first.plain}, first.length);
    if (const std::size_t length = numberLength(rest_)) return takeAsWritten(Token::kNumber, length);
    if (const std::size_t length = wordLength(rest_)) return takeAsWritten(Token::kName, length);
    if (first.plain == '$')
      fail("Write a column’s name alone: x, not data$x. Put backticks (`) around a name that contains $.");
    if (first.plain == '%')
      fail("Write %in% for “is one of”, and %% for a remainder. Put backticks (`) around a name that contains %.");
    fail(inQuotes(rest_.substr(0, 1)) + " has no meaning here. Put backticks (`) around a name that contains it.");
  }

 private:
  [[noreturn]] void fail(const std::string& message) const {
    throw InputError("syntax", message, {position_, position_ + 1});
  }

  Token take(Token::Kind kind, std::string text, std::size_t length) {
    const int start = position_;
    position_ += utf16Length(rest_.substr(0, length));
    rest_.remove_prefix(length);
    return {kind, std::move(text), {start, position_}};
  }

  Token takeAsWritten(Token::Kind kind, std::size_t length) {
    return take(kind, std::string(rest_.substr(0, length)), length);
  }

  // As in R, a backslash protects the closing mark or another backslash.
  Token enclosed(Token::Kind kind, const Spellings& marks, const char* ifUnclosed) {
    const auto& [opening, closing] = marks;
    std::string text;
    for (std::size_t at = opening.size(); at < rest_.size(); ++at) {
      if (rest_.substr(at).starts_with(closing)) return take(kind, std::move(text), at + closing.size());
      const std::string_view after = rest_.substr(at + 1);
      if (rest_[at] == '\\' && (after.starts_with(closing) || after.starts_with('\\'))) ++at;
      text += rest_[at];
    }
    fail(ifUnclosed);
  }

  Token level() {
    std::size_t end = rest_.find(']');
    if (end == std::string_view::npos) fail("This square bracket is never closed. Add ] after the level.");
    if (levels_.empty() && rest_.starts_with("[[") && rest_.substr(end).starts_with("]]")) ++end;  // fixest's g[[x]]
    const std::string_view reach = rest_.substr(0, longestLevel_ + 2);
    for (std::size_t at = end; at != std::string_view::npos; at = reach.find(']', at + 1)) {
      if (levels_.find(rest_.substr(1, at - 1)) != levels_.end()) end = at;
    }
    return take(Token::kLevel, std::string(rest_.substr(1, end - 1)), end + 1);
  }

  std::string_view rest_;
  const LevelSet& levels_;
  std::size_t longestLevel_ = 0;
  int position_ = 0;
};

std::string enclosedIn(char mark, std::string_view text) {
  std::string written(1, mark);
  for (const char c : text) {
    if (c == mark || c == '\\') written += '\\';
    written += c;
  }
  return written + mark;
}

}  // namespace

int utf16Length(std::string_view text) {
  int length = 0;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if ((byte & 0xC0U) != 0x80U) length += byte >= 0xF0 ? 2 : 1;
  }
  return length;
}

std::vector<Token> tokenize(std::string_view text, const LevelSet& levels) {
  if (utf16Length(text) > kMostCharacters) {
    throw InputError("text-too-long", "The text is past the limit of 100,000 characters. Use . or a wildcard.");
  }
  Scanner scanner(text, levels);
  std::vector<Token> tokens;
  do {
    tokens.push_back(scanner.next());
  } while (tokens.back().kind != Token::kEnd);
  return tokens;
}

std::vector<Token> tokenizeAsOneLine(std::string_view text) {
  std::vector<Token> tokens = tokenize(text);
  tokens.erase(std::remove_if(tokens.begin(), tokens.end(), [](const Token& t) { return t.is("\n"); }), tokens.end());
  return tokens;
}

std::string writtenText(std::string_view label) { return enclosedIn('"', label); }

std::string writtenName(std::string_view name) {
  const bool isWord = !name.empty() && name != "." && numberLength(name) == 0 && wordLength(name) == name.size() &&
                      startOf(name, kQuotes) == nullptr && startOf(name, kLongSymbols) == nullptr;
  return isWord ? std::string(name) : enclosedIn('`', name);
}

}  // namespace manyreg
