// Finds the coefficients that a name or a wildcard in a hypothesis stands for.
#pragma once

#include <map>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "language/names.h"
#include "language/syntax.h"

namespace manyreg {

class NameIndex {
 public:
  explicit NameIndex(const ModelNames& names);

  // Those that hold a ], which the tokenizer must know.
  [[nodiscard]] const LevelSet& levels() const { return levels_; }
  [[nodiscard]] std::size_t coefficientCount() const { return names_.coefficients.size(); }
  [[nodiscard]] bool readsColumn(const std::string& name) const { return columns_.count(name) > 0; }

  // Whether the expression has the form of a name, as opposed to arithmetic.
  [[nodiscard]] static bool isName(const Expression& expression);

  // The coefficients of a term, or the one coefficient of that name.
  [[nodiscard]] std::vector<int> find(const Expression& name) const;

  // The coefficients of every term that matches; failing that, every coefficient that does.
  [[nodiscard]] std::vector<int> match(std::span<const Token> pattern) const;

  // For x^2: whether the model has I(x^2), and a sentence, with a space before it, that points there.
  [[nodiscard]] bool hasTermFor(const Expression& arithmetic) const;
  [[nodiscard]] std::string termHint(const Expression& arithmetic) const;

 private:
  [[nodiscard]] std::vector<int> coefficientNamed(const NameParts& parts, const NameParts& variables,
                                                  const TermNames& term) const;
  [[nodiscard]] std::vector<int> lagsNamed(const Expression& call) const;
  [[nodiscard]] std::string missingHint(const Expression& name, const std::string& text) const;

  const ModelNames& names_;
  LevelSet levels_;
  std::set<std::string> columns_;
  std::map<NameParts, const TermNames*> terms_;  // the parts are sorted
  mutable std::map<NameParts, int> coefficients_;
  mutable std::set<int> indexed_;  // the first places of the terms that are in `coefficients_`
};

}  // namespace manyreg
