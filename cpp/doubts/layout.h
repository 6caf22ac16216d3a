// How the rows are laid out, as far as the settings state it or the columns show it.
#pragma once

#include "analysis/model.h"
#include "frame/candidates.h"

namespace manyreg {

// A grouping's name is what a setting would call it. Times that take several columns have none.
struct Layout {
  SharedGrouping units;  // null unless the rows are a panel
  SharedGrouping times;  // in order; null if they are unknown, or are the order of the rows
  bool isSeries = false;
  std::string timeName;  // of a series; empty if it has no column
  // The text columns and the model's factors: groups within which the errors might move together.
  std::vector<SharedGrouping> groups;
  // Other columns of whole numbers, with names such as school_id. They may be groups, or mean something else.
  std::vector<SharedGrouping> numbered;
};

// `columns` are some of the table's, on all of its rows.
Layout layoutOf(const Model& model, const std::vector<NamedValues>& columns);

}  // namespace manyreg
