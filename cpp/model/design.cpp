#include "model/design.h"

#include <algorithm>
#include <utility>

#include "common/text.h"
#include "model/limits.h"

namespace manyreg {
namespace {

// A variable's part in a term: `count` of its levels or columns.
struct Coding {
  const Variable* variable;
  bool skipsBase;
  int count;
};
using TermCoding = std::vector<Coding>;

// R's rule: a factor loses its base level if the term without it lies inside an earlier term.
bool marginIsPresent(const Formula& formula, std::size_t term, int variable) {
  Term margin = formula.terms[term];
  margin.erase(std::find(margin.begin(), margin.end(), variable));
  for (std::size_t earlier = 0; earlier < term && !margin.empty(); ++earlier) {
    const Term& other = formula.terms[earlier];
    if (std::includes(other.begin(), other.end(), margin.begin(), margin.end())) return true;
  }
  return margin.empty();
}

std::vector<TermCoding> codeTerms(const Frame& frame) {
  const Formula& formula = frame.formula;
  std::vector<TermCoding> codings(formula.terms.size());
  bool spansConstant = formula.intercept;  // without an intercept, the first factor keeps every level
  double total = formula.intercept ? 1 : 0;
  for (std::size_t term = 0; term < codings.size(); ++term) {
    double width = 1;
    for (const int place : formula.terms[term]) {
      const Variable& variable = frame.variables[place];
      const int levels = std::max(1, static_cast<int>(variable.levels.size()));
      // A lone level is kept, so that the fit drops it by name.
      const bool hasBase = variable.isFactor() && levels > 1 && spansConstant && marginIsPresent(formula, term, place);
      spansConstant = spansConstant || variable.isFactor();
      codings[term].push_back({&variable, hasBase, hasBase ? levels - 1 : levels});
      width *= codings[term].back().count;
    }
    total += width;
  }
  try {
    checkSize(static_cast<double>(frame.rows.size()), total);
  } catch (const InputError& error) {
    throw InputError(error.code, error.what() + idColumnHint(frame.notes));
  }
  return codings;
}

int widthOf(const TermCoding& term) {
  int width = 1;
  for (const Coding& coding : term) width *= coding.count;
  return width;
}

// Calls visit(variable, level) for each variable of a term's column. The first variable changes fastest.
template <class Visit>
void forEachPart(const TermCoding& term, int column, const Visit& visit) {
  for (const Coding& coding : term) {
    const int level = column % coding.count;
    visit(*coding.variable, coding.skipsBase && level >= coding.variable->base ? level + 1 : level);
    column /= coding.count;
  }
}

ModelNames namesOf(const Frame& frame, const std::vector<TermCoding>& codings) {
  ModelNames names{
      canonicalText(frame.formula.response), frame.formula.intercept, {}, {}, {}, frame.formula.effectNames()};
  if (names.intercept) names.coefficients.push_back({kInterceptName});
  for (std::size_t term = 0; term < codings.size(); ++term) {
    TermNames entry{{}, {}, static_cast<int>(names.coefficients.size()), widthOf(codings[term])};
    for (const int place : frame.formula.terms[term]) {
      entry.parts.push_back(frame.variables[place].name);
      for (const std::string& column : columnsRead(frame.formula.variables[place])) {
        if (std::count(entry.columns.begin(), entry.columns.end(), column) == 0) entry.columns.push_back(column);
      }
    }
    for (int column = 0; column < entry.count; ++column) {
      NameParts& parts = names.coefficients.emplace_back();
      forEachPart(codings[term], column, [&](const Variable& variable, int level) {
        parts.push_back(variable.name + (variable.levels.empty() ? "" : "[" + variable.levels[level] + "]"));
      });
    }
    names.terms.push_back(std::move(entry));
  }
  for (const Variable& variable : frame.variables) {
    if (variable.levels.empty()) continue;
    names.variables.push_back({variable.name, variable.levels, variable.isFactor() ? variable.base : -1});
  }
  return names;
}

void fillColumn(const TermCoding& term, int column, Eigen::Ref<Vector> values) {
  forEachPart(term, column, [&](const Variable& variable, int level) {
    if (!variable.isFactor()) {
      values.array() *= variable.values.col(level).array();
      return;
    }
    for (Index row = 0; row < values.size(); ++row) {
      if (variable.codes[row] != level) values[row] = 0;
    }
  });
}

}  // namespace

std::string idColumnHint(const std::vector<Note>& notes) {
  const auto found = std::find_if(notes.begin(), notes.end(), [](const Note& n) { return n.code == "id-as-factor"; });
  return found == notes.end() ? "" : " " + found->message;
}

ModelNames nameModel(const Frame& frame) { return namesOf(frame, codeTerms(frame)); }

Design buildDesign(const Table& table, const ModelSpec& spec) {
  Frame frame = buildFrame(table, spec);
  if (!frame.effects.empty()) throw InputError("syntax", "Write the fixed effects as terms: factor(firm).");
  const std::vector<TermCoding> codings = codeTerms(frame);
  Design design;
  design.names = namesOf(frame, codings);
  design.x.setOnes(frame.response.size(), static_cast<Index>(design.names.coefficients.size()));
  for (std::size_t term = 0; term < codings.size(); ++term) {
    const TermNames& entry = design.names.terms[term];
    for (int column = 0; column < entry.count; ++column) {
      fillColumn(codings[term], column, design.x.col(entry.first + column));
    }
    if (entry.parts.size() > 1 && !design.x.middleCols(entry.first, entry.count).allFinite()) {
      throw InputError("out-of-domain", joinedName(entry.parts) + " is too large to compute. Rescale its columns.");
    }
  }
  design.rows = std::move(frame.rows);
  design.rowsInSubset = frame.rowsInSubset;
  design.y = std::move(frame.response);
  design.weights = std::move(frame.weights);
  if (!frame.clusters.empty()) design.clusters = std::move(frame.clusters[0].codes);
  design.notes = std::move(frame.notes);
  return design;
}

}  // namespace manyreg
