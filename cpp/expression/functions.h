// The functions of the expression language, and how a call's arguments are matched to their parameters.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "language/syntax.h"
#include "values/values.h"

namespace manyreg {

class Evaluator;
struct Call;

struct Function {
  std::string_view name;
  // Between spaces. An optional parameter ends in ?, one that must be named ends in =, and ... takes any number.
  std::string_view parameters;
  Values (*evaluate)(Evaluator&, const Call&);
  const char* usage = nullptr;       // by default, that it takes one argument
  double (*each)(double) = nullptr;  // for a function of one number
  const char* domain = nullptr;      // the comparison that its argument must satisfy, such as "> 0"
};

struct Call {
  // The argument for a parameter, or null if it was left out.
  [[nodiscard]] const Expression* find(std::string_view parameter) const;

  // Throws the error for a wrong use: the reason, or else how the function is used.
  [[noreturn]] void refuse(const std::string& reason = "") const;

  [[nodiscard]] const Expression& x() const { return *find("x"); }

  const Expression& node;
  const Function& function;
  std::map<std::string_view, const Expression*> arguments{};
  std::vector<const Expression*> rest{};  // those that ... takes
};

// Throws for an unknown function, and for arguments that are missing, repeated or unknown.
Call matchCall(const Expression& node);

[[noreturn]] void wrongUse(const Expression& node, const std::string& usage);

}  // namespace manyreg
