// R's formula algebra: a model's text becomes a response, a list of terms in R's order, and the effects after its bar.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "expression/scope.h"
#include "language/names.h"
#include "language/syntax.h"

namespace manyreg {

// Places in Formula::variables, in increasing order.
using Term = std::vector<int>;

// The factors whose combinations each get a fixed effect.
using Effect = std::vector<Expression>;

// An a/b among the terms, which may have been meant as a ratio.
struct Nesting {
  std::string text;
  Term variables;
};

struct Formula {
  [[nodiscard]] std::string textOf(const Term& term) const;

  // The places of the variables that are in some term or instrument, in increasing order.
  [[nodiscard]] std::vector<int> usedVariables() const;

  [[nodiscard]] std::vector<EffectNames> effectNames() const;

  Expression response;
  bool intercept = true;
  std::vector<Expression> variables;  // in order of first appearance; a removed one is in no term
  std::vector<Term> terms;            // the endogenous ones first
  int endogenous = 0;
  std::vector<Term> instruments;
  std::optional<int> adoptionTerm;  // the place of att() or event() among the terms
  std::vector<Effect> effects;
  std::vector<Expression> offsets;  // the insides of offset(), whose coefficients are 1
  std::vector<Nesting> nestings;
  std::vector<Note> notes;
};

// A column's name, or a combination such as region:year.
Effect parseCombination(const std::string& text, const Scope& scope);

// What tells one combination from another: its factors, in any order.
std::set<std::string> factorNames(const Effect& effect);

Formula parseFormula(std::string_view text, const Scope& scope);

}  // namespace manyreg
