// The parts of dates, and their comparison.
#include <algorithm>

#include "common/text.h"
#include "expression/builtins.h"
#include "values/date_column.h"
#include "values/dates.h"

namespace manyreg {
namespace {

DateColumn datesOf(Evaluator& evaluator, const Call& call) {
  DateColumn dates(evaluator.evaluate(call.x()), DateColumn::kExpected);
  if (!dates.areDates()) call.refuse(dates.objection(canonicalText(call.x())));
  return dates;
}

// As it was typed, if it is only numbers and signs: 2001-01-11.
std::string typedNumbers(const Expression& node) {
  if (node.kind == Expression::kNumber) return node.text;
  std::string text;
  for (const Expression& operand : node.operands) {
    if (operand.kind != Expression::kNumber) return "";
    text += operand.joinedBy + operand.text;
  }
  return node.kind == Expression::kSum || node.kind == Expression::kProduct ? text : "";
}

// 2001-01-11 is a subtraction. Beside dates that are numbers, a bare 2001 is a count, unless it is far from theirs.
void refuseUnquoted(const Expression& comparison, const Expression& side, const Values& other) {
  const std::string typed = typedNumbers(side);
  if (typed.empty()) return;
  const bool isCode = side.kind == Expression::kNumber && readDateCode(side.number);
  if (!isCode && !readDate(typed)) return;
  if (side.operands.size() < 3) {
    if (other.dateUnit == "year" || !DateColumn(other, DateColumn::kEvident).areDates()) return;
    const double* cells = other.cells->data();
    const auto has = [&](const auto& test) { return std::any_of(cells, cells + other.size(), test); };
    const bool isCount = side.kind == Expression::kNumber && other.kind != Values::kText &&
                         ((isCode && side.number < 1e5) || (has([&](double cell) { return cell <= side.number; }) &&
                                                            has([&](double cell) { return cell >= side.number; })));
    if (isCount) return;
  }
  wrongUse(comparison, "A date goes in quotation marks: " + writtenText(isCode ? "2001-07-04" : typed) + ".");
}

struct Side {
  Values counts;
  bool isQuoted;

  [[nodiscard]] double start(Index row) const { return startOf(counts[row], counts.dateUnit); }

  // A quoted month, quarter or year takes in all of its days.
  [[nodiscard]] bool covers(double moment, double start) const {
    if (!isQuoted || counts.dateUnit == "day" || counts.dateUnit == "millisecond") return moment == start;
    return moment >= start && moment < startOf(counts[0] + 1, counts.dateUnit);
  }
};

Values orderOf(const Side& a, const Side& b) {
  return computeValues(Values::kNumber, {&a.counts, &b.counts}, [&](Index row) {
    const double first = a.start(row);
    const double second = b.start(row);
    if (std::isnan(first) || std::isnan(second)) return kNotANumber;
    return a.covers(second, first) || b.covers(first, second) ? 0.0 : first < second ? -1.0 : 1.0;
  });
}

}  // namespace

Values evaluateDatePart(Evaluator& evaluator, const Call& call) {
  const int months = call.node.calls("year") ? 12 : call.node.calls("quarter") ? 3 : 1;
  const auto parts = [&](const Values& counts) {
    return computeValues(Values::kNumber, {&counts}, [&](Index row) {
      const double start = startOf(counts[row], counts.dateUnit);
      if (std::isnan(start)) return kNotANumber;
      const CalendarDay day = calendarDay(start / kMillisecondsPerDay);
      return months == 12 ? day.year : std::ceil(real(day.month) / months);
    });
  };
  return datesOf(evaluator, call).agreed(canonicalText(call.x()), call.node.span, DateColumn::kAsWritten, parts);
}

Values evaluateInDayOrder(Evaluator& evaluator, const Call& call) {
  const DateColumn dates = datesOf(evaluator, call);
  const DayOrder order = call.node.calls("dmy") ? kDayFirst : kMonthFirst;
  if (!dates.fits(order)) call.refuse("Its dates have the day and the month the other way round.");
  return dates.counts(order);
}

std::optional<Values> compareDates(const Expression& comparison, const Values& a, const Values& b) {
  const Expression& left = comparison.operands[0];
  const Expression& right = comparison.operands[1];
  refuseUnquoted(comparison, left, b);
  refuseUnquoted(comparison, right, a);
  const bool quotesA = a.isConstant && a.kind == Values::kText;
  const bool quotesB = b.isConstant && b.kind == Values::kText;
  if (a.kind != Values::kText && b.kind != Values::kText && (a.dateUnit.empty() || b.dateUnit.empty())) return {};
  const DateColumn::Presumption presumption = quotesA || quotesB ? DateColumn::kExpected : DateColumn::kEvident;
  const DateColumn first(a, presumption);
  const DateColumn second(b, presumption);
  if (!first.areDates() || !second.areDates()) {
    // The order of their characters is not the order of time.
    const bool asksOrder = right.joinedBy != "==" && right.joinedBy != "!=";
    const Values& dated = first.areDates() ? a : b;
    const Values& other = first.areDates() ? b : a;
    if (!asksOrder || dated.kind != Values::kText || other.kind != Values::kText || other.labelsAreInOrder ||
        !DateColumn(dated, DateColumn::kEvident).areDates())
      return {};
    const std::string name = other.isConstant ? "The text" : canonicalText(first.areDates() ? right : left);
    wrongUse(comparison, (first.areDates() ? second : first).objection(name));
  }
  const auto clock = first.hasOffsets() && second.hasOffsets() ? DateColumn::kUniversal : DateColumn::kAsWritten;
  std::optional<Values> result;
  for (const DayOrder order : {kMonthFirst, kDayFirst}) {
    if (!first.fits(order) || !second.fits(order) || (result && !first.isAmbiguous() && !second.isAmbiguous()))
      continue;
    const Values signs = orderOf({first.counts(order, clock), quotesA}, {second.counts(order, clock), quotesB});
    Values holds = applyComparison(right.joinedBy, signs, constantValue(0));
    if (result && !haveSameCells(*result, holds)) {
      const bool blamesFirst = first.isAmbiguous() && (!quotesA || !second.isAmbiguous());
      throw(blamesFirst ? first : second).ambiguity(canonicalText(blamesFirst ? left : right), comparison.span);
    }
    result = std::move(holds);
  }
  if (!result) wrongUse(comparison, "One side has the day first, and the other the month.");
  return result;
}

}  // namespace manyreg
