// A frame's terms become dense columns, or factors to be absorbed. Absorbing changes no result, and is chosen by size.
#pragma once

#include <string>
#include <vector>

#include "frame/dependence.h"
#include "frame/frame.h"
#include "language/names.h"

namespace manyreg {

struct AbsorbedFactor {
  [[nodiscard]] bool isAfterBar() const { return coefficientOfLevel.empty(); }

  SharedGrouping groups;
  std::vector<int> coefficientOfLevel;  // −1 for a level that has none, as a base level
};

// The excluded instruments. Terms are numbered as in ModelNames::instruments.
struct Instruments {
  Matrix x;
  std::vector<int> termOfColumn;
  std::vector<SharedGrouping> absorbed;
  std::vector<int> termOfAbsorbed;
};

// Coefficients are numbered as in `names`.
struct Design {
  ModelNames names;
  Rows rows;

  Vector y;       // less the offset
  Vector offset;  // empty without offset()
  Matrix x;       // not yet weighted
  std::vector<int> coefficientOfColumn;
  std::vector<AbsorbedFactor> absorbed;
  std::vector<char> isLevel;  // whether a coefficient belongs to a term with a factor
  Vector weights;             // empty without weightBy

  // The columns of x that least squares cannot estimate: the endogenous regressors, or the dummies of att() or event().
  Index firstSpecial = 0;
  Index specialCount = 0;
  Instruments instruments;
  std::vector<char> isTreated;  // with att() or event()

  std::vector<Note> notes;  // on the coding; the frame keeps its own
};

// The names alone, without the cost of the matrix.
ModelNames nameModel(const Frame& frame);

// Takes the frame's values, and leaves its notes and what it says of the errors.
Design buildDesign(Frame& frame);

// The note that a factor looks like an ID, for an error that it may have caused; or nothing.
std::string idColumnHint(const std::vector<Note>& notes);

}  // namespace manyreg
