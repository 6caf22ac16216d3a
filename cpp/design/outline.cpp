#include "design/outline.h"

#include <algorithm>
#include <utility>

#include "design/design.h"
#include "design/hypothesis_parser.h"
#include "language/limits.h"

namespace manyreg {
namespace {

ItemOutline outlineItem(const HypothesisItem& item, const ModelNames& names) {
  ItemOutline outline{item.span.start, item.span.end};
  std::vector<int> zeroed;
  for (const LinearForm& form : item.forms) {
    if (form.weights.size() != 1 || form.constant != 0) return outline;
    zeroed.push_back(form.weights.begin()->first);
  }
  std::sort(zeroed.begin(), zeroed.end());
  zeroed.erase(std::unique(zeroed.begin(), zeroed.end()), zeroed.end());
  for (const TermNames& term : names.terms) {
    const auto first = std::lower_bound(zeroed.begin(), zeroed.end(), term.first);
    const auto end = std::lower_bound(first, zeroed.end(), term.first + term.count);
    if (end - first < term.count) continue;
    outline.terms.push_back(joinedName(term.parts));
    zeroed.erase(first, end);
  }
  for (const int place : zeroed) outline.coefficients.push_back(joinedName(names.coefficients[place]));
  return outline;
}

}  // namespace

ModelOutline outlineModel(Table table, const ModelSpec& spec, std::string_view hypothesis) {
  const Frame frame = buildFrame(std::move(table), spec);
  const ModelNames names = withField("model", [&] { return nameModel(frame); });
  ModelOutline outline{names.response, names.intercept, {}, names.effects, {}, names.endogenous, names.instruments};
  for (const TermNames& term : names.terms) {
    outline.terms.push_back(
        {joinedName(term.parts), term.columns, {}, frame.formula.textOf(frame.formula.terms[outline.terms.size()])});
    for (int at = 0; at < term.count && term.count <= kMostCoefficients; ++at) {
      outline.terms.back().coefficients.push_back(joinedName(names.coefficients[term.first + at]));
    }
  }
  // Pickers write the model again from its terms, and must not lose these.
  for (const Expression& offset : frame.formula.offsets) {
    const std::string text = "offset(" + canonicalText(offset) + ")";
    outline.terms.push_back({text, columnsRead(offset), {}, text});
  }
  readEachItem(hypothesis, names,
               [&](const HypothesisItem& item) { outline.items.push_back(outlineItem(item, names)); });
  return outline;
}

}  // namespace manyreg
