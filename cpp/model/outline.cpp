#include "model/outline.h"

#include <algorithm>
#include <utility>

#include "model/design.h"
#include "model/hypothesis.h"
#include "model/limits.h"

namespace manyreg {
namespace {

ItemOutline outlineItem(const HypothesisItem& item, const ModelNames& names) {
  ItemOutline outline{item.span.start, item.span.end};
  std::vector<char> zeroed(names.coefficients.size());
  for (const LinearForm& form : item.forms) {
    if (form.weights.size() != 1 || form.constant != 0) return outline;
    zeroed[form.weights.begin()->first] = 1;
  }
  for (const TermNames& term : names.terms) {
    const auto first = zeroed.begin() + term.first;
    if (std::count(first, first + term.count, 1) < term.count) continue;
    outline.terms.push_back(joinedName(term.parts));
    std::fill_n(first, term.count, 0);
  }
  for (std::size_t place = 0; place < zeroed.size(); ++place) {
    if (zeroed[place] != 0) outline.coefficients.push_back(joinedName(names.coefficients[place]));
  }
  return outline;
}

}  // namespace

ModelOutline outlineModel(Table table, const ModelSpec& spec, std::string_view hypothesis) {
  const ModelNames names = withField("model", [&] { return nameModel(buildFrame(std::move(table), spec)); });
  ModelOutline outline{names.response, names.intercept, {}, names.effects, {}};
  for (const TermNames& term : names.terms) {
    outline.terms.push_back({joinedName(term.parts), term.columns, {}});
    for (int at = 0; at < term.count && term.count <= kMostCoefficients; ++at) {
      outline.terms.back().coefficients.push_back(joinedName(names.coefficients[term.first + at]));
    }
  }
  readEachItem(hypothesis, names,
               [&](const HypothesisItem& item) { outline.items.push_back(outlineItem(item, names)); });
  return outline;
}

}  // namespace manyreg
