// R's coding of a formula's terms: which of a factor's levels get a coefficient, and what those are called.
#pragma once

#include <vector>

#include "frame/frame.h"
#include "language/names.h"

namespace manyreg {

// A variable's part in a term: `count` of its levels or columns.
struct VariableCoding {
  const Variable* variable;
  bool skipsBase;
  int count;
};

struct TermCoding {
  // Calls visit(variable, level) for each variable of one of its columns. The first variable changes fastest.
  template <class Visit>
  void forEachPart(int column, const Visit& visit) const {
    for (const VariableCoding& part : parts) {
      const int level = column % part.count;
      visit(*part.variable, part.skipsBase && level >= part.variable->base ? level + 1 : level);
      column /= part.count;
    }
  }

  // Of a term of factors: the column that is 1 in this row, or −1.
  [[nodiscard]] int columnOfRow(Index row) const;

  // Of a term of factors: their combinations that occur.
  [[nodiscard]] Grouping cells() const;

  std::vector<VariableCoding> parts;
  int width = 1;
  bool hasFactor = false;
  bool spansCells = false;  // it has only factors, and the model spans a dummy for each of their combinations
};

// The frame must outlive them.
std::vector<TermCoding> codeTerms(const Frame& frame);

// Instruments have no coefficients to name, so each keeps all of its levels.
std::vector<TermCoding> codeInstruments(const Frame& frame);

// The note base-not-used, if a factor in an interaction has a coefficient for the level that was chosen as its base.
std::optional<Note> unusedBaseNote(const std::vector<TermCoding>& codings);

ModelNames namesOf(const Frame& frame, const std::vector<TermCoding>& codings);

}  // namespace manyreg
