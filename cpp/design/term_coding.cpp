#include "design/term_coding.h"

#include <algorithm>
#include <utility>

#include "common/text.h"
#include "language/limits.h"

namespace manyreg {
namespace {

// Fixed effects take the intercept's place.
bool hasIntercept(const Formula& formula) { return formula.intercept && formula.effects.empty(); }

// Whether the term without this variable is empty, or lies inside an earlier term that `counts`.
template <class Counts>
bool hasMargin(const Formula& formula, std::size_t term, int variable, const Counts& counts) {
  Term margin = formula.terms[term];
  margin.erase(std::find(margin.begin(), margin.end(), variable));
  for (std::size_t earlier = 0; earlier < term && !margin.empty(); ++earlier) {
    const Term& other = formula.terms[earlier];
    if (counts(earlier) && std::includes(other.begin(), other.end(), margin.begin(), margin.end())) return true;
  }
  return margin.empty();
}

bool isConstantWithin(const Variable& variable, const Grouping& groups) {
  return agreesWithin(groups, [&](int row, int first) {
    if (variable.isFactor() && variable.codes[row] != variable.codes[first]) return false;
    return variable.values.cols() == 0 || variable.values.row(row) == variable.values.row(first);
  });
}

// In treat:factor(year, ref = 2002) | id, the margin treat is no term, but the effects of id span it. R would keep
// every year and drop the last as collinear, so this is asked only of a term in which a base was chosen.
bool hasAbsorbedMargin(const Frame& frame, const std::vector<TermCoding>& codings, std::size_t term, int variable) {
  const Term& places = frame.formula.terms[term];
  if (std::none_of(places.begin(), places.end(), [&](int place) { return frame.variables[place].hasChosenBase; }))
    return false;
  const auto spansMargin = [&](const Grouping& groups) {
    return std::all_of(places.begin(), places.end(), [&](int place) {
      return place == variable || isConstantWithin(frame.variables[place], groups);
    });
  };
  for (std::size_t earlier = 0; earlier < term; ++earlier) {
    if (codings[earlier].spansCells && spansMargin(codings[earlier].cells())) return true;
  }
  return std::any_of(frame.effects.begin(), frame.effects.end(), spansMargin);
}

}  // namespace

Grouping TermCoding::cells() const {
  Grouping cells;
  for (const VariableCoding& part : parts) {
    const Variable& factor = *part.variable;
    Grouping groups{factor.name, factor.codes, static_cast<int>(factor.levels.size()), {}};
    cells = cells.codes.empty() ? std::move(groups) : combined(cells, groups);
  }
  return cells;
}

int TermCoding::columnOfRow(Index row) const {
  int column = 0;
  int stride = 1;  // the first part's levels change fastest
  for (const VariableCoding& part : parts) {
    const int level = part.variable->codes[row];
    if (part.skipsBase && level == part.variable->base) return -1;
    column += stride * (part.skipsBase && level > part.variable->base ? level - 1 : level);
    stride *= part.count;
  }
  return column;
}

// R's rule: a factor loses its base level if the term without it is in the model. Without a constant, the first factor
// keeps every level. That rule takes some margins on trust, which `spansCells` does not.
std::vector<TermCoding> codeTerms(const Frame& frame) {
  const Formula& formula = frame.formula;
  std::vector<TermCoding> codings(formula.terms.size());
  bool spansConstant = formula.intercept || !formula.effects.empty();
  bool mayHaveBase = spansConstant;
  double total = 0;
  for (std::size_t term = 0; term < codings.size(); ++term) {
    TermCoding& coding = codings[term];
    coding.spansCells = true;
    double width = 1;
    NameParts name;
    for (const int place : formula.terms[term]) {
      const Variable& variable = frame.variables[place];
      const int levels = std::max(1, static_cast<int>(variable.levels.size()));
      // A lone level is kept, so that the fit drops it by name.
      const bool canHaveBase = variable.isFactor() && levels > 1 && mayHaveBase;
      const bool isListed = hasMargin(formula, term, place, [](std::size_t) { return true; });
      const bool isAbsorbed = canHaveBase && !isListed && hasAbsorbedMargin(frame, codings, term, place);
      const bool hasBase = canHaveBase && (isListed || isAbsorbed);
      const bool spansMargin =
          isAbsorbed || (spansConstant && hasMargin(formula, term, place,
                                                    [&](std::size_t earlier) { return codings[earlier].spansCells; }));
      coding.spansCells = coding.spansCells && variable.isFactor() && (!hasBase || spansMargin);
      coding.hasFactor = coding.hasFactor || variable.isFactor();
      mayHaveBase = mayHaveBase || variable.isFactor();
      coding.parts.push_back({&variable, hasBase, hasBase ? levels - 1 : levels});
      width *= coding.parts.back().count;
      name.push_back(variable.name);
    }
    spansConstant = spansConstant || coding.spansCells;
    checkTermWidth(joinedName(name), width, total += width, coding.spansCells);
    coding.width = static_cast<int>(width);
  }
  return codings;
}

std::vector<TermCoding> codeInstruments(const Frame& frame) {
  std::vector<TermCoding> codings;
  double total = 0;
  for (const Term& term : frame.formula.instruments) {
    TermCoding& coding = codings.emplace_back();
    coding.spansCells = true;
    double width = 1;
    for (const int place : term) {
      const Variable& variable = frame.variables[place];
      coding.parts.push_back({&variable, false, std::max(1, static_cast<int>(variable.levels.size()))});
      coding.spansCells = coding.spansCells && variable.isFactor();
      coding.hasFactor = coding.hasFactor || variable.isFactor();
      width *= coding.parts.back().count;
    }
    checkTermWidth(frame.formula.textOf(term), width, total += width, coding.spansCells);
    coding.width = static_cast<int>(width);
  }
  return codings;
}

std::optional<Note> unusedBaseNote(const std::vector<TermCoding>& codings) {
  for (const TermCoding& term : codings) {
    NameParts others;
    const Variable* factor = nullptr;
    for (const VariableCoding& part : term.parts) {
      if (factor == nullptr && part.variable->hasChosenBase && !part.skipsBase) {
        factor = part.variable;
      } else {
        others.push_back(part.variable->name);
      }
    }
    if (factor == nullptr || others.empty()) continue;
    const std::string margin = joinedName(others);
    std::string message = "Every level of " + factor->name;
    message.append(" has a coefficient with ").append(margin).append(", the base too. To measure from the base, add ");
    return Note{"base-not-used", message.append(margin).append(" as a term.")};
  }
  return {};
}

ModelNames namesOf(const Frame& frame, const std::vector<TermCoding>& codings) {
  ModelNames names{
      canonicalText(frame.formula.response), hasIntercept(frame.formula), {}, {}, {}, frame.formula.effectNames()};
  if (names.intercept) names.coefficients.push_back({kInterceptName});
  for (std::size_t term = 0; term < codings.size(); ++term) {
    TermNames entry{{}, {}, static_cast<int>(names.coefficients.size()), codings[term].width};
    for (const int place : frame.formula.terms[term]) {
      entry.parts.push_back(frame.variables[place].name);
      for (const std::string& column : columnsRead(frame.formula.variables[place])) {
        if (std::count(entry.columns.begin(), entry.columns.end(), column) == 0) entry.columns.push_back(column);
      }
    }
    for (int column = 0; column < entry.count; ++column) {
      NameParts& parts = names.coefficients.emplace_back();
      codings[term].forEachPart(column, [&](const Variable& variable, int level) {
        parts.push_back(variable.name + (variable.levels.empty() ? "" : "[" + variable.levels[level] + "]"));
      });
    }
    names.terms.push_back(std::move(entry));
  }
  names.endogenous = frame.formula.endogenous;
  for (const Term& term : frame.formula.instruments) {
    Expression product{Expression::kInteraction};
    for (const int place : term) product.operands.push_back(frame.formula.variables[place]);
    names.instruments.push_back({frame.formula.textOf(term), columnsRead(product)});
  }
  for (const Variable& variable : frame.variables) {
    if (variable.levels.empty()) continue;
    names.variables.push_back({variable.name, variable.levels, variable.isFactor() ? variable.base : -1});
  }
  return names;
}

}  // namespace manyreg
