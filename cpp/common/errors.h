#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <utility>

namespace manyreg {

// A range of a model's or hypothesis's text, in UTF-16 units as JavaScript counts them.
struct Span {
  int start = -1;
  int end = -1;
};

// Bad input. The code is stable; the message names the cause and the remedy.
struct InputError : std::runtime_error {
  InputError(std::string code, const std::string& message, Span span = {}, std::string field = {})
      : std::runtime_error(message), code(std::move(code)), span(span), field(std::move(field)) {}

  std::string code;
  Span span;
  std::string field;
};

// One method cannot be computed on this data. The others still run.
struct Unavailable : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// A remark on how the input was treated.
struct Note {
  std::string code;
  std::string message;
};

// Runs `action`, and blames `field` for any InputError that blames nothing else.
template <class Action>
auto withField(const char* field, const Action& action) {
  try {
    return action();
  } catch (InputError& error) {
    if (error.field.empty()) error.field = field;
    throw;
  }
}

}  // namespace manyreg
