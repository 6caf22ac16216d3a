#include "design/design.h"

#include <algorithm>
#include <utility>

#include "design/term_coding.h"
#include "language/limits.h"

namespace manyreg {
namespace {

constexpr double kQuickDenseFit = 5e7;  // rows × columns²
constexpr int kLargeFactor = 30;        // columns
constexpr double kManyDummyCells = 4e6;

SharedGrouping shared(Grouping&& groups) { return std::make_shared<const Grouping>(std::move(groups)); }

// Which terms are absorbed, beside so many other dense columns.
std::vector<char> chooseAbsorbed(double rows, const std::vector<TermCoding>& terms, double columns) {
  for (const TermCoding& term : terms) columns += term.width;
  const bool isSlow = rows * columns * columns > kQuickDenseFit;
  std::vector<char> absorbed(terms.size());
  for (const Index t :
       ascendingOrder(Vector::NullaryExpr(sizeOf(terms), [&](Index t) { return -real(terms[t].width); }))) {
    const TermCoding& term = terms[t];
    if (!term.spansCells) continue;
    const bool isLarge =
        isSlow && (term.width >= kLargeFactor || (term.width > 4 && rows * term.width > kManyDummyCells));
    if (!isLarge && fitsDensely(rows, columns)) continue;
    absorbed[t] = 1;
    columns -= term.width;
  }
  checkSize(rows, columns);
  return absorbed;
}

AbsorbedFactor absorbedFactorOf(const TermCoding& term, int firstCoefficient) {
  Grouping cells = term.cells();
  std::vector<int> coefficients(cells.count);
  for (Index row = 0; row < sizeOf(cells.codes); ++row) {
    const int column = term.columnOfRow(row);
    coefficients[cells.codes[row]] = column < 0 ? -1 : firstCoefficient + column;
  }
  return {shared(std::move(cells)), std::move(coefficients)};
}

void fillColumn(const TermCoding& term, int column, Eigen::Ref<Vector> values) {
  values.setOnes();
  term.forEachPart(column, [&](const Variable& variable, int level) {
    if (!variable.isFactor()) {
      values.array() *= variable.values.col(level).array();
      return;
    }
    for (Index row = 0; row < values.size(); ++row) {
      if (variable.codes[row] != level) values[row] = 0;
    }
  });
}

void fillDenseColumns(const std::vector<TermCoding>& codings, const std::vector<char>& absorbed, Design& design) {
  design.x.resize(design.y.size(), sizeOf(design.coefficientOfColumn));
  Index next = 0;
  if (design.names.intercept) design.x.col(next++).setOnes();
  for (std::size_t t = 0; t < codings.size(); ++t) {
    if (absorbed[t] != 0) continue;
    const TermNames& names = design.names.terms[t];
    for (int column = 0; column < names.count; ++column) fillColumn(codings[t], column, design.x.col(next++));
    if (names.parts.size() > 1 && !design.x.middleCols(next - names.count, names.count).allFinite()) {
      throw InputError("out-of-domain", joinedName(names.parts) + " is too large to compute. Rescale its columns.");
    }
  }
}

Instruments instrumentsOf(const Frame& frame, const Design& design) {
  const std::vector<TermCoding> codings = codeInstruments(frame);
  const Index rows = frame.response.size();
  const std::vector<char> absorbed = chooseAbsorbed(real(rows), codings, real(sizeOf(design.coefficientOfColumn)));
  Instruments instruments;
  for (int t = 0; t < sizeOf(codings); ++t) {
    if (absorbed[t] == 0) {
      instruments.termOfColumn.insert(instruments.termOfColumn.end(), codings[t].width, t);
    } else {
      instruments.absorbed.push_back(shared(codings[t].cells()));
      instruments.termOfAbsorbed.push_back(t);
    }
  }
  instruments.x.resize(rows, sizeOf(instruments.termOfColumn));
  for (Index next = 0; next < instruments.x.cols();) {
    const int t = instruments.termOfColumn[next];
    for (int column = 0; column < codings[t].width; ++column) fillColumn(codings[t], column, instruments.x.col(next++));
    if (!instruments.x.middleCols(next - codings[t].width, codings[t].width).allFinite())
      throw InputError("out-of-domain",
                       design.names.instruments[t].name + " is too large to compute. Rescale its columns.");
  }
  return instruments;
}

Design designOf(Frame& frame) {
  const Formula& formula = frame.formula;
  const auto isSpecial = [&](std::size_t t) {
    return static_cast<int>(t) < formula.endogenous || static_cast<int>(t) == formula.adoptionTerm;
  };
  std::vector<TermCoding> codings = codeTerms(frame);
  for (std::size_t t = 0; t < codings.size(); ++t) codings[t].spansCells = codings[t].spansCells && !isSpecial(t);
  const std::vector<char> absorbed =
      chooseAbsorbed(real(frame.response.size()), codings, formula.intercept && frame.effects.empty() ? 1 : 0);
  Design design;
  design.names = namesOf(frame, codings);
  design.isLevel.resize(design.names.coefficients.size());
  if (design.names.intercept) design.coefficientOfColumn.push_back(0);
  for (Grouping& effect : frame.effects) design.absorbed.push_back({shared(std::move(effect)), {}});
  for (std::size_t t = 0; t < codings.size(); ++t) {
    const TermNames& names = design.names.terms[t];
    std::fill_n(design.isLevel.begin() + names.first, names.count, codings[t].hasFactor ? 1 : 0);
    if (isSpecial(t) && design.specialCount == 0) design.firstSpecial = sizeOf(design.coefficientOfColumn);
    if (isSpecial(t)) design.specialCount += names.count;
    if (absorbed[t] != 0) design.absorbed.push_back(absorbedFactorOf(codings[t], names.first));
    for (int column = 0; column < names.count && absorbed[t] == 0; ++column)
      design.coefficientOfColumn.push_back(names.first + column);
  }
  design.instruments = instrumentsOf(frame, design);
  design.isTreated = std::move(frame.isTreated);
  std::vector<FactorSize> factors;
  for (const SharedGrouping& groups : design.instruments.absorbed) factors.push_back({groups->name, groups->count});
  for (const AbsorbedFactor& factor : design.absorbed)
    factors.push_back({factor.groups->name, factor.groups->count, !factor.isAfterBar()});
  checkAbsorbed(real(frame.response.size()), std::move(factors));

  design.rows = std::move(frame.rows);

  design.y = std::move(frame.response);
  design.offset = std::move(frame.offset);
  fillDenseColumns(codings, absorbed, design);
  design.weights = std::move(frame.weights);
  if (const std::optional<Note> note = unusedBaseNote(codings)) design.notes.push_back(*note);
  return design;
}

// A column of IDs is the usual cause of a model that is too large.
template <class Action>
auto withIdHint(const Frame& frame, const Action& action) {
  try {
    return action();
  } catch (const InputError& error) {
    if (!error.code.starts_with("too-many")) throw;
    throw InputError(error.code, error.what() + idColumnHint(frame.notes));
  }
}

}  // namespace

std::string idColumnHint(const std::vector<Note>& notes) {
  std::string hint;
  for (const char* code : {"id-as-factor", "instruments-spelling"}) {
    const auto found = std::find_if(notes.begin(), notes.end(), [&](const Note& note) { return note.code == code; });
    if (found != notes.end()) hint += " " + found->message;
  }
  return hint;
}

ModelNames nameModel(const Frame& frame) {
  return withIdHint(frame, [&] { return namesOf(frame, codeTerms(frame)); });
}

Design buildDesign(Frame& frame) {
  return withIdHint(frame, [&] { return designOf(frame); });
}

}  // namespace manyreg
