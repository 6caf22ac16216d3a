#include "frame/adoption.h"

#include <algorithm>
#include <cmath>

#include "common/text.h"
#include "expression/functions.h"
#include "values/date_column.h"
#include "values/dates.h"
#include "values/timeline.h"

namespace manyreg {
namespace {

// Finds each unit's step of adoption, which is infinite if it never adopts.
class Adoption {
 public:
  Adoption(const Expression& source, Evaluator& evaluator)
      : source_(source), values_(evaluator.evaluate(source)), time_(evaluator.time().value()) {
    const NamedValues unit = evaluator.unit().value();
    for (const int row : filledRows(unit.values, evaluator.rows())) {
      if (!std::isnan(time_.values[row])) rows_.push_back(row);
    }
    units_ = groupingOf(unit, rows_);
    line_ = timelineOf(time_, rows_);
    starts_.assign(units_.count, kInfinity);
    const auto isSwitch = [&](int row) { return values_[row] == 0 || values_[row] == 1 || std::isnan(values_[row]); };
    isIndicator_ = values_.kind != Values::kText && std::all_of(rows_.begin(), rows_.end(), isSwitch);
    isIndicator_ ? readIndicator() : readDates();
  }

  // For each row of the table; NaN where that is unknown.
  [[nodiscard]] Vector stepsSince(int tableRows) const {
    Vector since = Vector::Constant(tableRows, kNotANumber);
    for (std::size_t at = 0; at < rows_.size(); ++at) {
      if (!isIndicator_ || !std::isnan(values_[rows_[at]]))
        since[rows_[at]] = std::floor(stepOf(at) - starts_[units_.codes[at]] + 1e-6);
    }
    return since;
  }

 private:
  [[nodiscard]] double stepOf(std::size_t at) const { return line_.steps[line_.periods.codes[at]]; }

  [[noreturn]] void refuse(const std::string& problem) const {
    throw InputError("bad-adoption", canonicalText(source_) + " " + problem, source_.span);
  }

  [[nodiscard]] std::string unitOf(std::size_t at) const {
    return units_.name + " " + inQuotes(units_.label(units_.codes[at]));
  }

  void readIndicator() {
    for (std::size_t at = 0; at < rows_.size(); ++at) {
      double& start = starts_[units_.codes[at]];
      if (values_[rows_[at]] == 1) start = std::min(start, stepOf(at));
    }
    for (std::size_t at = 0; at < rows_.size(); ++at) {
      if (values_[rows_[at]] != 0 || stepOf(at) < starts_[units_.codes[at]]) continue;
      refuse("switches off again for " + unitOf(at) + " in " + line_.periods.label(line_.periods.codes[at]) +
             ". att() and event() need a treatment that stays on once it is adopted.");
    }
  }

  void readDates() {
    std::vector<double> cells(units_.count, kNotANumber);
    Rows adopting;
    for (std::size_t at = 0; at < rows_.size(); ++at) {
      const double written = values_[rows_[at]];
      const bool isZero = values_.kind == Values::kText ? !std::isnan(written) && values_.labelOf(written) == "0"
                                                        : written == 0 && values_.dateUnit.empty();
      double cell = written;
      if (std::isnan(written) || isZero) cell = kInfinity;
      double& known = cells[units_.codes[at]];
      if (!std::isnan(known) && known != cell) {
        refuse(
            "changes within " + unitOf(at) +
            ". It must hold each unit’s date of adoption in all of its rows, missing or 0 for never, or else 0 and 1.");
      }
      known = cell;
      if (std::isfinite(cell)) adopting.push_back(rows_[at]);
    }
    const DateColumn dates(values_, DateColumn::kExpected, adopting);
    const bool byDays = dates.areDates() && !line_.days.empty();
    if (byDays && dates.isAmbiguous()) throw dates.ambiguity(canonicalText(source_), source_.span);
    if (!byDays && !adopting.empty() && (values_.kind == Values::kText || time_.values.kind == Values::kText))
      refuse("must hold dates of the same kind as " + time_.name + ", or else 0 and 1.");

    std::vector<double> points = byDays ? line_.days : std::vector<double>(line_.steps.size());
    for (std::size_t at = 0; at < rows_.size() && !byDays; ++at)
      points[line_.periods.codes[at]] = time_.values[rows_[at]];
    const DayOrder order = dates.fits(kMonthFirst) ? kMonthFirst : kDayFirst;
    const std::string unit = byDays ? dates.counts(order).dateUnit : "";
    for (int u = 0; u < units_.count; ++u) {
      if (!std::isfinite(cells[u])) continue;
      starts_[u] =
          stepAt(points, byDays ? startOf(dates.countOf(cells[u], order), unit) / kMillisecondsPerDay : cells[u]);
    }
  }

