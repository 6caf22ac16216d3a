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

// A variable that has several columns: a factor, a polynomial or a range of lags.
struct VariableNames {
  std::string name;
  std::vector<std::string> levels;
  int base = -1;  // a factor's base level
};

struct EffectNames {
  std::string name;
  std::vector<std::string> columns;  // those of the table that it reads
};

struct ModelNames {
  std::string response;
  bool intercept = true;
  std::vector<TermNames> terms;         // without the intercept
  std::vector<NameParts> coefficients;  // with those that the fit goes on to drop
  std::vector<VariableNames> variables;
  std::vector<EffectNames> effects;  // after the bar
  int endogenous = 0;                // the number of terms, from the first, that have instruments
  std::vector<EffectNames> instruments{};
};

}  // namespace manyreg
