#include "expression/terms.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <map>
#include <set>

#include "expression/functions.h"
#include "language/advice.h"
#include "language/limits.h"

namespace manyreg {
namespace {

// Bounds the work on text such as a*b*c*…*z, whose terms double with each factor.
constexpr int kMostExpansionSteps = 200 * kMostCoefficients;
constexpr std::size_t kMostNestingsNoted = 20;

using Terms = std::vector<Term>;

class Expander {
 public:
  Expander(const Scope& scope, Formula& formula) : scope_(scope), formula_(formula) {
    for (const Expression& earlier : formula.variables) {
      places_.emplace(canonicalText(earlier), static_cast<int>(places_.size()));
      for (const std::string& column : columnsRead(earlier)) taken_.insert(column);
    }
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
        if (isCondition(node.operands[0])) return {{variable(asIndicator(node))}};
        return expand(node.operands[0], adding);
      case Expression::kSigned:
        if (node.text == "+") return expand(node.operands[0], adding);
        expand(node.operands[0], !adding);
        return {};
      case Expression::kPower:
        return power(node, adding);
      case Expression::kSum:
      case Expression::kProduct:
      case Expression::kInteraction:
        return chain(node, adding);
      default:
        notATerm(node);
    }
  }

  // An offset is no term, so it can only be added to the whole model.
  Terms expandSide(Expression side) {
    if (side.kind != Expression::kSum) side = {Expression::kSum, "", side.span, 0, {side}};
    std::vector<Expression> others;
    for (Expression& operand : side.operands) {
      if (operand.calls("offset")) {
        if (operand.joinedBy == "-") matchCall(operand).refuse();
        scope_.resolve(operand);
        formula_.offsets.push_back(matchCall(operand).x());
        formula_.offsets.back().joinedBy.clear();
      } else {
        others.push_back(std::move(operand));
      }
    }
    side.operands = std::move(others);
    return expand(side, true);
  }

 private:
  [[noreturn]] void notATerm(Expression node) const {
    if (node.kind == Expression::kText) {
      throw InputError("syntax", "Write a column’s name without quotes: " + writtenName(node.text) + ".", node.span);
    }
    if (node.kind == Expression::kLevel) scope_.resolve(node);
    // In a + x > 1 + b, the comparison takes in both sums, but x > 1 was meant.
    if (node.kind == Expression::kComparison) {
      Expression& left = node.operands.front();
      Expression& right = node.operands.back();
      if (left.kind == Expression::kSum) left = Expression(left.operands.back());
      left.joinedBy.clear();
      if (right.kind == Expression::kSum) {
        right.operands.front().joinedBy = right.joinedBy;
        right = Expression(right.operands.front());
      }
    }
    throw InputError("syntax", "As a term, this goes inside I(): I(" + canonicalText(node) + ").", node.span);
  }

  // (x > 1) is I(x > 1). But (1 | g) and (x | g) are another package's random effects.
  static Expression asIndicator(Expression brackets) {
    const Expression& inside = brackets.operands[0];
    const Expression& last = inside.operands.back();
    if (inside.kind == Expression::kOr && (last.kind == Expression::kName || last.kind == Expression::kInteraction)) {
      throw InputError("syntax",
                       "For fixed effects, put the bar after all the terms, outside brackets: y ~ x | " +
                           canonicalText(last) + ". For “or”, write I" + canonicalText(brackets) + ".",
                       brackets.span);
    }
    brackets.kind = Expression::kCall;
    brackets.text = "I";
    return brackets;
  }

  int variable(const Expression& node) {
    const auto [place, isNew] = places_.emplace(canonicalText(node), static_cast<int>(formula_.variables.size()));
    if (isNew) {
      formula_.variables.push_back(node);
      scope_.resolve(formula_.variables.back());
    }
    return place->second;
  }

  Terms constant(const Expression& node, bool adding) {
    if (node.number != 0 && node.number != 1) {
      const bool isColumn = scope_.has(node.text);
      throw InputError("syntax",
                       isColumn ? "Write `" + node.text + "`, in backticks, for the column of that name."
                                : "A model’s only numbers are 1 and 0, for the intercept. Put arithmetic inside I().",
                       node.span);
    }
    formula_.intercept = (node.number == 1) == adding;
    return {};
  }

