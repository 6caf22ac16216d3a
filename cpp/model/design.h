// A frame's terms become named columns, with R's coding of factors.
#pragma once

#include <string>
#include <vector>

#include "model/frame.h"
#include "model/names.h"

namespace manyreg {

struct Design {
  ModelNames names;
  Rows rows;
  int rowsInSubset = 0;
  Vector y;
  Matrix x;                   // not yet weighted
  Vector weights;             // empty without weightBy
  std::vector<int> clusters;  // empty without clusterBy
  std::vector<Note> notes;
};

// The names alone, without the cost of the matrix.
ModelNames nameModel(const Frame& frame);

Design buildDesign(const Table& table, const ModelSpec& spec);

// The note that a factor looks like an ID, for an error that it may have caused; or nothing.
std::string idColumnHint(const std::vector<Note>& notes);

}  // namespace manyreg
