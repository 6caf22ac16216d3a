#include "expression/special_terms.h"

#include <algorithm>

#include "expression/terms.h"

namespace manyreg {
namespace {

using Names = std::vector<std::string>;

bool lists(const Names& names, const std::string& name) { return std::count(names.begin(), names.end(), name) > 0; }

std::string sumOf(const Names& names) {
  std::string sum;
  for (const std::string& name : names) sum += (sum.empty() ? "" : " + ") + name;
  return sum.empty() ? "1" : sum;
}

std::string modelText(const std::string& response, const Names& controls, const Names& endogenous,
                      const Names& instruments) {
  return response + " ~ " + sumOf(controls) + " | " + sumOf(endogenous) + " ~ " + sumOf(instruments);
}

Names namesIn(Tokens tokens) {
  Names names;
  for (const Token& token : tokens) {
    if (token.kind == Token::kName) names.push_back(writtenName(token.text));
  }
  return names;
}

// The place of the first token from `at` that is neither a name nor a plus.
std::size_t endOfList(Tokens tokens, std::size_t at) {
  while (tokens[at].kind == Token::kName || tokens[at].is("+")) ++at;
  return at;
}

}  // namespace

void refuseStataInstruments(Tokens tokens) {
  for (std::size_t open = 1; open + 1 < tokens.size(); ++open) {
    const bool isCall = tokens[open - 1].kind == Token::kName && tokens[open - 1].span.end == tokens[open].span.start;
    if (!tokens[open].is("(") || isCall) continue;
    const std::size_t equals = endOfList(tokens, open + 1);
    if (equals == open + 1 || !(tokens[equals].is("=") || tokens[equals].is("~"))) continue;
    const std::size_t close = endOfList(tokens, equals + 1);
    const std::size_t comma =
        std::find_if(tokens.begin() + static_cast<int>(close), tokens.end(), [](const Token& t) { return t.is(","); }) -
        tokens.begin();
    Names others = namesIn(tokens.first(open));
    const Names commands{"ivregress", "ivreg", "ivreg2", "ivreghdfe", "sls", "2sls", "liml", "gmm"};
    while (!others.empty() && lists(commands, others[0])) others.erase(others.begin());
    for (const std::string& name : namesIn(tokens.subspan(close, comma - close))) others.push_back(name);
    const bool isPlain = tokens[close].is(")") && !others.empty() &&
                         std::none_of(tokens.begin(), tokens.end(), [](const Token& t) { return t.is("|"); });
    const std::string example =
        isPlain ? modelText(others[0], {others.begin() + 1, others.end()}, namesIn(tokens.subspan(open, equals - open)),
                            namesIn(tokens.subspan(equals, close - equals)))
                : "y ~ controls | effects | endogenous ~ instruments";
    throw InputError("syntax", "Instruments follow the model’s last bar, without brackets: " + example + ".",
                     {tokens[open].span.start, tokens[close].span.end});
  }
}

void parseInstruments(Tokens part, const Scope& scope, Formula& formula) {
  const std::vector<Tokens> halves = splitAt(part, {"~"});
  const Span span{part.front().span.start, part.back().span.end};
  if (halves.size() == 2 && halves[0].size() > 1 && halves[1].size() > 1) {
    formula.terms = expandTerms(parseExpression(halves[0]), scope, formula);
    formula.instruments = expandTerms(parseExpression(halves[1]), scope, formula);
  }
  if (formula.terms.empty() || formula.instruments.empty() || !formula.offsets.empty()) {
    throw InputError(
        "syntax", "After the last bar, write the endogenous regressors, then ~, then their instruments: d ~ z1 + z2.",
        span);
  }
  formula.endogenous = static_cast<int>(formula.terms.size());
  formula.intercept = true;
  for (const Term& term : formula.instruments) {
    const bool isResponse = formula.textOf(term) == canonicalText(formula.response);
    if (isResponse || std::count(formula.terms.begin(), formula.terms.end(), term) > 0) {
      throw InputError("bad-instruments",
                       formula.textOf(term) + (isResponse ? " is the response" : " is endogenous") +
                           ", so it cannot be an instrument.",
                       span);
    }
  }
  for (const Term& term : formula.terms) {
    if (formula.textOf(term) == canonicalText(formula.response))
      throw InputError("bad-instruments",
                       formula.textOf(term) + " is the response, so it cannot be a regressor with instruments.", span);
  }
}

void addControls(const std::vector<Term>& controls, Formula& formula) {
  for (const Term& term : controls) {
    if (std::count(formula.terms.begin(), formula.terms.begin() + formula.endogenous, term) > 0) {
      throw InputError(
          "bad-instruments",
          formula.textOf(term) + " has instruments, so leave it out of the controls before the first bar.");
    }
    formula.terms.push_back(term);
  }
}

void remarkOnRepeats(Formula& formula) {
  Names controls;
  Names endogenous;
  Names instruments;
  for (const EffectNames& effect : formula.effectNames()) instruments.push_back(effect.name);
  for (const Term& term : formula.terms) {
    const std::string name = formula.textOf(term);
    (lists(instruments, name) ? controls : endogenous).push_back(name);
    instruments.erase(std::remove(instruments.begin(), instruments.end(), name), instruments.end());
  }
  if (formula.endogenous > 0 || controls.empty() || endogenous.empty() || instruments.size() < endogenous.size())
    return;
  formula.notes.push_back(
      {"instruments-spelling",
       "This is least squares: what follows the bar is fixed effects. If you meant instruments, write " +
           modelText(canonicalText(formula.response), controls, endogenous, instruments) + "."});
}

void findAdoption(Formula& formula) {
  for (const auto* terms : {&formula.terms, &formula.instruments}) {
    for (std::size_t t = 0; t < terms->size(); ++t) {
      for (const int place : (*terms)[t]) {
        const Expression& variable = formula.variables[place];
        if (!isAdoption(variable)) continue;
        if ((*terms)[t].size() > 1 || formula.adoptionTerm || formula.endogenous > 0) {
          throw InputError("syntax",
                           "A model can have one att() or event(), as a term of its own, and then no instruments.",
                           variable.span);
        }
        formula.adoptionTerm = static_cast<int>(t);
      }
    }
  }
}

}  // namespace manyreg
