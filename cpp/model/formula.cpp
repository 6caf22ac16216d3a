#include "model/formula.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <map>
#include <set>
#include <utility>

#include "common/text.h"
#include "model/limits.h"

namespace manyreg {
namespace {

// Bounds the work on text such as a*b*c*…*z, whose terms double with each factor.
constexpr int kMostExpansionSteps = 200 * kMostCoefficients;

using Terms = std::vector<Term>;

void collectNames(const Expression& expression, std::vector<const Expression*>& names) {
  if (expression.kind == Expression::kName) names.push_back(&expression);
  for (const Expression& operand : expression.operands) collectNames(operand, names);
}

class Expander {
 public:
  Expander(const Table& table, Formula& formula) : table_(table), formula_(formula) {
    for (const Column& column : table.columns) columnNames_.insert(column.name);
    checkNames(formula.response);
  }

  // The empty term stands for a 1. `adding` is false under a minus sign.
  Terms expand(const Expression& node, bool adding) {
    switch (node.kind) {
      case Expression::kName:
      case Expression::kCall:
        return {{variable(node)}};
      case Expression::kNumber:
        return constant(node, adding);
      case Expression::kDot:
        return otherColumns(node.span);
      case Expression::kBrackets:
        return expand(node.operands[0], adding);
      case Expression::kSigned:
        if (node.text == "+") return expand(node.operands[0], adding);
        expand(node.operands[0], !adding);
        return {};
      case Expression::kPower:
        return power(node, adding);
      case Expression::kLevel:
        throw InputError("syntax", "A model cannot pick one level. Use the whole column.", node.span);
      default:
        return chain(node, adding);
    }
  }

 private:
  void checkNames(const Expression& expression) const {
    std::vector<const Expression*> names;
    collectNames(expression, names);
    for (const Expression* name : names) {
      if (columnNames_.count(name->text) == 0) findColumn(table_, name->text, name->span);
    }
  }

  int variable(const Expression& node) {
    const auto [place, isNew] = places_.emplace(canonicalText(node), static_cast<int>(formula_.variables.size()));
    if (isNew) {
      checkNames(node);
      formula_.variables.push_back(node);
    }
    return place->second;
  }

  Terms constant(const Expression& node, bool adding) {
    if (node.number != 0 && node.number != 1) {
      const bool isColumn = columnNames_.count(node.text) > 0;
      throw InputError("syntax",
                       isColumn ? "Write `" + node.text + "`, in backticks, for the column of that name."
                                : "A model’s only numbers are 1 and 0, for the intercept. Put arithmetic inside I().",
                       node.span);
    }
    formula_.intercept = (node.number == 1) == adding;
    return {};
  }

  Terms otherColumns(Span span) {
    const std::vector<std::string> inResponse = columnsRead(formula_.response);
    Terms terms;
    for (const Column& column : table_.columns) {
      spend(span);
      if (column.rowLabels || std::count(inResponse.begin(), inResponse.end(), column.name) > 0) continue;
      terms.push_back({variable({Expression::kName, column.name, 0, 0, {}, span})});
    }
    return terms;
  }

  void spend(Span span, std::size_t steps = 1) {
    steps_ += steps;
    if (steps_ <= kMostExpansionSteps) return;
    throw InputError("too-many-coefficients",
                     "The model expands past the limit of 5,000 coefficients. Use fewer terms or interactions.", span);
  }

  // Appends those of `more` that are not in `seen`.
  void append(Terms& terms, std::set<Term>& seen, const Terms& more, Span span) {
    spend(span, more.size());
    for (const Term& term : more) {
      if (seen.insert(term).second) terms.push_back(term);
    }
  }

  Terms cross(const Terms& left, const Terms& right, Span span) {
    Terms terms;
    for (const Term& a : left) {
      for (const Term& b : right) {
        spend(span, 1 + (a.size() + b.size()) / 4);
        std::set_union(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(terms.emplace_back()));
      }
    }
    return terms;
  }

  Terms chain(const Expression& node, bool adding) {
    Terms terms;
    std::set<Term> seen;
    for (const Expression& operand : node.operands) {
      const char symbol = operand.joinedBy;
      if (symbol == '/') throw InputError("syntax", "To divide, write the ratio inside I(): I(a/b).", node.span);
      if (node.kind != Expression::kSum && operand.kind == Expression::kNumber) {
        throw InputError("syntax", "To multiply by a number, write it inside I(): I(2 * x).", node.span);
      }
      const bool negated = operand.kind == Expression::kSigned && operand.text == "-";
      if (negated && symbol != 0) {
        throw InputError("syntax", "To remove a term, write a single minus sign before it.", operand.span);
      }
      const Terms next = expand(operand, symbol == '-' ? !adding : adding);
      if (symbol == '-') {
        spend(node.span, terms.size() / 16 + next.size());
        for (const Term& term : next) seen.erase(term);
        const auto removed = [&](const Term& term) { return seen.count(term) == 0; };
        terms.erase(std::remove_if(terms.begin(), terms.end(), removed), terms.end());
        continue;
      }
      const Terms crossed = symbol == '*' || symbol == ':' ? cross(terms, next, node.span) : Terms{};
      if (symbol == ':') {
        terms.clear();
        seen.clear();
      } else {
        append(terms, seen, next, node.span);
      }
      append(terms, seen, crossed, node.span);
    }
    return terms;
  }

