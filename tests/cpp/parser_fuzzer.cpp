// Any text gives a fit with finite numbers, or an InputError. The input's parts are separated by # signs: a model, a
// hypothesis, a subset, a new variable v, a panel's unit and time, and the clusters. An empty part is left out.
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <sstream>

#include "analysis/summary.h"
#include "doubts/evidence.h"
#include "small_table.h"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  std::istringstream text(std::string(data, data + size));
  const auto nextPart = [&] {
    std::string part;
    std::getline(text, part, '#');
    return part.empty() ? std::nullopt : std::optional(part);
  };
  manyreg::ModelSpec spec{nextPart().value_or("y ~ a * g + log(a) + `c d`")};
  const std::string hypothesis = nextPart().value_or("*");
  spec.subset = nextPart();
  if (const auto variable = nextPart()) spec.variables.push_back({"v", *variable});
  spec.unit = nextPart();
  spec.time = nextPart();
  if (const auto clusters = nextPart()) spec.clusterBy.push_back(*clusters);
  try {
    const manyreg::Model model(manyreg::smallTable(), spec);
    const manyreg::Question question(model, hypothesis);
    manyreg::summarize(question);
    manyreg::regress(model, {"classical"}, 0.05, true);
    manyreg::gatherEvidence(model, &question, manyreg::smallTable());
    if (!question.hypothesis.ordered().columns().allFinite() || !question.response().tested.allFinite()) std::abort();
    if (std::isnan(model.fit.contrast(hypothesis).estimate)) std::abort();
  } catch (const manyreg::InputError& error) {
    if (error.code.empty() || error.span.start > error.span.end) std::abort();
  }
  return 0;
}
