// What a model's terms and coefficients are called.
#pragma once

#include <string>
#include <vector>

namespace manyreg {

constexpr const char* kInterceptName = "(Intercept)";

// The parts of a:b[x] are a and b[x]. Their order does not matter to a hypothesis.
using NameParts = std::vector<std::string>;

inline std::string joinedName(const NameParts& parts) {
  std::string name;
  for (const std::string& part : parts) name += (name.empty() ? "" : ":") + part;
  return name;
}

struct TermNames {
  NameParts parts;
  std::vector<std::string> columns;  // those of the table that it reads
  int first = 0;                     // its coefficients are `count` from here
  int count = 0;
};

struct ModelNames {
  std::string response;
  bool intercept = true;
  std::vector<TermNames> terms;         // without the intercept
  std::vector<NameParts> coefficients;  // with those that the fit goes on to drop
  std::vector<std::string> levels;      // of all factors
};

}  // namespace manyreg
