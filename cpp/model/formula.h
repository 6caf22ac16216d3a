// R's formula algebra: a model's text becomes a response and a list of terms, in R's order.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/syntax.h"
#include "model/table.h"

namespace manyreg {

// Places in Formula::variables, in increasing order.
using Term = std::vector<int>;

struct Formula {
  Expression response;
  bool intercept = true;
  std::vector<Expression> variables;  // in order of first appearance; a removed one is in no term
  std::vector<Term> terms;
  std::vector<Note> notes;
};

// Reads only the names of the table's columns.
Formula parseFormula(std::string_view text, const Table& table);

// The names of the columns that an expression reads, and that a formula's response and terms read.
std::vector<std::string> columnsRead(const Expression& expression);
std::vector<std::string> columnsRead(const Formula& formula);

// The column of that name, or an error that suggests the nearest.
const Column& findColumn(const Table& table, const std::string& name, Span span = {});

}  // namespace manyreg
