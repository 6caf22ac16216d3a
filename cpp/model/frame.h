// The rows that a model can use, and its variables on those rows.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/formula.h"
#include "model/variables.h"

namespace manyreg {

struct ModelSpec {
  std::string model;
  std::optional<std::string> clusterBy;
  std::optional<std::string> weightBy;
};

struct Frame {
  Formula formula;
  Rows rows;
  Vector response;
  std::vector<Variable> variables;  // as in the formula; empty where no term uses one
  Vector weights;                   // empty without weightBy
  std::vector<int> clusters;        // each row's cluster, from 0; empty without clusterBy
  std::vector<Note> notes;
};

Frame buildFrame(const Table& table, const ModelSpec& spec);

}  // namespace manyreg
