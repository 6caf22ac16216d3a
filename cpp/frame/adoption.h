// att() and event(): a treatment that each unit of a panel adopts at most once, and keeps.
#pragma once

#include "expression/evaluator.h"
#include "values/grouping.h"

namespace manyreg {

// On all of the table's rows: for att(), 1 from adoption on and else 0; for event(), a factor of the steps of time
// since adoption, with −1 as its base. A unit that never adopts has that base throughout.
Values adoptionValues(const Expression& call, Evaluator& evaluator);

// What its coefficients are called: without the window.
std::string adoptionName(const Expression& call);

inline bool isTreated(const Values& adoption, int row) { return adoption[row] >= (adoption.isFactor ? 0 : 1); }

// Drops the treated rows of each group that has no untreated row, since nothing predicts them. The groupings are of
// `rows`.
void dropUncompared(const Values& adoption, const std::vector<Grouping>& groupings, Rows& rows,
                    std::vector<Note>& notes);

}  // namespace manyreg
