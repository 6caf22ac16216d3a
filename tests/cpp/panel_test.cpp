// Lags, leads and differences in a panel, and the times that order them.
#include <gtest/gtest.h>

#include <map>

#include "language_helpers.h"
#include "numeric/random.h"

namespace manyreg {
namespace {

bool hasNote(const Frame& frame, const std::string& code) {
  return std::any_of(frame.notes.begin(), frame.notes.end(), [&](const Note& note) { return note.code == code; });
}

// Against a look-up of (unit, time − k), in shuffled panels with holes and five years to a step.
TEST(Lag, IsTheSameUnitsValueKStepsEarlier) {
  RandomStream stream(seedKey(3));
  for (int trial = 0; trial < 30; ++trial) {
    std::map<std::pair<double, double>, double> xAt;
    Cells units;
    Cells times;
    Cells x;
    for (int draw = 0; draw < 40; ++draw) {
      const std::pair<double, double> cell{stream.below(5), 1990 + 5 * (draw < 2 ? draw : stream.below(9))};
      if (!xAt.emplace(cell, stream.below(1000)).second) continue;
      units.push_back(cell.first);
      times.push_back(cell.second);
      x.push_back(xAt[cell]);
    }
    const Table table{static_cast<int>(x.size()), {numbers("x", x), numbers("unit", units), numbers("time", times)}};
    const int k = 1 + trial % 3;
    for (const std::string function : {"lag", "lead", "diff"}) {
      Cells expected;
      for (int row = 0; row < table.rows; ++row) {
        const auto found = xAt.find({units[row], times[row] + (function == "lead" ? 5 : -5) * k});
        expected.push_back(found == xAt.end() ? kNa : function == "diff" ? x[row] - found->second : found->second);
      }
      expectCells(table, {"x ~ 1", {{"v", function + "(x, " + std::to_string(k) + ")"}}, {}, "unit", "time"}, expected);
    }
  }
}

// In each, the third and fourth times are two steps apart.
TEST(Time, CanBeADateOrALabel) {
  Column stataMonthEnds = numbers("time", {15006, 15034, 15065, 15126});
  stataMonthEnds.dateUnit = "day";
  const std::vector<Column> columns{
      texts("time", {"2001Q3", "2001Q4", "2002Q1", "2002Q3"}),
      texts("time", {"2001m9", "2001m10", "2001m11", "2002m1"}),
      texts("time", {"Nov 2001", "Dec 2001", "Jan 2002", "Mar 2002"}),
      texts("time", {"2001-01-01", "2001-04-01", "2001-07-01", "2002-01-01"}),
      texts("time", {"2000-02-27", "2000-02-28", "2000-02-29", "2000-03-02"}),
      texts("time", {"2020-W52", "2020-W53", "2021-W01", "2021-W03"}),
      texts("time", {"2001-07-04 22:00", "2001-07-04 23:00", "2001-07-05", "2001-07-05 02:00"}),
      texts("time", {"10/01/2001", "11/01/2001", "12/01/2001", "2/01/2002"}),
      texts("time", {"30.12.2001", "31.12.2001", "1.1.2002", "3.1.2002"}),
      texts("time", {"01apr2001", "01jul2001", "01oct2001", "01apr2002"}),
      texts("time", {"Nov-99", "Dec-99", "Jan-00", "Mar-00"}),
      texts("time",
            {"2021-03-13 00:00-05:00", "2021-03-14 00:00-05:00", "2021-03-15 00:00-04:00", "2021-03-17 00:00-04:00"}),
      texts("time",
            {"2021-11-07T00:00-04:00", "2021-11-07T01:00-04:00", "2021-11-07T01:00-05:00", "2021-11-07T03:00-05:00"}),
      numbers("time", {200111, 200112, 200201, 200203}),
      numbers("time", {20011231, 20020131, 20020228, 20020430}),
      numbers("time", {20013, 20014, 20021, 20023}),
      numbers("time", {1950, 1950.08, 1950.17, 1950.33}),
      stataMonthEnds,
  };
  for (const Column& time : columns) {
    SCOPED_TRACE(time.isText ? time.labels[0] : std::to_string(time.values[0]));
    const Table table{4, {numbers("x", {1, 2, 3, 4}), time}};
    expectCells(table, {"x ~ 1", {{"v", "lag(x)"}}, {}, {}, "time"}, {kNa, 1, 2, kNa});
    const Frame frame = buildFrame(table, {"x ~ 1", {}, {}, {}, "time", {}, {}, 1});
    EXPECT_EQ(frame.dependence.periodSteps, (std::vector{0, 1, 2, 4}));
    EXPECT_TRUE(hasNote(frame, "time-gaps"));
  }
}

Table twoFirms() {
  return {6,
          {numbers("x", {0.5, 1.5, 2.5, 3.5, 4.5, 5.5}), texts("firm", {"a", "a", "a", "b", "b", "b"}),
           numbers("year", {1990, 1991, 1992, 1990, 1991, 1992})}};
}

TEST(Lag, ComesBeforeTheSubsetAndCanBeARange) {
  const Frame frame = buildFrame(twoFirms(), {"x ~ lag(x, 0:2)", {}, "year == 1992", "firm", "year"});
  EXPECT_EQ(frame.variables[0].levels, (Labels{"0", "1", "2"}));
  EXPECT_EQ(frame.variables[0].values, (Matrix(2, 3) << 2.5, 1.5, 0.5, 5.5, 4.5, 3.5).finished());
}

TEST(Lag, ByRowsIsNotedInAPanelButNotInASeries) {
  EXPECT_TRUE(hasNote(buildFrame(twoFirms(), {"x ~ lag(x)"}), "lag-crosses-units"));
  EXPECT_FALSE(hasNote(buildFrame(twoFirms(), {"x ~ lag(x)", {}, {}, "firm"}), "lag-crosses-units"));
  const Table series{8,
                     {numbers("x", {0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8}),
                      numbers("year", {1990, 1990, 1990, 1990, 1991, 1991, 1991, 1991}),
                      numbers("quarter", {1, 2, 3, 4, 1, 2, 3, 4})}};
  EXPECT_FALSE(hasNote(buildFrame(series, {"x ~ lag(x)"}), "lag-crosses-units"));
}

TEST(Lag, ByRowsIsNotedAgainstTheOrderOfTime) {
  const auto frameOf = [](const Column& time, const ModelSpec& spec = {"x ~ lag(x)"}) {
    return buildFrame({4, {numbers("x", {0.5, 1.5, 0.2, 3.5}), numbers("id", {7, 7, 7, 8}), time}}, spec);
  };
  const Column newestFirst = texts("when", {"1/15/2002", "12/15/2001", "11/15/2001", "10/15/2001"});
  const Frame reversed = frameOf(newestFirst);
  EXPECT_NE(noteOf(reversed.notes, "lag-against-time").find("a lag is a lead"), std::string::npos);
  EXPECT_EQ(reversed.likelyPanel.value_or(LikelyPanel{}).time, "when");
  EXPECT_EQ(frameOf(newestFirst, {"x ~ lag(x)", {}, {}, "id"}).likelyPanel.value_or(LikelyPanel{}).unit, "id");
  EXPECT_TRUE(frameOf(numbers("year", {2004, 2003, 2002, 2001})).likelyPanel);
  EXPECT_TRUE(frameOf(texts("when", {"2001m1", "2001m10", "2001m2", "2001m3"})).likelyPanel);
  EXPECT_FALSE(frameOf(texts("when", {"2001m8", "2001m9", "2001m10", "2001m11"})).likelyPanel);
  EXPECT_FALSE(frameOf(texts("when", {"10/01/2001", "11/01/2001", "01/02/2001", "02/02/2001"})).likelyPanel);
  EXPECT_FALSE(frameOf(newestFirst, {"x ~ 1", {}, {}, {}, {}, {}, {}, 1}).likelyPanel);
}

TEST(Time, IsEachUnitsOwnYearWhereYearsEndInDifferentMonths) {
  Table table = twoFirms();
  table.columns[2] = texts("end", {"2001-12-29", "2002-12-28", "2004-01-03", "2001-06-30", "2002-06-30", "2004-06-30"});
  expectCells(table, {"x ~ 1", {{"v", "lag(x)"}}, {}, "firm", "end"}, {kNa, 0.5, 1.5, kNa, 3.5, kNa});
  table.columns[2] = numbers("end", {1, 3, 5, 2, 4, 6});
  expectRefusal(table, {{"x ~ lag(x)", {}, {}, "firm", "end"}, "no-rows", "model", "no unit has two rows that near"});
}

TEST(Time, GetsAdviceOnGapsOnlyIfItClosesThem) {
  const Table table{5,
                    {numbers("x", {1, 2, 3, 4, 5}), texts("t", {"2001m8", "2001m9", "2001m10", "2001m11", "2002m2"})}};
  const auto noteFor = [&](const char* time, const char* subset) {
    const ModelSpec spec{"x ~ 1", {{"period", "as.numeric(factor(t))"}}, subset, {}, time, {}, {}, 1};
    return noteOf(buildFrame(table, spec).notes, "time-gaps");
  };
  EXPECT_NE(noteFor("t", "").find("period = as.numeric(factor(t))"), std::string::npos);
  EXPECT_EQ(noteFor("period", ""), "");
  EXPECT_TRUE(noteFor("period", "x != 3").ends_with("in a gap."));
}

TEST(Panel, RefusesTimesThatDoNotOrderItsRows) {
  expectRefusal(twoFirms(), {{"x ~ lag(x)", {}, {}, {}, "year"}, "repeated-time", "panel.time", "Rows 1 and 4"});
  expectRefusal(twoFirms(), {{"x ~ lag(x)", {}, {}, "year", "firm"}, "bad-time", "panel.time", "“a”"});
  expectRefusal(twoFirms(), {{"x ~ 1", {}, {}, "firm", {}, {}, {}, 1}, "bad-option", "panel.time", "time"});
}

}  // namespace
}  // namespace manyreg
