// Reduces a hypothesis to independent restrictions on the coefficients that the fit kept.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "model/hypothesis.h"
#include "numeric/matrix.h"

namespace manyreg {

// Coefficients are numbered among those kept.
struct Restrictions {
  std::vector<LinearForm> stated;    // the independent ones, as they were written
  std::map<int, LinearForm> solved;  // reduced row echelon form, by pivot: the pivot's weight is 1, other pivots' 0
  std::vector<Note> notes;
};

// The form in the numbering of `kept`. A dropped coefficient counts as zero.
LinearForm onKept(const LinearForm& form, const std::vector<Index>& kept);

// `columnSizes` are the norms of the kept columns: they make the choice of pivots free of units.
Restrictions reduceHypothesis(const std::vector<HypothesisItem>& items, const ModelNames& names,
                              const std::vector<Index>& kept, const Vector& columnSizes);

// The error for a form whose coefficients were all dropped.
InputError onlyDropped(const LinearForm& form, const ModelNames& names, Span span);

}  // namespace manyreg
