// Dates: their spellings, their comparison and their parts.
#include "values/dates.h"

#include <gtest/gtest.h>

#include "language_helpers.h"
#include "values/date_spelling.h"

namespace manyreg {
namespace {

double countOf(const std::string& text, DayOrder order = kMonthFirst) {
  return readDate(text).value_or(Date{"", {kNa, kNa}}).counts[order];
}

// In R: as.Date("1960-01-01") + c(15160, -1), and ISOdatetime(1960, 1, 1, 0, 0, 0, "UTC") + 1309869000.
TEST(Dates, AreWrittenAsTheyAreRead) {
  const std::vector<std::tuple<std::string, const char*, double>> cases{
      {"2001-07-04", "day", 15160}, {"1959-12-31", "day", -1}, {"2001-07-04 12:30:00", "millisecond", 1309869000000},
      {"1959q4", "quarter", -1},    {"1961m2", "month", 13},   {"1960h2", "half-year", 1},
      {"1961w1", "week", 52},
  };
  for (const auto& [text, unit, count] : cases) {
    EXPECT_EQ(dateText(count, unit), text);
    EXPECT_EQ(countOf(text), count);
  }
  EXPECT_FALSE(dateText(1e300, "day"));
}

TEST(Dates, HaveManySpellings) {
  for (const char* text : {"2001/7/4", "2001.07.04", "7/4/2001", "07-04-2001", "7/4/01", "4.7.2001", "04jul2001",
                           "4-Jul-01", "4 July 2001", "July 4, 2001", "2001-Jul-04"})
    EXPECT_EQ(countOf(text), 15160) << text;
  EXPECT_EQ(countOf("4/7/2001", kDayFirst), 15160);
  for (const char* text :
       {"2001-07-04T12:30Z", "7/4/2001 12:30 PM", "04jul2001 12:30:00.000", "2001-07-04 12:30:00+0530"})
    EXPECT_EQ(countOf(text), 1309869000000) << text;
  EXPECT_EQ(readDate("2001-07-04 12:30:00-0530").value_or(Date{}).offset, -5.5 * 3'600'000);
  for (const char* text : {"2001-07", "7/2001", "2001M07", "Jul 2001", "Jul-01", "2001 July"})
    EXPECT_EQ(countOf(text), 41 * 12 + 6) << text;
  for (const char* text : {"", "2001-02-29", "13/13/2001", "01-02-03", "1.2.3", "May", "2001Q5", "2001-07-04 noon",
                           "2001-07-04 25:00", "2001-07-04 12:30+", "1/2/2001/4", "M M M"})
    EXPECT_FALSE(readDate(text)) << text;
}

Column counted(const char* unit, const Cells& counts) {
  Column column = numbers("t", counts);
  column.dateUnit = unit;
  return column;
}

Table with(const Column& dates) { return {4, {numbers("y", {1, 2, 3, 4}), dates}}; }

void expectValue(const Column& dates, const char* expression, const Cells& expected) {
  expectCells(with(dates), {"y ~ 1", {{"v", expression}}}, expected);
}

// September and October 2001, a missing date, and February 2002.
TEST(Dates, BehaveAlikeWhateverFileTheyCameFrom) {
  const std::vector<Column> columns{
      texts("t", {"2001-09-01", "2001-10-01", "", "2002-02-01"}),
      texts("t", {"9/1/2001", "10/1/2001", "", "2/1/2002"}),
      texts("t", {"01/09/2001", "01/10/2001", "", "01/02/2002"}),
      texts("t", {"2001m9", "2001m10", "", "2002m2"}),
      texts("t", {"Sep-01", "Oct-01", "", "Feb-02"}),
      texts("t", {"2001-09-01T00:00:00+02:00", "2001-10-01T00:00:00+02:00", "", "2002-02-01T00:00:00+01:00"}),
      counted("day", {15219, 15249, kNa, 15372}),
      counted("month", {500, 501, kNa, 505}),
      numbers("t", {200109, 200110, kNa, 200202}),
  };
  for (const Column& t : columns) {
    SCOPED_TRACE(t.isText ? t.labels[0] : std::to_string(t.values[0]));
    expectValue(t, "t >= '2001-10-01'", {0, 1, kNa, 1});
    expectValue(t, "'2001m10' >= t", {1, 1, kNa, 0});
    expectValue(t, "t == '2001'", {1, 1, kNa, 0});
    expectValue(t, "t > '2001Q3'", {0, 1, kNa, 1});
    expectValue(t, "t %in% c('2001-10-01', 'Feb 2002')", {0, 1, 0, 1});
    expectValue(t, "t == max(t)", {0, 0, kNa, 1});
    expectValue(t, "as.numeric(factor(t))", {1, 2, kNa, 3});
    expectValue(t, "100 * year(t) + month(t) + quarter(t) / 10", {200109.3, 200110.4, kNa, 200202.1});
  }
  EXPECT_EQ(buildFrame(with(columns[3]), {"y ~ t"}).variables[0].levels, (Labels{"2001m9", "2001m10", "2002m2"}));
}

TEST(Dates, InAnOpenOrderServeUntilItMatters) {
  const Column t = texts("t", {"01/02/2001", "02/03/2001", "03/01/2001", "01/01/2002"});
  expectValue(t, "t < '2002'", {1, 1, 1, 0});
  expectValue(t, "year(t)", {2001, 2001, 2001, 2002});
  expectValue(t, "month(dmy(t))", {2, 3, 1, 1});
  expectValue(t, "mdy(t) >= '2001-02-01'", {0, 1, 1, 1});
  for (const char* model : {"y ~ month(t)", "y ~ I(t >= '2001-02-01')", "y ~ as.numeric(factor(t))"})
    expectRefusal(with(t), {{model}, "ambiguous-date", "model", "dmy(t) or mdy(t)"});
  expectRefusal(with(t), {{"y ~ lag(y)", {}, {}, {}, "t"}, "ambiguous-date", "panel.time", "day first"});
}

TEST(Dates, RefuseAComparisonThatCannotMeanWhatWasTyped) {
  const auto refuses = [](const Column& t, const char* subset, const char* code, const char* quoted) {
    expectRefusal(with(t), {{"y ~ 1", {}, subset}, code, "subset", quoted});
  };
  const Column days = counted("day", {15219, 15249, 15280, 15372});
  const Column text = texts("t", {"2001-09-01", "2001-10-01", "2001-11-01", "2002-02-01"});
  for (const Column& t : {days, text}) {
    refuses(t, "t >= 2001-01-11", "bad-argument", R"(quotation marks: "2001-01-11")");
    refuses(t, "11/01/2001 < t", "bad-argument", "quotation marks");
    refuses(t, "t >= 2002", "bad-argument", R"("2002")");
    refuses(t, "t >= 20011001", "bad-argument", "quotation marks");
    refuses(t, "t >= '11/01/2001'", "ambiguous-date", "year first");
  }
  expectValue(days, "t > 15249", {0, 0, 1, 1});
  refuses(text, "t >= 'autumn'", "bad-argument", "“autumn”, which is no date");
  refuses(texts("t", {"9/1/2001", "soon", "9/1/2001", "9/1/2001"}), "t > '2001-01-01'", "bad-argument", "“soon”");
  refuses(texts("t", {"Apr-01", "Apr-30", "May-01", "May-02"}), "t > 'Apr-15'", "bad-argument", "without their years");
}

}  // namespace
}  // namespace manyreg
