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
Values evaluateSummary(Evaluator& evaluator, const Call& call);
Values evaluateScale(Evaluator& evaluator, const Call& call);

// conditions.cpp
Values evaluateLogic(Evaluator& evaluator, const Expression& chain);
Values evaluateComparison(Evaluator& evaluator, const Expression& chain);
Values evaluateMembership(Evaluator& evaluator, const Expression& chain);
Values evaluateIsMissing(Evaluator& evaluator, const Call& call);
Values evaluateIfElse(Evaluator& evaluator, const Call& call);

// factors.cpp
Values evaluateFactor(Evaluator& evaluator, const Call& call);
Values evaluateCut(Evaluator& evaluator, const Call& call);
Values evaluateAsNumeric(Evaluator& evaluator, const Call& call);

// lags.cpp
Values evaluateLag(Evaluator& evaluator, const Call& call);
std::vector<Values> evaluateLags(Evaluator& evaluator, const Expression& call);  // one for each step of a range

}  // namespace manyreg
