#include "values/labels.h"

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <utility>

#include "common/text.h"
#include "values/date_column.h"
#include "values/dates.h"
#include "values/grouping.h"

namespace manyreg {
namespace {

// The shortest decimal that was stored as this number of single precision: 0.2, and not 0.20000000298.
double asTyped(double cell) {
  std::array<char, 40> text{};
  for (int digits = 6; digits <= 9; ++digits) {
    std::snprintf(text.data(), text.size(), "%.*g", digits, cell);
    const double typed = std::strtod(text.data(), nullptr);
    if (toSingle(typed) == cell) return typed;
  }
  return cell;
}

std::string plainName(double cell, Values::Kind kind, bool isSingle = false) {
  if (kind == Values::kCondition) return cell != 0 ? "TRUE" : "FALSE";
  const bool isWhole = std::abs(cell) < 1e15 && cell == std::floor(cell);
  return isWhole ? std::to_string(static_cast<long long>(cell)) : numberText(isSingle ? asTyped(cell) : cell);
}

Labels valueLabelNames(const Values& values, const std::vector<double>& cells) {
  std::map<double, const std::string*> labelOf;
  for (const ValueLabel& entry : *values.valueLabels) {
    if (!entry.label.empty() && !std::isnan(entry.value)) labelOf.emplace(entry.value, &entry.label);
  }
  Labels names;
  std::map<std::string, int> uses;
  for (const double cell : cells) {
    const auto found = labelOf.find(cell);
    names.push_back(found != labelOf.end() ? *found->second : plainName(cell, Values::kNumber, values.isSingle));
    ++uses[names.back()];
  }
  for (std::size_t level = 0; level < cells.size(); ++level) {
    if (uses[names[level]] > 1) names[level] += " (" + plainName(cells[level], Values::kNumber) + ")";
  }
  return names;
}

std::string textOf(const Values& constant) {
  return constant.kind == Values::kText ? constant.labelOf(constant[0]) : plainName(constant[0], constant.kind);
}

// Text that no label matches may still be a date, a number, TRUE or FALSE.
std::optional<double> readAsCell(const std::string& text, const Values& values) {
  const std::optional<Date> date = readDate(text);
  if (date && date->unit != "year") return DateColumn(values, DateColumn::kExpected).cellFor(*date);
  if (values.kind == Values::kText) return {};
  if (text == "TRUE" || text == "FALSE") return text == "TRUE" ? 1 : 0;
  char* end = nullptr;
  const double number = std::strtod(text.c_str(), &end);
  return !text.empty() && *end == 0 && std::isfinite(number) ? std::optional(number) : std::nullopt;
}

[[noreturn]] void unknownLabel(const std::string& label, const Values& values, const Expression& source, Span span) {
  const std::string name = canonicalText(source);
  Labels known = values.labels ? *values.labels : Labels{};
  for (std::size_t at = 0; values.valueLabels && at < values.valueLabels->size(); ++at)
    known.push_back((*values.valueLabels)[at].label);
  std::string hint = known.empty() ? " It holds numbers." : labelHint(label, known);
  if (label.empty() || label == "NA" || label == ".") hint = " For missing values, write is.na(" + name + ").";
  throw InputError("unknown-label", name + " has no value " + inQuotes(label) + "." + hint, span);
}

}  // namespace

std::function<std::string(int)> levelNamer(const Values& values, std::vector<double> cells) {
  if (values.kind != Values::kText && values.valueLabels) {
    return [names = std::make_shared<Labels>(valueLabelNames(values, cells))](int level) { return (*names)[level]; };
  }
  return [kind = values.kind, labels = values.labels, unit = values.dateUnit, isSingle = values.isSingle,
          cells = std::make_shared<std::vector<double>>(std::move(cells))](int level) {
    const double cell = (*cells)[level];
    if (kind == Values::kText) return (*labels)[static_cast<std::size_t>(cell)];
    return dateText(cell, unit).value_or(plainName(cell, kind, isSingle));
  };
}

Values asText(const Values& values) {
  if (values.kind == Values::kText) return values;
  const Levels levels = levelsOf(values, filledRows(values, static_cast<int>(values.size())));
  auto code = levels.codes.begin();
  Values text = computeValues(Values::kText, {&values},
                              [&](Index row) { return std::isnan(values[row]) ? values[row] : *code++; });
  text.labels = std::make_shared<Labels>(levelNames(values, levels));
  return text;
}

std::vector<double> cellsFor(const std::vector<Values>& constants, const Values& values, const Expression& source,
                             Span span) {
  const auto isCell = [&](const Values& constant) {
    return std::isnan(constant[0]) || (constant.kind != Values::kText && values.kind != Values::kText);
  };
  std::map<std::string, std::vector<double>> matches;
  for (const Values& constant : constants) {
    if (!isCell(constant)) matches.try_emplace(textOf(constant));
  }
  const auto offer = [&](const std::string& label, double cell) {
    const auto found = matches.find(label);
    if (found != matches.end()) found->second.push_back(cell);
  };
  for (std::size_t place = 0; values.labels && place < values.labels->size(); ++place)
    offer((*values.labels)[place], static_cast<double>(place));
  if (values.valueLabels) {
    for (const ValueLabel& entry : *values.valueLabels) offer(entry.label, entry.value);
  }

  std::vector<double> cells;
  for (const Values& constant : constants) {
    if (isCell(constant)) {
      cells.push_back(constant[0]);
      continue;
    }
    const std::string label = textOf(constant);
    const std::vector<double>& found = matches[label];
    if (found.size() > 1) {
      throw InputError("unknown-label",
                       "Both " + numberText(found[0]) + " and " + numberText(found[1]) + " have the label " +
                           inQuotes(label) + ". Write the numbers instead.",
                       span);
    }
    const std::optional<double> cell = found.empty() ? readAsCell(label, values) : found[0];
    if (!cell) unknownLabel(label, values, source, span);
    cells.push_back(*cell);
  }
  if (values.isSingle) std::transform(cells.begin(), cells.end(), cells.begin(), toSingle);
  return cells;
}

std::string labelHint(const std::string& label, const Labels& labels) {
  constexpr std::size_t kMostCompared = 100'000;
  std::vector<std::string> written;
  for (std::size_t at = 0; at < std::min(labels.size(), kMostCompared); ++at)
    written.push_back(writtenText(labels[at]));
  const std::string nearest = suggestion(writtenText(label), written);
  written.resize(labels.size());
  return nearest.empty() ? " It has " + listText(written) + "." : nearest;
}

}  // namespace manyreg
