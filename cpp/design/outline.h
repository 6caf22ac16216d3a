// What pickers need to know of a model and a hypothesis, without a fit.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "language/model_spec.h"
#include "language/names.h"
#include "language/table.h"

namespace manyreg {

struct TermOutline {
  std::string name;
  std::vector<std::string> columns;
  std::vector<std::string> coefficients;  // empty if there are more than 5,000
  std::string written{};                  // as the model writes it, which differs from `name` for an event's window
};

// An item of the hypothesis, with what it sets to zero. Any other equation, or one that cannot be read, lists nothing.
struct ItemOutline {
  int start = 0;
  int end = 0;
  std::vector<std::string> terms{};
  std::vector<std::string> coefficients{};  // of terms that it does not cover whole
};

struct ModelOutline {
  std::string response;
  bool intercept = true;
  std::vector<TermOutline> terms;
  std::vector<EffectNames> effects;
  std::vector<ItemOutline> items;
  int endogenous = 0;
  std::vector<EffectNames> instruments{};
};

ModelOutline outlineModel(Table table, const ModelSpec& spec, std::string_view hypothesis);

}  // namespace manyreg