  // (a + b + c)^2 is every interaction of up to two. R reads x^2 as x, which is rarely meant.
  Terms power(const Expression& node, bool adding) {
    const Terms base = expand(node.operands[0], adding);
    const Expression& exponent = node.operands[1];
    const bool isOrder = exponent.kind == Expression::kNumber && exponent.number >= 1 &&
                         exponent.number == std::floor(exponent.number) && node.operands.size() == 2;
    if (base.size() < 2 || !isOrder) {
      throw InputError("syntax", "For a power, write I(" + canonicalText(node) + ").", node.span);
    }
    Terms terms = base;
    std::set<Term> seen(base.begin(), base.end());
    for (std::size_t order = 2; order <= base.size() && static_cast<double>(order) <= exponent.number; ++order) {
      append(terms, seen, cross(terms, base, node.span), node.span);
    }
    return terms;
  }

  const Table& table_;
  Formula& formula_;
  std::set<std::string> columnNames_;
  std::map<std::string, int> places_;
  std::size_t steps_ = 0;
};

void dropResponseTerm(Formula& formula) {
  const std::string response = canonicalText(formula.response);
  const auto found = std::find_if(formula.terms.begin(), formula.terms.end(), [&](const Term& term) {
    return term.size() == 1 && canonicalText(formula.variables[term[0]]) == response;
  });
  if (found == formula.terms.end()) return;
  formula.terms.erase(found);
  formula.notes.push_back({"response-as-term", response + " is the response, so it was left out of the regressors."});
}

std::vector<std::string> distinctNames(const std::vector<const Expression*>& nodes) {
  std::vector<std::string> names;
  std::set<std::string> seen;
  for (const Expression* node : nodes) {
    if (seen.insert(node->text).second) names.push_back(node->text);
  }
  return names;
}

}  // namespace

Formula parseFormula(std::string_view text, const Table& table) {
  std::vector<Token> tokens = tokenize(text);
  tokens.erase(std::remove_if(tokens.begin(), tokens.end(), [](const Token& t) { return t.is('\n'); }), tokens.end());
  const auto tilde = std::find_if(tokens.begin(), tokens.end(), [](const Token& token) { return token.is('~'); });
  if (tilde == tokens.end() || tilde == tokens.begin()) {
    throw InputError("syntax", "A model is a response, then ~, then its terms: y ~ x1 + x2.",
                     {0, tokens.back().span.end});
  }
  if ((tilde + 1)->kind == Token::kEnd) throw InputError("syntax", "Add the model’s terms after the ~.", tilde->span);
  const std::span<const Token> all(tokens.data(), tokens.size());
  const std::size_t split = tilde - tokens.begin() + 1;

  Formula formula;
  formula.response = parseExpression(all.first(split));
  if (columnsRead(formula.response).empty()) {
    throw InputError("syntax", "The response must name a column. Put backticks (`) around a name that is a number.",
                     formula.response.span);
  }
  formula.terms = Expander(table, formula).expand(parseExpression(all.subspan(split)), true);
  checkSize(0, static_cast<double>(formula.terms.size()));
  std::stable_sort(formula.terms.begin(), formula.terms.end(),
                   [](const Term& a, const Term& b) { return a.size() < b.size(); });
  dropResponseTerm(formula);
  if (formula.terms.empty() && !formula.intercept) {
    throw InputError("empty-model", "The model has no coefficients. Add a term, or keep the intercept.");
  }
  return formula;
}

std::vector<std::string> columnsRead(const Expression& expression) {
  std::vector<const Expression*> nodes;
  collectNames(expression, nodes);
  return distinctNames(nodes);
}

std::vector<std::string> columnsRead(const Formula& formula) {
  std::vector<const Expression*> nodes;
  collectNames(formula.response, nodes);
  std::set<int> used;
  for (const Term& term : formula.terms) used.insert(term.begin(), term.end());
  for (const int variable : used) collectNames(formula.variables[variable], nodes);
  return distinctNames(nodes);
}

const Column& findColumn(const Table& table, const std::string& name, Span span) {
  for (const Column& column : table.columns) {
    if (column.name == name) return column;
  }
  std::vector<std::string> names;
  for (const Column& column : table.columns) names.push_back(writtenName(column.name));
  const std::string hint = suggestion(name, names);
  throw InputError(
      "unknown-column",
      "The data has no column " + inQuotes(name) + "." + (hint.empty() ? " It has " + listText(names) + "." : hint),
      span);
}

}  // namespace manyreg
