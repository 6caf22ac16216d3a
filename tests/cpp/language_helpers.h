// Small tables written out by hand, and checks on what the model language makes of them.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "design/design.h"
#include "expression/evaluator.h"

namespace manyreg {

constexpr double kNa = kNotANumber;
using Cells = std::vector<double>;

inline Column numbers(const std::string& name, const Cells& cells) {
  Column column;
  column.name = name;
  column.values = Eigen::Map<const Vector>(cells.data(), static_cast<Index>(cells.size()));
  return column;
}

// Empty text is missing.
inline Column texts(const std::string& name, const Labels& cells) {
  Labels labels;
  Cells places;
  for (const std::string& cell : cells) {
    if (!cell.empty() && std::count(labels.begin(), labels.end(), cell) == 0) labels.push_back(cell);
    places.push_back(cell.empty() ? kNa : real(std::find(labels.begin(), labels.end(), cell) - labels.begin()));
  }
  Column column = numbers(name, places);
  column.isText = true;
  column.labels = labels;
  return column;
}

// The spec's last variable, on all rows.
inline void expectCells(const Table& table, const ModelSpec& spec, const Cells& expected) {
  const ParsedModel model = parseModel(table, spec);
  const Values values = Evaluator(table, model).evaluate(model.variables.back());
  for (int row = 0; row < table.rows; ++row) {
    const bool agrees = std::isnan(expected[row])
                            ? isMissing(values[row])
                            : std::abs(values[row] - expected[row]) <= 1e-14 * std::abs(expected[row]);
    EXPECT_TRUE(agrees) << spec.variables.back().expression << " is " << values[row] << " in row " << row;
  }
}

inline Labels coefficientsOf(const Table& table, const std::string& model) {
  Labels names;
  for (const NameParts& parts : nameModel(buildFrame(table, {model})).coefficients) names.push_back(joinedName(parts));
  return names;
}

// The message of the note with that code, or nothing.
inline std::string noteOf(const std::vector<Note>& notes, const std::string& code) {
  const auto found = std::find_if(notes.begin(), notes.end(), [&](const Note& note) { return note.code == code; });
  return found == notes.end() ? "" : found->message;
}

struct SpecRefusal {
  ModelSpec spec;
  const char* code;
  const char* field;
  const char* quoted;  // what the message must say
};

inline void expectRefusal(const Table& table, const SpecRefusal& refusal) {
  SCOPED_TRACE(refusal.quoted);
  try {
    buildFrame(table, refusal.spec);
    ADD_FAILURE() << "accepted";
  } catch (const InputError& error) {
    EXPECT_EQ(error.code, refusal.code);
    EXPECT_EQ(error.field, refusal.field);
    EXPECT_NE(std::string(error.what()).find(refusal.quoted), std::string::npos) << error.what();
  }
}

}  // namespace manyreg
