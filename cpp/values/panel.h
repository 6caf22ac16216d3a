// Finds, for each row, the same unit's row some steps of time earlier.
#pragma once

#include <optional>
#include <vector>

#include "common/errors.h"
#include "values/timeline.h"

namespace manyreg {

class Panel {
 public:
  // Without a unit, all rows are one series. Without a time, each of a unit's rows is one step after the one above it.
  // A row whose unit or time is missing has no neighbours. A repeated unit and time is an error.
  Panel(const std::optional<NamedValues>& unit, const std::optional<NamedValues>& time, int tableRows);

  // The same on some of the table's rows only.
  Panel(const std::optional<NamedValues>& unit, const std::optional<NamedValues>& time, int tableRows, Rows rows);

  // For each row of the table, the row `lag` steps earlier, or −1.
  [[nodiscard]] std::vector<int> sources(int lag) const;

  // What a step is, if there are gaps or that is not the smallest difference between two times.
  [[nodiscard]] const std::optional<Note>& gaps() const { return gaps_; }

 private:
  struct Entry {
    int row;
    int unit;
    int period;
    double step;
  };

  void followOwnCalendars(const Timeline& line);
  void remarkIfNoneAdjoin(const Timeline& line);

  int tableRows_;
  std::vector<Entry> entries_;  // by unit, then by time
  std::optional<Note> gaps_;
};

}  // namespace manyreg
