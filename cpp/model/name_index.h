// Finds the coefficients that a name or a wildcard in a hypothesis stands for.
#pragma once

#include <map>
#include <span>
#include <vector>

#include "model/names.h"
#include "model/syntax.h"

namespace manyreg {

class NameIndex {
 public:
  explicit NameIndex(const ModelNames& names);

  [[nodiscard]] const LevelSet& levels() const { return levels_; }

  // Whether the expression has the form of a name, as opposed to arithmetic.
  [[nodiscard]] static bool isName(const Expression& expression);

  // The coefficients of a term, or the one coefficient of that name.
  [[nodiscard]] std::vector<int> find(const Expression& name) const;

  // The coefficients of every term that matches; failing that, every coefficient that does.
  [[nodiscard]] std::vector<int> match(std::span<const Token> pattern) const;

 private:
  const ModelNames& names_;
  LevelSet levels_;
  std::map<NameParts, std::vector<int>> byParts_;  // the parts are sorted
};

}  // namespace manyreg
