#include "common/text.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdio>
#include <cstdlib>
#include <numeric>

namespace manyreg {
namespace {

constexpr std::size_t kLongestQuote = 80;

std::string printed(const char* format, int precision, double value) {
  std::array<char, 330> buffer{};
  const int length = std::snprintf(buffer.data(), buffer.size(), format, precision, value);
  return {buffer.data(), static_cast<std::size_t>(std::max(length, 0))};
}

bool sameLetter(char a, char b) {
  return std::tolower(static_cast<unsigned char>(a)) == std::tolower(static_cast<unsigned char>(b));
}

// Levenshtein's distance, ignoring case.
std::size_t editDistance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replaced = diagonal + (sameLetter(letter, b[j - 1]) ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string numberText(double value) {
  if (value == 0) return "0";
  for (int digits = 15;; ++digits) {
    std::string text = printed("%.*g", digits, value);
    if (digits == 17 || std::strtod(text.c_str(), nullptr) == value) return text;
  }
}

std::string roundedText(double value) { return value == 0 ? "0" : printed("%.*g", 15, value); }

std::string countText(double count) {
  if (count >= 1e15) return printed("%.*g", 3, count);
  std::string text = printed("%.*f", 0, count);
  for (std::size_t end = text.size(); end > 3; end -= 3) text.insert(end - 3, ",");
  return text;
}

std::string counted(double count, std::string_view noun) {
  return countText(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

std::string listText(const std::vector<std::string>& items, std::size_t shown) {
  const std::size_t named = std::min(items.size(), shown);
  std::string text;
  for (std::size_t i = 0; i < named; ++i) {
    if (i > 0) text += i + 1 == items.size() ? " and " : ", ";
    text += items[i];
  }
  if (named < items.size()) text += " and " + countText(static_cast<double>(items.size() - named)) + " more";
  return text;
}

std::string inQuotes(std::string_view text) {
  if (text.size() <= kLongestQuote) return "“" + std::string(text) + "”";
  std::size_t end = kLongestQuote;
  while (end > 0 && (static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80U) --end;  // not inside a character
  return "“" + std::string(text.substr(0, end)) + "…”";
}

std::string suggestion(std::string_view name, const std::vector<std::string>& candidates) {
  if (name.size() > kLongestQuote) return "";
  const std::string* nearest = nullptr;
  std::size_t shortest = name.size() / 3 + 2;
  for (const std::string& candidate : candidates) {
    if (candidate.size() > 4 * kLongestQuote) continue;
    // A name that starts a candidate is often one with a space, a level or a function left out.
    const bool contained = name.size() >= 3 && candidate.find(name) != std::string::npos;
    const std::size_t distance = std::min(editDistance(name, candidate), contained ? name.size() / 3 + 1 : shortest);
    if (distance < shortest) {
      shortest = distance;
      nearest = &candidate;
    }
  }
  return nearest == nullptr ? "" : " Did you mean " + *nearest + "?";
}

}  // namespace manyreg
