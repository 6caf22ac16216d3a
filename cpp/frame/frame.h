// The rows that a model can use, and its variables on those rows.
#pragma once

#include <optional>
#include <vector>

#include "expression/formula.h"
#include "frame/dependence.h"
#include "frame/variables.h"
#include "language/model_spec.h"
#include "values/grouping.h"

namespace manyreg {

struct Frame {
  Formula formula;
  Rows rows;
  int rowsInSubset = 0;             // all of the table's, without a subset; those not in `rows` were dropped
  Vector response;                  // less the offset
  Vector offset;                    // empty without offset()
  std::vector<Variable> variables;  // as in the formula; empty where no term uses one
  Vector weights;                   // empty without weightBy
  std::vector<Grouping> effects;    // after the bar
  std::vector<char> isTreated;      // with att() or event()
  Dependence dependence;
  std::optional<LikelyPanel> likelyPanel;
  std::vector<Note> notes;
};

// Move the table in: its columns become the frame's.
Frame buildFrame(Table table, const ModelSpec& spec);

}  // namespace manyreg
