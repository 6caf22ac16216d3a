// What evaluates each operator and function. functions.cpp lists the functions' names and parameters.
#pragma once

#include "expression/evaluator.h"
#include "expression/functions.h"

namespace manyreg {

// arithmetic.cpp
Values evaluateArithmetic(Evaluator& evaluator, const Expression& chain);
Values evaluateEach(Evaluator& evaluator, const Call& call);
Values evaluateRound(Evaluator& evaluator, const Call& call);
Values evaluateRowExtreme(Evaluator& evaluator, const Call& call);

// summaries.cpp
Values evaluateSummary(Evaluator& evaluator, const Call& call);
std::vector<Values> evaluateQuantiles(Evaluator& evaluator, const Call& call);  // one for each probability
Values evaluateScale(Evaluator& evaluator, const Call& call);

// conditions.cpp
Values evaluateLogic(Evaluator& evaluator, const Expression& chain);
Values evaluateComparison(Evaluator& evaluator, const Expression& chain);
Values applyComparison(const std::string& symbol, const Values& a, const Values& b);  // to the cells, as numbers
Values evaluateMembership(Evaluator& evaluator, const Expression& chain);
Values evaluateIsMissing(Evaluator& evaluator, const Call& call);
Values evaluateIfElse(Evaluator& evaluator, const Call& call);

// date_functions.cpp
Values evaluateDatePart(Evaluator& evaluator, const Call& call);
Values evaluateInDayOrder(Evaluator& evaluator, const Call& call);

// The comparison of its two sides by time, or nothing if they are not dates.
std::optional<Values> compareDates(const Expression& comparison, const Values& a, const Values& b);

// factors.cpp
Values evaluatePaste(Evaluator& evaluator, const Call& call);
Values evaluateFactor(Evaluator& evaluator, const Call& call);
Values evaluateCut(Evaluator& evaluator, const Call& call);
Values evaluateAsNumeric(Evaluator& evaluator, const Call& call);

// lags.cpp
Values evaluateLag(Evaluator& evaluator, const Call& call);
std::vector<Values> evaluateLags(Evaluator& evaluator, const Expression& call);  // one for each step of a range

}  // namespace manyreg
