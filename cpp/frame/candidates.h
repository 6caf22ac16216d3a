// The columns that could be a panel's unit or its time, judged by their names and their values.
#pragma once

#include <string_view>

#include "values/grouping.h"

namespace manyreg {

// A column whose values repeat, and so could be a unit or a time.
struct Candidate {
  std::string column;
  Grouping groups;
  double pairs = 0;  // of rows in one group
  bool isText = false;
  bool isTime = false;
  bool isPartOfYear = false;
};

double pairsWithin(const Grouping& groups);

// Dates, years, or a name such as "period".
bool holdsTimes(const NamedValues& column, const Rows& rows);

// A name such as "firm" or "person_id".
bool soundsLikeUnit(const std::string& name);

std::vector<Candidate> candidatesOf(const std::vector<NamedValues>& columns, const Rows& rows);

// A year and its quarter identify the rows of one series too, so they count as one time.
void joinCalendar(std::vector<Candidate>& candidates);

// Whether no two rows agree in both, and that is not luck. `order` lists the rows by their group in a.
bool identifyRows(const Candidate& a, const Candidate& b, const std::vector<int>& order);

}  // namespace manyreg
