// The parts of a formula that change its estimator: instruments after a last bar, and att() or event().
#pragma once

#include "expression/formula.h"

namespace manyreg {

// Throws for Stata's (d = z), with the model to type.
void refuseStataInstruments(Tokens tokens);

// Reads "endogenous ~ instruments" into the formula. Its other terms come later.
void parseInstruments(Tokens part, const Scope& scope, Formula& formula);

// Appends the controls to the formula's terms, and checks them against its instruments.
void addControls(const std::vector<Term>& controls, Formula& formula);

// Notes a model that reads like ivreg's y ~ d + x | z + x.
void remarkOnRepeats(Formula& formula);

inline bool isAdoption(const Expression& variable) { return variable.calls("att") || variable.calls("event"); }

// Sets `adoptionTerm`.
void findAdoption(Formula& formula);

}  // namespace manyreg
