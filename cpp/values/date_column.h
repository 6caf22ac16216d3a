// One notion of a column of dates, whether it holds text, numbers with a date unit, or codes such as 200107.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "common/errors.h"
#include "values/date_spelling.h"
#include "values/values.h"

namespace manyreg {

class DateColumn {
 public:
  // Codes and bare years could be anything, so they count only where dates are kExpected.
  enum Presumption { kEvident, kExpected };

  // Whether offsets such as +01:00 are ignored, or are taken off.
  enum Clock { kAsWritten, kUniversal };

  // Judged on the filled cells among the rows, or on all of them.
  DateColumn(Values values, Presumption presumption, const Rows& rows);
  DateColumn(const Values& values, Presumption presumption);

  [[nodiscard]] bool areDates() const { return fits(kMonthFirst) || fits(kDayFirst); }
  [[nodiscard]] bool fits(DayOrder order) const { return fits_[order]; }
  [[nodiscard]] bool hasOffsets() const { return hasOffsets_; }

  // Whether both orders fit, and give different dates.
  [[nodiscard]] bool isAmbiguous() const { return fits(kMonthFirst) && fits(kDayFirst) && dependsOnOrder_; }

  // For what is not dates, a sentence that names it and says why.
  [[nodiscard]] std::string objection(const std::string& name) const;
  [[nodiscard]] InputError ambiguity(const std::string& name, Span span = {}) const;

  // A cell's date, as a count of the column's unit; and those of all cells, as numbers with that unit.
  [[nodiscard]] double countOf(double cell, DayOrder order, Clock clock = kAsWritten) const;
  [[nodiscard]] Values counts(DayOrder order, Clock clock = kAsWritten) const;

  // What `use` makes of the counts. It is an error if that depends on an order which the column leaves open.
  [[nodiscard]] Values agreed(const std::string& name, Span span, Clock clock,
                              const std::function<Values(const Values&)>& use) const;

  // The cell that has this date, if there is just one in the orders that fit.
  [[nodiscard]] std::optional<double> cellFor(const Date& date) const;

 private:
  bool admit(const std::optional<Date>& date);
  void settleOrder();
  [[nodiscard]] bool lacksYears() const;

  Values values_;
  std::string_view unit_;
  std::vector<std::optional<Date>> dates_;  // of text, for each label in use
  std::array<bool, 2> fits_{true, true};
  bool dependsOnOrder_ = false;
  bool hasOffsets_ = false;
  std::string first_;    // the first label
  std::string culprit_;  // the label that showed these not to be dates
};

// Whether two results have the same cells, missing ones too.
bool haveSameCells(const Values& a, const Values& b);

}  // namespace manyreg