  Terms otherColumns(Span span) {
    hasDot_ = true;
    const std::vector<std::string> inResponse = columnsRead(formula_.response);
    std::set<std::string> taken = taken_;
    taken.insert(inResponse.begin(), inResponse.end());
    for (const EffectNames& effect : formula_.effectNames()) taken.insert(effect.columns.begin(), effect.columns.end());
    Terms terms;
    for (const std::string& name : scope_.dotNames()) {
      spend(span);
      if (taken.count(name) == 0) terms.push_back({variable({Expression::kName, name, span})});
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

  // In a/b, each term of b is crossed with all the variables of a together.
  Terms nest(const Terms& outer, const Terms& inner, const Expression& node) {
    const Term all = variablesOf(outer, node.span);
    Terms terms = cross({all}, inner, node.span);
    if (formula_.nestings.size() < kMostNestingsNoted)
      formula_.nestings.push_back({canonicalText(node), variablesOf(terms, node.span)});
    return terms;
  }

  Term variablesOf(const Terms& terms, Span span) {
    std::set<int> variables;
    for (const Term& term : terms) {
      spend(span, term.size());
      variables.insert(term.begin(), term.end());
    }
    return {variables.begin(), variables.end()};
  }

  void noteOnce(const char* code, const std::string& message) {
    const auto isSame = [&](const Note& note) { return note.code == code; };
    if (std::none_of(formula_.notes.begin(), formula_.notes.end(), isSame)) formula_.notes.push_back({code, message});
  }

  // R ignores the b of a - b unless it is in the model. But a difference may have been meant, or Stata's range.
  void remarkOnIdleRemoval(const Expression& before, const Expression& removed) {
    const std::string name = canonicalText(removed);
    const std::string difference = "For a difference, write I(" + canonicalText(before) + " - " + name + ").";
    const bool areNames = before.kind == Expression::kName && removed.kind == Expression::kName;
    const std::string range = areNames ? rangeAdvice(before.text, removed.text, scope_.dotNames()) : "";
    const std::string message =
        "A minus sign removes a term, but " + name + " is not in the model. " + range + difference;
    if (!range.empty() && before.span.end + 1 == removed.span.start) {
      throw InputError("syntax", message, {before.span.start, removed.span.end});
    }
    noteOnce("nothing-removed", message);
  }

  // In R, x:x is x.
  void remarkOnSelfCrossing(const Terms& left, const Terms& right, const Expression& node) {
    const Term outer = variablesOf(left, node.span);
    for (const int place : variablesOf(right, node.span)) {
      if (!std::binary_search(outer.begin(), outer.end(), place)) continue;
      const std::string name = canonicalText(formula_.variables[place]);
      std::string message = "Among terms, " + name;
      message.append(" times itself is not a square. For that, write I(").append(name).append("^2).");
      if (left == right && left.size() == 1) throw InputError("syntax", message, node.span);
      return noteOnce("self-interaction", message);
    }
  }

  Terms chain(const Expression& node, bool adding) {
    Terms terms;
    std::set<Term> seen;
    for (const Expression& operand : node.operands) {
      const char symbol = operand.joinedBy.empty() ? '\0' : operand.joinedBy[0];
      if (node.kind != Expression::kSum && operand.kind == Expression::kNumber) {
        throw InputError("syntax",
                         node.kind == Expression::kProduct
                             ? "To multiply or divide by a number, write I(" + canonicalText(node) + ")."
                             : "A number cannot be in an interaction. For a range of lags, write lag(x, 1:4).",
                         node.span);
      }
      const bool negated = operand.kind == Expression::kSigned && operand.text == "-";
      if (negated && symbol != 0) {
        throw InputError("syntax", "To remove a term, write a single minus sign before it.", operand.span);
      }
      const Terms next = expand(operand, symbol == '-' ? !adding : adding);
      if (symbol == '-') {
        spend(node.span, terms.size() / 16 + next.size());
        const std::size_t count = seen.size();
        for (const Term& term : next) seen.erase(term);
        const bool isIdle = seen.size() == count && !next.empty() && !hasDot_;
        if (isIdle && &operand != node.operands.data()) {
          remarkOnIdleRemoval(*std::prev(&operand), operand);
        }
        const auto removed = [&](const Term& term) { return seen.count(term) == 0; };
        terms.erase(std::remove_if(terms.begin(), terms.end(), removed), terms.end());
        continue;
      }
      if (symbol == '/') {
        append(terms, seen, nest(terms, next, node), node.span);
        continue;
      }
      const bool crosses = symbol == '*' || symbol == ':';
      if (crosses && !hasDot_) remarkOnSelfCrossing(terms, next, node);
      const Terms crossed = crosses ? cross(terms, next, node.span) : Terms{};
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

  const Scope& scope_;
  Formula& formula_;
  std::map<std::string, int> places_;
  std::set<std::string> taken_;  // the columns of the instruments and of what they stand for
  std::size_t steps_ = 0;
  bool hasDot_ = false;
};

}  // namespace

std::vector<Term> expandTerms(const Expression& side, const Scope& scope, Formula& formula) {
  Terms terms = Expander(scope, formula).expandSide(side);
  checkSize(0, static_cast<double>(terms.size()));
  std::stable_sort(terms.begin(), terms.end(), [](const Term& a, const Term& b) { return a.size() < b.size(); });
  return terms;
}

}  // namespace manyreg
