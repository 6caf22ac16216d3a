// factor(), relevel(), cut() and paste(). Numbers that become a factor stay numbers until the levels' names are needed.
#include <algorithm>
#include <array>
#include <cstdio>
#include <map>
#include <set>
#include <unordered_map>

#include "expression/builtins.h"
#include "values/date_column.h"
#include "values/grouping.h"
#include "values/labels.h"

namespace manyreg {
namespace {

constexpr double kMostIntervals = 100'000;
constexpr std::size_t kLongestPasted = 1'000;

Labels namesOf(const std::vector<Values>& constants, const Call& call) {
  Labels names;
  for (const Values& constant : constants) {
    if (std::isnan(constant[0])) call.refuse("A level cannot be NA.");
    names.push_back(asText(constant).labelOf(constant.kind == Values::kText ? constant[0] : 0));
  }
  return names;
}

// A factor whose cells are places in `names`, or in the call's own labels if it has them.
Values listedFactor(Values places, Labels names, Evaluator& evaluator, const Call& call) {
  const std::size_t count = names.size();
  if (const Expression* labels = call.find("labels")) names = namesOf(evaluator.list(*labels), call);
  if (names.size() != count || std::set(names.begin(), names.end()).size() != count) {
    call.refuse("It needs " + std::to_string(count) + " labels, all different.");
  }
  places.kind = Values::kText;
  places.labels = std::make_shared<Labels>(std::move(names));
  places.labelsAreInOrder = true;
  return places;
}

// Any value that is not among the `levels` becomes missing.
Values withLevels(const Values& x, Evaluator& evaluator, const Call& call) {
  const Expression* listed = call.find("levels");
  const std::vector<double> cells = listed != nullptr ? cellsFor(evaluator.list(*listed), x, call.x(), listed->span)
                                                      : levelsOf(x, filledRows(x, evaluator.rows())).cells;
  std::map<double, double> placeOf;
  for (const double cell : cells) {
    if (std::isnan(cell) || !placeOf.emplace(cell, placeOf.size()).second)
      call.refuse("List each level once, and no NA.");
  }
  const Values places = computeValues(Values::kText, {&x}, [&](Index row) {
    if (std::isnan(x[row])) return x[row];
    const auto found = placeOf.find(x[row]);
    return found == placeOf.end() ? kNotANumber : found->second;
  });
  return listedFactor(places, levelNames(x, {cells, {}}), evaluator, call);
}

// R's rule: intervals of equal width, with the outer ends moved out by a thousandth of the range.
std::vector<double> equalBreaks(const Values& x, double intervals, const Call& call) {
  double low = kInfinity;
  double high = -kInfinity;
  for (const double cell : *x.cells) {
    if (cell < low) low = cell;
    if (cell > high) high = cell;
  }
  if (!(intervals >= 2 && intervals <= kMostIntervals) || intervals != std::floor(intervals)) call.refuse();
  if (!(high > low) || !std::isfinite(high - low)) call.refuse("Equal intervals need finite values that vary.");
  std::vector<double> breaks{low - (high - low) / 1000};
  for (int k = 1; k < intervals; ++k) breaks.push_back(low + k * ((high - low) / intervals));
  breaks.push_back(high + (high - low) / 1000);
  return breaks;
}

std::vector<double> breaksOf(const Values& x, Evaluator& evaluator, const Call& call) {
  std::vector<double> breaks;
  for (const Values& item : evaluator.list(*call.find("breaks"))) {
    if (item.namesGroups() || std::isnan(item[0])) call.refuse();
    breaks.push_back(item[0]);
  }
  if (breaks.size() == 1) breaks = equalBreaks(x, breaks[0], call);
  std::sort(breaks.begin(), breaks.end());
  if (std::adjacent_find(breaks.begin(), breaks.end()) != breaks.end())
    call.refuse("The ends of its intervals must all differ.");
  return breaks;
}

// As R writes them: to `digits` significant digits, or as many more as it takes to tell them apart.
Labels breakNames(const std::vector<double>& breaks, int digits) {
  Labels names;
  for (const double end : breaks) {
    std::array<char, 40> text{};
    std::snprintf(text.data(), text.size(), "%.*g", digits, end + 0.0);
    names.emplace_back(std::isfinite(end) ? text.data() : end < 0 ? "-Inf" : " Inf");
  }
  return std::adjacent_find(names.begin(), names.end()) == names.end() ? names : breakNames(breaks, digits + 1);
}

Values levelNumbers(const Values& x) {
  const Levels levels = levelsOf(x, filledRows(x, static_cast<int>(x.size())));
  auto code = levels.codes.begin();
  return computeValues(Values::kNumber, {&x}, [&](Index row) { return std::isnan(x[row]) ? x[row] : *code++ + 1; });
}

// As in R, a missing value is written NA.
Values pasted(const Values& a, const std::string& separator, const Values& b, const Call& call) {
  auto labels = std::make_shared<Labels>();
  std::unordered_map<std::string, int> places;
  const auto textOf = [](const Values& x, Index row) { return std::isnan(x[row]) ? "NA" : x.labelOf(x[row]); };
  Values result = computeValues(Values::kText, {&a, &b}, [&](Index row) {
    const std::string label = textOf(a, row).append(separator).append(textOf(b, row));
    if (label.size() > kLongestPasted) call.refuse("A pasted text can have at most 1,000 bytes.");
    const auto [place, isNew] = places.emplace(label, static_cast<int>(labels->size()));
    if (isNew) labels->push_back(label);
    return real(place->second);
  });
  result.labels = std::move(labels);
  return result;
}

}  // namespace

Values evaluatePaste(Evaluator& evaluator, const Call& call) {
  const Expression* given = call.find("sep");
  if (given != nullptr && given->kind != Expression::kText) call.refuse();
  const std::string separator = given != nullptr ? given->text : call.node.calls("paste") ? " " : "";
  Values result = constantText("");
  for (std::size_t at = 0; at < call.rest.size(); ++at) {
    result = pasted(result, at == 0 ? "" : separator, asText(evaluator.evaluate(*call.rest[at])), call);
  }
  return result;
}

Values evaluateFactor(Evaluator& evaluator, const Call& call) {
  if (call.x().kind == Expression::kText) call.refuse("Write a column’s name without quotes.");
  Values factor = evaluator.evaluate(call.x());
  if (call.find("levels") != nullptr || call.find("labels") != nullptr) factor = withLevels(factor, evaluator, call);
  factor.isFactor = true;
  if (const Expression* ref = call.find("ref")) {
    const Values level = evaluator.evaluate(*ref);
    if (!level.isConstant || std::isnan(level[0])) call.refuse();
    factor.base = cellsFor({level}, factor, call.x(), ref->span)[0];
  }
  return factor;
}

Values evaluateCut(Evaluator& evaluator, const Call& call) {
  const Values x = evaluator.numbers(call.x());
  const std::vector<double> written = breaksOf(x, evaluator, call);
  std::vector<double> breaks = written;
  if (x.isSingle) std::transform(breaks.begin(), breaks.end(), breaks.begin(), toSingle);
  const bool closedRight = evaluator.constant(call.find("right"), 1) != 0;
  const bool closedOutside = evaluator.constant(call.find("include.lowest"), 0) != 0;
  const auto intervals = static_cast<std::ptrdiff_t>(breaks.size()) - 1;
  const Values places = computeValues(Values::kText, {&x}, [&](Index row) {
    const double cell = x[row];
    if (std::isnan(cell)) return cell;
    if (closedOutside && cell == breaks.front()) return 0.0;
    if (closedOutside && cell == breaks.back()) return real(intervals - 1);
    const auto end = closedRight ? std::lower_bound(breaks.begin(), breaks.end(), cell)
                                 : std::upper_bound(breaks.begin(), breaks.end(), cell);
    return end == breaks.begin() || end == breaks.end() ? kNotANumber : real(end - breaks.begin() - 1);
  });

  const Labels ends =
      breakNames(written, static_cast<int>(std::clamp(evaluator.constant(call.find("dig.lab"), 3), 1.0, 17.0)));
  Labels names;
  for (std::ptrdiff_t k = 0; k < intervals; ++k) {
    names.push_back((closedRight ? "(" : "[") + ends[k] + "," + ends[k + 1] + (closedRight ? "]" : ")"));
  }
  if (closedOutside) names.front().front() = '[';
  if (closedOutside) names.back().back() = ']';
  Values factor = listedFactor(places, std::move(names), evaluator, call);
  factor.isFactor = true;
  return factor;
}

// As in R, a factor gives the numbers of its levels, from 1.
Values evaluateAsNumeric(Evaluator& evaluator, const Call& call) {
  const Values x = evaluator.evaluate(call.x());
  if (!x.isFactor) {
    const Values numbers = asNumbers(x, call.x());
    Values result{Values::kNumber, x.isConstant, numbers.cells};
    result.isSingle = x.isSingle;
    return result;
  }
  if (x.base) call.refuse("Number the levels before choosing a base.");
  if (x.labelsAreInOrder) return mapCells(x, [](double place) { return place + 1; });
  const DateColumn dates(x, DateColumn::kEvident);
  if (!dates.isAmbiguous() || columnsRead(call.x()).empty()) return levelNumbers(x);
  return dates.agreed(columnsRead(call.x())[0], call.node.span, DateColumn::kUniversal, levelNumbers);
}

}  // namespace manyreg