  // The first step at or after the date, even where no row has it. Months differ in length, hence the slack.
  [[nodiscard]] double stepAt(const std::vector<double>& points, double date) const {
    constexpr double kSlack = 0.1;
    const std::vector<double>& steps = line_.steps;
    const double length = steps.back() > 0 ? (points.back() - points.front()) / steps.back() : 1;
    const auto next = static_cast<std::size_t>(std::lower_bound(points.begin(), points.end(), date) - points.begin());
    if (next == points.size()) return steps.back() + std::max(1.0, std::ceil((date - points.back()) / length - kSlack));
    const double step = steps[next] - std::floor((points[next] - date) / length + kSlack);
    return next == 0 ? step : std::clamp(step, std::min(steps[next - 1] + 1, steps[next]), steps[next]);
  }

  const Expression& source_;
  Values values_;
  NamedValues time_;
  Rows rows_;  // those with a unit and a time
  Grouping units_;
  Timeline line_;
  bool isIndicator_ = false;
  std::vector<double> starts_;
};

}  // namespace

Values adoptionValues(const Expression& call, Evaluator& evaluator) {
  const Call matched = matchCall(call);
  double earliest = -kInfinity;
  double latest = kInfinity;
  if (const Expression* window = matched.find("window")) {
    const std::vector<Values> steps = evaluator.list(*window);
    if (steps.size() < 2 || steps.front().kind != Values::kNumber) matched.refuse();
    earliest = steps.front()[0];
    latest = steps.back()[0];
    if (!(earliest <= 0 && latest >= 0) || earliest != std::floor(earliest) || latest != std::floor(latest))
      matched.refuse("The window must run from before adoption to after it, as -4:3 does.");
    earliest = std::min(earliest, -1.0);
  }
  Vector cells = Adoption(matched.x(), evaluator).stepsSince(evaluator.rows());
  const bool isEvent = call.calls("event");
  for (double& since : cells) {
    if (std::isnan(since)) continue;
    since = !isEvent ? (since >= 0 ? 1 : 0) : std::isinf(since) ? -1 : std::clamp(since, earliest, latest) + 0.0;
  }
  Values values;
  values.cells = std::make_shared<const Vector>(std::move(cells));
  values.isFactor = isEvent;
  if (isEvent) values.base = -1;
  return values;
}

std::string adoptionName(const Expression& call) {
  Expression source = matchCall(call).x();
  source.parameter.clear();
  return call.text + "(" + canonicalText(source) + ")";
}

void dropUncompared(const Values& adoption, const std::vector<Grouping>& groupings, Rows& rows,
                    std::vector<Note>& notes) {
  std::vector<char> isDropped(rows.size());
  std::vector<std::string> causes;
  for (const Grouping& groups : groupings) {
    std::vector<char> isSettled(groups.count);  // it has an untreated row, or has been named
    for (std::size_t at = 0; at < rows.size(); ++at) {
      if (!isTreated(adoption, rows[at])) isSettled[groups.codes[at]] = 1;
    }
    std::vector<std::string> names;
    for (std::size_t at = 0; at < rows.size(); ++at) {
      char& state = isSettled[groups.codes[at]];
      if (state == 1 || isDropped[at] != 0) continue;
      if (std::exchange(state, 2) == 0) names.push_back(groups.label(groups.codes[at]));
      isDropped[at] = 1;
    }
    if (!names.empty()) causes.push_back(groups.name + " " + listText(names, 4));
  }
  Rows kept;
  for (std::size_t at = 0; at < rows.size(); ++at) {
    if (isDropped[at] == 0) kept.push_back(rows[at]);
  }
  if (std::none_of(kept.begin(), kept.end(), [&](int row) { return isTreated(adoption, row); })) {
    throw InputError(
        "bad-adoption",
        causes.empty()
            ? "No row in use is treated, so there is no effect to estimate."
            : "No treated row has an untreated one to be compared with, in its own unit and in its own period.");
  }
  if (!causes.empty()) {
    notes.push_back(
        {"no-comparison", "Left out, as every row is treated and so has no comparison: " + listText(causes) + " (" +
                              counted(real(sizeOf(rows) - sizeOf(kept)), "row") + ")."});
  }
  rows = std::move(kept);
}

}  // namespace manyreg
