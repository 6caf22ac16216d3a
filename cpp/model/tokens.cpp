#include "model/tokens.h"

#include <algorithm>
#include <array>
#include <utility>

#include "common/text.h"
#include "model/limits.h"

namespace manyreg {
namespace {

// What word processors put in place of a plain character.
constexpr std::array<std::pair<std::string_view, char>, 8> kLookalikes{
    {{"−", '-'}, {"–", '-'}, {"×", '*'}, {"∼", '~'}, {"\u00A0", ' '}, {"\u202F", ' '}, {"\uFEFF", ' '}, {"==", '='}}};
constexpr std::string_view kSymbols = "~+-*/^:(),;=\n";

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

int utf16Length(std::string_view text) {
  int length = 0;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if ((byte & 0xC0U) != 0x80U) length += byte >= 0xF0 ? 2 : 1;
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
    if (first.plain == '`') return backticked();
    if (first.plain == '[') return level();
    if (kSymbols.find(first.plain) != std::string_view::npos) return take(Token::kSymbol, {first.plain}, first.length);
    if (const std::size_t length = numberLength(rest_)) return takeAsWritten(Token::kNumber, length);
    if (const std::size_t length = wordLength(rest_)) return takeAsWritten(Token::kName, length);
    if (first.plain == '<' || first.plain == '>') {
      fail("Inequalities cannot be written here. For a one-sided test, use = and the wild bootstrap’s tail option.");
    }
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

  // As in R, a backslash protects a backtick or another backslash.
  Token backticked() {
    std::string name;
    for (std::size_t at = 1; at < rest_.size(); ++at) {
      if (rest_[at] == '`') return take(Token::kName, std::move(name), at + 1);
      if (rest_[at] == '\\' && at + 1 < rest_.size() && (rest_[at + 1] == '`' || rest_[at + 1] == '\\')) ++at;
      name += rest_[at];
    }
    fail("This backtick is never closed. Add another after the name.");
  }

  Token level() {
    std::size_t end = rest_.find(']');
    if (end == std::string_view::npos) fail("This square bracket is never closed. Add ] after the level.");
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

}  // namespace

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

std::string writtenName(std::string_view name) {
  if (!name.empty() && name != "." && numberLength(name) == 0 && wordLength(name) == name.size()) {
    return std::string(name);
  }
  std::string written = "`";
  for (const char c : name) {
    if (c == '`' || c == '\\') written += '\\';
    written += c;
  }
  return written + "`";
}

}  // namespace manyreg
