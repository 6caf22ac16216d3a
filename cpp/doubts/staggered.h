// Recognises a treatment that units adopt at several dates, written in a form that least squares gets wrong.
#pragma once

#include "doubts/layout.h"
#include "doubts/tested.h"

namespace manyreg {

struct StaggeredEvidence {
  // "law" is a 0/1 regressor that turns on and stays on. "event-time" is a factor that counts the periods since then.
  // "dummies" is any other set of regressors at fixed distances from such dates.
  std::string form;
  Index term = 0;  // among the model's
  int dates = 0;
  std::vector<std::string> parts{};   // of the regressor's name, without an event time's factor
  std::string factor{};               // that factor
  std::vector<std::string> levels{};  // and its levels
};

// The layout must have units and times. There is evidence only where the model has effects for both.
std::optional<StaggeredEvidence> staggeredEvidence(const Model& model, const Layout& layout, const Tested& tested);

}  // namespace manyreg
