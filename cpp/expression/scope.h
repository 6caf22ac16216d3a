// The names that an expression may use: the table's columns, then the new variables. Each has a place, in that order.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "language/syntax.h"
#include "language/table.h"

namespace manyreg {

class Scope {
 public:
  // Reads only the names of the table's columns.
  explicit Scope(const Table& table);

  // From here on, the name means a new variable, even if a column has it too.
  void define(const std::string& name);

  [[nodiscard]] bool has(const std::string& name) const { return places_.count(name) > 0; }

  // Gives each name its place, and checks each call's function and arguments. An error suggests the nearest name.
  void resolve(Expression& expression) const;

  // A name on its own, resolved.
  [[nodiscard]] Expression named(const std::string& name, Span span = {}) const;

  // The text's tokens, unless it is in Stata's notation.
  [[nodiscard]] std::vector<Token> tokensOf(std::string_view text) const;

  // What a model's dot stands for: everything but row labels.
  [[nodiscard]] const std::vector<std::string>& dotNames() const { return dotNames_; }

 private:
  void resolve(Expression& node, bool couldBeLabel) const;
  [[noreturn]] void unknown(const Expression& name, bool couldBeLabel) const;

  std::vector<std::string> names_;
  std::vector<std::string> dotNames_;
  std::map<std::string, int> places_;
};

}  // namespace manyreg
