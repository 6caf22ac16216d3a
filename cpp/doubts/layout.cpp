#include "doubts/layout.h"

#include <algorithm>

#include "language/tokens.h"
#include "values/timeline.h"

namespace manyreg {
namespace {

constexpr double kLeastRowsPerUnit = 1.2;

SharedGrouping withName(Grouping groups, const std::string& name) {
  groups.name = name;
  return std::make_shared<const Grouping>(std::move(groups));
}

// Null if they cannot be put in order, as where days and months cannot be told apart.
SharedGrouping periodsOf(const NamedValues& column, const Rows& rows) {
  try {
    return withName(timelineOf(column, rows).periods, column.name);
  } catch (const InputError&) {
    return nullptr;
  }
}

bool isMonotone(const std::vector<int>& codes) {
  return std::is_sorted(codes.begin(), codes.end()) || std::is_sorted(codes.rbegin(), codes.rend());
}

bool isFactorOf(const ModelNames& names, const std::string& column) {
  const std::vector<std::string> alone{column};
  const auto isFactor = [&](const TermNames& term) {
    return term.columns == alone && std::any_of(names.variables.begin(), names.variables.end(),
                                                [&](const auto& v) { return v.base >= 0 && v.name == term.parts[0]; });
  };
  return std::any_of(names.terms.begin(), names.terms.end(), isFactor) ||
         std::any_of(names.effects.begin(), names.effects.end(), [&](const auto& e) { return e.columns == alone; });
}

class LayoutFinder {
 public:
  LayoutFinder(const Model& model, const std::vector<NamedValues>& columns)
      : model_(model), rows_(*model.fit.rows()), columns_(columns), candidates_(candidatesOf(columns, rows_)) {
    // The model's own factors are the likeliest units, and then text.
    std::stable_partition(candidates_.begin(), candidates_.end(), [](const Candidate& c) { return c.isText; });
    std::stable_partition(candidates_.begin(), candidates_.end(), [&](const Candidate& c) { return isFactor(c); });
  }

  Layout find() {
    const Dependence& stated = model_.dependence;
    listGroups();
    layout_.times = stated.statedTimes;
    if (stated.statedUnits) {
      if (real(sizeOf(rows_)) >= kLeastRowsPerUnit * stated.statedUnits->count) layout_.units = stated.statedUnits;
      if (stated.statedUnits->count > 1) return layout_;
      layout_.units = nullptr;
    }
    if (layout_.times) {
      layout_.isSeries = true;
      layout_.timeName = layout_.times->name;
    } else if (!findSeries() && !findPanel()) {
      layout_.isSeries = layout_.isSeries || stated.lags || stated.lagsByRows;
    }
    return layout_;
  }

 private:
  [[nodiscard]] bool isFactor(const Candidate& candidate) const {
    return isFactorOf(model_.fit.names(), candidate.column);
  }

  void listGroups() {
    for (const Candidate& candidate : candidates_) {
      if (candidate.isText || isFactor(candidate)) {
        layout_.groups.push_back(withName(candidate.groups, candidate.column));
      } else if (soundsLikeUnit(candidate.column)) {
        layout_.numbered.push_back(withName(candidate.groups, candidate.column));
      }
    }
    for (const AbsorbedFactor& factor : model_.fit.design().absorbed) {  // combinations and new variables
      const auto isSame = [&](const Candidate& c) {
        return c.groups.count == factor.groups->count && isNested(c.groups, *factor.groups);
      };
      if (factor.isAfterBar() && std::none_of(candidates_.begin(), candidates_.end(), isSame))
        layout_.groups.push_back(factor.groups);
    }
  }

  // A column of times that is different in each row, alone or with the part of the year.
  bool findSeries() {
    for (const NamedValues& column : columns_) {
      if (writtenName(column.name) == model_.fit.names().response || firstNonFinite(column.values, rows_) ||
          !holdsTimes(column, rows_))
        continue;
      const SharedGrouping periods = periodsOf(column, rows_);
      if (!periods) continue;
      times_.push_back(periods);
      const bool isInOrder = isMonotone(periods->codes);
      const bool isDistinct =
          periods->count == sizeOf(rows_) || (isInOrder && withParts(*periods).count == sizeOf(rows_));
      if (!isDistinct || (layout_.isSeries && !isInOrder)) continue;
      layout_.isSeries = true;
      layout_.timeName = column.name;
      layout_.times = isInOrder || model_.dependence.lags ? nullptr : periods;
      if (isInOrder) break;
    }
    // Times that are all different but in no order, such as dates of birth, do not rule a panel out.
    return layout_.isSeries && !layout_.times;
  }

  [[nodiscard]] Grouping withParts(Grouping periods) const {
    for (const Candidate& part : candidates_) {
      if (part.isPartOfYear && part.column != periods.name) periods = combined(periods, part.groups);
    }
    return periods;
  }

  bool findPanel() {
    for (const SharedGrouping& times : times_) {
      if (findUnit(times, false)) return true;
    }
    for (const SharedGrouping& times : times_) {
      const SharedGrouping joined = withName(withParts(*times), "");
      if (joined->count > times->count && findUnit(joined, false)) return true;
    }
    return std::any_of(candidates_.begin(), candidates_.end(), [&](const Candidate& counter) {
      return !counter.isText && !counter.isTime && !soundsLikeUnit(counter.column) &&
             findUnit(withName(counter.groups, counter.column), true);
    });
  }

  // Where the times are only a count with some other name, the unit's name has to vouch for them.
  bool findUnit(const SharedGrouping& times, bool needsName) {
    if (times->count < 2) return false;
    const Candidate time{times->name, *times, pairsWithin(*times)};
    std::vector<int> order;
    for (const Candidate& unit : candidates_) {
      if (unit.isTime || unit.isPartOfYear || (needsName && !soundsLikeUnit(unit.column))) continue;
      if (real(unit.groups.count) * times->count < real(sizeOf(rows_))) continue;
      if (order.empty()) order = sortedByCode(firstIntegers(rows_.size()), times->codes, times->count);
      if (!identifyRows(time, unit, order)) continue;
      layout_.units = withName(unit.groups, unit.column);
      layout_.times = times;
      layout_.isSeries = false;
      return true;
    }
    return false;
  }

  const Model& model_;
  const Rows& rows_;
  const std::vector<NamedValues>& columns_;
  std::vector<Candidate> candidates_;
  std::vector<SharedGrouping> times_;
  Layout layout_;
};

}  // namespace

Layout layoutOf(const Model& model, const std::vector<NamedValues>& columns) {
  return LayoutFinder(model, columns).find();
}

}  // namespace manyreg
