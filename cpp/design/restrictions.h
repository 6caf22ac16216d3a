// Reduces a hypothesis to independent restrictions on the coefficients that the fit kept, in a way that does not depend
// on which of a factor's collinear levels were dropped.
#pragma once

#include <algorithm>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "design/hypothesis_parser.h"
#include "numeric/matrix.h"

namespace manyreg {

// Raising the dropped coefficient by 1, and each of its aliases by its weight, leaves the fit as it is.
// A `dropped` past the model's coefficients is the base level of an absorbed factor.
struct Alias {
  int coefficient = 0;
  int dropped = 0;
  double weight = 0;
};

// What a fit can tell apart. Coefficients are numbered as in ModelNames.
struct Identification {
  [[nodiscard]] bool keeps(Index place) const { return std::binary_search(kept.begin(), kept.end(), place); }
  [[nodiscard]] std::span<const Alias> aliasesOf(int coefficient) const;
  // Whether the coefficient's value depends on which level of some factor was dropped.
  [[nodiscard]] bool isArbitrary(int coefficient) const;

  std::vector<Index> kept;
  std::vector<double> sizes;         // of the kept columns: they make the choice of pivots free of units
  std::vector<Alias> aliases;        // in order of their coefficients
  std::vector<char> isLevel;         // whether a coefficient belongs to a term with a factor
  std::vector<std::string> effects;  // the names after the bar
};

struct Restrictions {
  std::vector<LinearForm> stated;  // independent, and numbered among the kept coefficients
  std::vector<char> zeroed;        // if the hypothesis only sets coefficients to zero, which of ModelNames'; else empty
  std::vector<std::string> wordings{};  // for each of `stated`: its item's own, which is mostly empty
  std::vector<Note> notes;
};

Restrictions reduceHypothesis(const std::vector<HypothesisItem>& items, const ModelNames& names,
                              const Identification& identification);

// The same for the one combination of an interval.
LinearForm reduceContrast(const LinearForm& written, const ModelNames& names, const Identification& identification);

// Reduced row echelon form, by pivot: the pivot's weight is 1, and other pivots' are 0.
using SolvedForms = std::map<int, LinearForm>;
SolvedForms solveForms(const std::vector<LinearForm>& independent, const Vector& columnSizes);

// form += factor · other, for weights that come from a fit: what cancels to eight digits becomes exactly zero.
void addRoughly(LinearForm& form, double factor, const LinearForm& other);

}  // namespace manyreg
