#include "values/date_column.h"

#include <algorithm>
#include <cctype>
#include <utility>

#include "common/text.h"
#include "values/dates.h"

namespace manyreg {

DateColumn::DateColumn(const Values& values, Presumption presumption)
    : DateColumn(values, presumption, filledRows(values, static_cast<int>(values.size()))) {}

DateColumn::DateColumn(Values values, Presumption presumption, const Rows& rows) : values_(std::move(values)) {
  if (!values_.dateUnit.empty()) return;
  const bool isText = values_.kind == Values::kText;
  bool holds = !values_.labelsAreInOrder && (isText || presumption == kExpected);
  for (std::size_t at = 0; holds && at < rows.size(); ++at) {
    const double cell = values_[rows[at]];
    if (std::isnan(cell)) continue;
    if (!isText) {
      holds = admit(readDateCode(cell));
      continue;
    }
    const auto place = static_cast<std::size_t>(cell);
    if (place < dates_.size() && dates_[place]) continue;
    if (place >= dates_.size()) dates_.resize(place + 1);
    culprit_ = values_.labelOf(cell);
    if (first_.empty()) first_ = culprit_;
    holds = admit(dates_[place] = readDate(culprit_));
  }
  if (!holds || unit_.empty() || (unit_ == "year" && presumption == kEvident) || lacksYears()) fits_ = {};
  if (isAmbiguous()) settleOrder();
}

// Days may stand among times, as their midnights. No other units mix.
bool DateColumn::admit(const std::optional<Date>& date) {
  if (!date) return false;
  const auto isDay = [](std::string_view unit) { return unit == "day" || unit == "millisecond"; };
  if (!unit_.empty() && unit_ != date->unit && !(isDay(unit_) && isDay(date->unit))) return false;
  if (unit_ != "millisecond") unit_ = date->unit;
  for (const DayOrder order : {kMonthFirst, kDayFirst}) fits_[order] = fits(order) && !std::isnan(date->counts[order]);
  dependsOnOrder_ = dependsOnOrder_ || date->counts[kMonthFirst] != date->counts[kDayFirst];
  hasOffsets_ = hasOffsets_ || date->offset;
  return areDates();
}

// Apr-01 is a month of 2001. But where such numbers run from 1 to about 30 and no further, they are days.
bool DateColumn::lacksYears() const {
  const bool hasShortYear = first_.size() > 3 && std::isalpha(static_cast<unsigned char>(first_[0])) != 0 &&
                            std::isdigit(static_cast<unsigned char>(first_[first_.size() - 3])) == 0;
  if (unit_ != "month" || !hasShortYear || values_.isConstant) return false;
  double latest = 0;
  for (const std::optional<Date>& date : dates_) {
    const double number = date ? std::floor(date->counts[0] / 12) - 40 : 1;
    if (number < 1) return false;
    latest = std::max(latest, number);
  }
  return latest >= 28 && latest <= 31;
}

// 01/01, 02/01 and 03/01 of several years are months. The other order would have only the first days of each January.
void DateColumn::settleOrder() {
  std::array<bool, 2> keepsDay{true, true};
  bool spansYears = false;
  for (const DayOrder order : {kMonthFirst, kDayFirst}) {
    std::optional<CalendarDay> first;
    for (const std::optional<Date>& date : dates_) {
      if (!date) continue;
      const CalendarDay day = calendarDay(startOf(date->counts[order], date->unit) / kMillisecondsPerDay);
      if (!first) first = day;
      keepsDay[order] = keepsDay[order] && day.day == first->day;
      spansYears = spansYears || day.year != first->year;
    }
  }
  if (spansYears && keepsDay[kMonthFirst] != keepsDay[kDayFirst]) fits_ = keepsDay;
}

std::string DateColumn::objection(const std::string& name) const {
  if (culprit_.empty()) return name + " does not hold dates.";
  if (!readDate(culprit_)) return name + " holds " + inQuotes(culprit_) + ", which is no date.";
  if (lacksYears()) return name + " holds days without their years, such as " + inQuotes(first_) + ".";
  return name + " mixes " + inQuotes(first_) + " with " + inQuotes(culprit_) + ", which is another kind of date.";
}

InputError DateColumn::ambiguity(const std::string& name, Span span) const {
  const std::string remedy = values_.isConstant ? "Write it year first, as in \"2001-07-04\"."
                                                : "Use dmy(" + name + ") or mdy(" + name + "), as a new variable.";
  return {"ambiguous-date", name + " can be read day first or month first, and the result would differ. " + remedy,
          span};
}

double DateColumn::countOf(double cell, DayOrder order, Clock clock) const {
  if (std::isnan(cell) || !values_.dateUnit.empty()) return cell;
  const auto place = values_.kind == Values::kText ? static_cast<std::size_t>(cell) : 0;
  const std::optional<Date> date = values_.kind != Values::kText ? readDateCode(cell)
                                   : place < dates_.size()       ? dates_[place]
                                                                 : std::nullopt;
  if (!date) return kNotANumber;
  if (unit_ != "millisecond") return date->counts[order];
  return startOf(date->counts[order], date->unit) - (clock == kUniversal ? date->offset.value_or(0) : 0);
}

Values DateColumn::counts(DayOrder order, Clock clock) const {
  Values counts =
      computeValues(Values::kNumber, {&values_}, [&](Index row) { return countOf(values_[row], order, clock); });
  counts.dateUnit = values_.dateUnit.empty() ? unit_ : values_.dateUnit;
  return counts;
}

Values DateColumn::agreed(const std::string& name, Span span, Clock clock,
                          const std::function<Values(const Values&)>& use) const {
  Values result = use(counts(fits(kMonthFirst) ? kMonthFirst : kDayFirst, clock));
  if (isAmbiguous() && !haveSameCells(result, use(counts(kDayFirst, clock)))) throw ambiguity(name, span);
  return result;
}

std::optional<double> DateColumn::cellFor(const Date& date) const {
  const std::string_view unit = values_.dateUnit.empty() ? unit_ : values_.dateUnit;
  if (date.counts[kMonthFirst] == date.counts[kDayFirst]) {  // numbers can name a date that no row has
    if (date.unit == values_.dateUnit) return date.counts[0];
    if (date.unit == "day" && values_.dateUnit == "millisecond") return startOf(date.counts[0], date.unit);
  }
  std::optional<double> found;
  for (const DayOrder order : {kMonthFirst, kDayFirst}) {
    const double start = startOf(date.counts[order], date.unit);
    if (!fits(order) || std::isnan(start)) continue;
    const double* end = values_.cells->data() + values_.size();
    const double* cell = std::find_if(values_.cells->data(), end,
                                      [&](double one) { return startOf(countOf(one, order), unit) == start; });
    if (cell == end || (found && *found != *cell)) return {};
    found = *cell;
  }
  return found;
}

bool haveSameCells(const Values& a, const Values& b) {
  for (Index row = 0; row < a.size(); ++row) {
    if (a[row] != b[row] && !(std::isnan(a[row]) && std::isnan(b[row]))) return false;
  }
  return true;
}

}  // namespace manyreg
