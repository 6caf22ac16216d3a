// Any text gives a fit with finite numbers, or an InputError. The input is a model, a # sign, and a hypothesis.
#include <cmath>
#include <cstdint>
#include <cstdlib>

#include "analysis/summary.h"
#include "small_table.h"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string text(data, data + size);
  const std::size_t split = text.find('#');
  const bool hasModel = split != std::string::npos;
  const manyreg::ModelSpec spec{hasModel ? text.substr(0, split) : "y ~ a * g + log(a) + `c d`"};
  const std::string hypothesis = hasModel ? text.substr(split + 1) : text;
  try {
    const manyreg::Model model(manyreg::smallTable(), spec);
    const manyreg::Question question(model, hypothesis);
    manyreg::summarize(question);
    if (!question.hypothesis.ordered().columns().allFinite() || !question.response().tested.allFinite()) std::abort();
    if (std::isnan(model.fit.contrast(hypothesis).estimate)) std::abort();
  } catch (const manyreg::InputError& error) {
    if (error.code.empty() || error.span.start > error.span.end) std::abort();
  }
  return 0;
}
