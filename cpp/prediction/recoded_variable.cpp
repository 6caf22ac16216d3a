#include "prediction/recoded_variable.h"

#include <algorithm>
#include <utility>

#include "common/text.h"
#include "expression/builtins.h"
#include "expression/lag_call.h"
#include "values/grouping.h"

namespace manyreg {
namespace {

Cells cellsOf(const Values& values, const Rows& rows) {
  Cells cells(rows.size());
  gatherCells(values, rows, cells.data());
  return cells;
}

std::vector<int> codesOf(const Values& values, const Values& before, const Variable& fitted, const Rows& rows) {
  if (firstNonFinite(values, rows)) throw InputError("unknown-label", fitted.name + " has no level there.");
  Levels levels = levelsOf(values, rows);
  const Labels names = levelNames(values, levels);
  // Numbers are matched as numbers, since their names depend on which others occur.
  const bool areNumbers = values.kind != Values::kText;
  const Cells known = areNumbers ? levelsOf(before, rows).cells : Cells();
  std::map<std::string, int> placeOfName;
  for (int place = 0; !areNumbers && place < sizeOf(fitted.levels); ++place) placeOfName[fitted.levels[place]] = place;
  std::vector<int> places;
  for (std::size_t at = 0; at < names.size(); ++at) {
    const auto number = std::lower_bound(known.begin(), known.end(), levels.cells[at]);
    if (areNumbers ? number == known.end() || *number != levels.cells[at] : placeOfName.count(names[at]) == 0) {
      throw InputError("unknown-label", "No row in use has the level " + inQuotes(names[at]) + " of " + fitted.name +
                                            ". Choose one of " + listText(fitted.levels) + ".");
    }
    places.push_back(areNumbers ? static_cast<int>(number - known.begin()) : placeOfName[names[at]]);
  }
  for (int& code : levels.codes) code = places[code];
  return std::move(levels.codes);
}

// One step of  b_k q_k(x) = (x − a_k) q_{k−1}(x) − b_{k−1} q_{k−2}(x),  which all orthonormal polynomials obey.
struct Step {
  double a = 0;
  double b = 1;
  double previousB = 0;
};

struct Recurrence {
  double centre = 0;  // x is measured from here
  double first = 1;   // q_0
  std::vector<Step> steps;
};

// Over the data, a_k = Σ x q_{k−1}² and b_k = Σ x q_k q_{k−1}. With a = 0, b = 1 and no third term, q_k is x^k.
Recurrence recurrenceOf(const Cells& x, const Matrix& fitted, bool isRaw) {
  Recurrence recurrence{0, 1, std::vector<Step>(fitted.cols())};
  if (isRaw) return recurrence;
  const double n = real(sizeOf(x));
  recurrence.centre = meanOf(x);
  recurrence.first = 1 / std::sqrt(n);
  for (Index k = 0; k < fitted.cols(); ++k) {
    Step step{0, 0, k == 0 ? 0 : recurrence.steps[k - 1].b};
    for (Index row = 0; row < fitted.rows(); ++row) {
      const double earlier = k == 0 ? recurrence.first : fitted(row, k - 1);
      step.a += (x[row] - recurrence.centre) * earlier * earlier;
      step.b += (x[row] - recurrence.centre) * earlier * fitted(row, k);
    }
    recurrence.steps[k] = step;
  }
  return recurrence;
}

RecodedVariable polynomialOf(const RecodedVariable& argument, const Recurrence& recurrence) {
  const Cells& x = argument.values[0];
  RecodedVariable result{{}, std::vector<Cells>(recurrence.steps.size(), x), {}};
  if (!argument.slopes.empty()) result.slopes = result.values;
  for (std::size_t row = 0; row < x.size(); ++row) {
    double q = recurrence.first;
    double earlierQ = 0;
    double slope = 0;
    double earlierSlope = 0;
    for (std::size_t k = 0; k < recurrence.steps.size(); ++k) {
      const auto [a, b, previousB] = recurrence.steps[k];
      const double distance = x[row] - recurrence.centre - a;
      earlierSlope = std::exchange(slope, (q + distance * slope - previousB * earlierSlope) / b);
      earlierQ = std::exchange(q, (distance * q - previousB * earlierQ) / b);
      result.values[k][row] = q;
      if (!result.slopes.empty()) result.slopes[k][row] = slope * argument.slopes[0][row];
    }
  }
  return result;
}

template <class List>
bool isLevel(const List& list) {
  return std::all_of(list.begin(), list.end(), [&](auto item) { return item == list[0]; });
}

}  // namespace

bool RecodedVariable::isSameInEveryRow() const {
  return isLevel(codes) && std::all_of(values.begin(), values.end(), isLevel<Cells>);
}

RecodedVariable Recoder::recodeNumbers(const Expression& expression) const {
  scenario.apply(expression);
  RecodedVariable result{{}, {cellsOf(scenario.evaluator().numbers(expression), rows)}, {}};
  const Derivative slope = differentiator != nullptr ? differentiator->of(expression) : std::nullopt;
  if (slope) result.slopes.push_back(cellsOf(*slope, rows));
  return result;
}

RecodedVariable Recoder::recode(const Expression& expression, const Variable& fitted) const {
  if (fitted.isFactor()) {
    if (!scenario.apply(expression)) return {fitted.codes, {}, {}};
    return {codesOf(scenario.evaluator().evaluate(expression), data.evaluate(expression), fitted, rows), {}, {}};
  }
  if (expression.calls("poly")) {
    const Call call = matchCall(expression);
    const bool isRaw = data.constant(call.find("raw"), 0) != 0;
    return polynomialOf(recodeNumbers(call.x()),
                        recurrenceOf(cellsOf(data.numbers(call.x()), rows), fitted.values, isRaw));
  }
  if (!isLagCall(expression)) return recodeNumbers(expression);
  scenario.apply(expression);
  RecodedVariable result;
  for (const Values& step : evaluateLags(scenario.evaluator(), expression))
    result.values.push_back(cellsOf(step, rows));
  if (differentiator == nullptr) return result;
  for (const Values& step : differentiator->ofLags(expression)) result.slopes.push_back(cellsOf(step, rows));
  return result;
}

}  // namespace manyreg
