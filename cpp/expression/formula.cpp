#include "expression/formula.h"

#include <algorithm>
#include <set>
#include <utility>

#include "common/text.h"
#include "expression/special_terms.h"
#include "expression/terms.h"
#include "language/advice.h"

namespace manyreg {
namespace {

constexpr std::size_t kMostEffectFactors = 100;

void dropResponseTerm(Formula& formula) {
  const std::string response = canonicalText(formula.response);
  const auto found = std::find_if(formula.terms.begin(), formula.terms.end(), [&](const Term& term) {
    return term.size() == 1 && canonicalText(formula.variables[term[0]]) == response;
  });
  if (found == formula.terms.end()) return;
  formula.terms.erase(found);
  formula.notes.push_back({"response-as-term", response + " is the response, so it was left out of the regressors."});
}

[[noreturn]] void notAnEffect(const Expression& node) {
  if (node.kind == Expression::kLevel) {
    throw InputError("syntax", groupSlopesAdvice(canonicalText(node.operands[0]), node.text), node.span);
  }
  throw InputError(
      "syntax",
      inQuotes(canonicalText(node)) +
          " cannot follow the bar. List factors with +, and combine them with a colon: firm + region:year.",
      node.span);
}

[[noreturn]] void notClusters(const Expression& node) {
  throw InputError("syntax",
                   inQuotes(canonicalText(node)) +
                       " cannot be the clusters. Name a column, or a combination such as region:year. For two-way "
                       "clusters, give the two apart.",
                   node.span);
}

// a:b and a^b are both the combination of a and b.
void collectFactors(const Expression& node, const Scope& scope, Effect& effect, void (*refuse)(const Expression&)) {
  if (node.kind == Expression::kInteraction || node.kind == Expression::kPower) {
    for (const Expression& operand : node.operands) collectFactors(operand, scope, effect, refuse);
    return;
  }
  if (node.kind != Expression::kName && node.kind != Expression::kCall) refuse(node);
  scope.resolve(effect.emplace_back(node));
}

std::vector<Effect> parseEffects(Tokens tokens, const Scope& scope) {
  const Expression list = parseExpression(tokens);
  std::vector<Effect> effects;
  std::set<std::set<std::string>> seen;
  std::size_t factors = 0;
  for (const Expression& item : list.kind == Expression::kSum ? list.operands : std::vector{list}) {
    if (item.joinedBy == "-") notAnEffect(list);
    Effect effect;
    collectFactors(item, scope, effect, notAnEffect);
    if ((factors += effect.size()) > kMostEffectFactors) {
      throw InputError("too-many-effects", "The model is past the limit of 100 factors after the bar.", item.span);
    }
    if (seen.insert(factorNames(effect)).second) effects.push_back(std::move(effect));
  }
  return effects;
}

}  // namespace

std::string Formula::textOf(const Term& term) const {
  NameParts parts;
  for (const int place : term) parts.push_back(canonicalText(variables[place]));
  return joinedName(parts);
}

std::vector<int> Formula::usedVariables() const {
  std::set<int> used;
  for (const Term& term : terms) used.insert(term.begin(), term.end());
  for (const Term& term : instruments) used.insert(term.begin(), term.end());
  return {used.begin(), used.end()};
}

std::vector<EffectNames> Formula::effectNames() const {
  std::vector<EffectNames> names;
  for (const Effect& effect : effects) {
    NameParts parts;
    for (const Expression& factor : effect) parts.push_back(canonicalText(factor));
    names.push_back({joinedName(parts), columnsRead({Expression::kInteraction, "", {}, 0, effect})});
  }
  return names;
}

Effect parseCombination(const std::string& text, const Scope& scope) {
  if (scope.has(text) || text.find_first_of(":^#*+(") == std::string::npos) return {scope.named(text)};
  const std::vector<Token> tokens = scope.tokensOf(text);
  Effect factors;
  collectFactors(parseExpression({tokens.data(), tokens.size()}), scope, factors, notClusters);
  return factors;
}

std::set<std::string> factorNames(const Effect& effect) {
  std::set<std::string> names;
  for (const Expression& factor : effect) names.insert(canonicalText(factor));
  return names;
}

Formula parseFormula(std::string_view text, const Scope& scope) {
  const std::vector<Token> tokens = scope.tokensOf(text);
  const Tokens all(tokens.data(), tokens.size());
  refuseStataInstruments(all);
  refuseWildcards(all, scope.dotNames());
  const auto tilde = std::find_if(all.begin(), all.end(), [](const Token& token) { return token.is("~"); });
  if (tilde == all.end() || tilde == all.begin()) {
    throw InputError("syntax", missingTildeAdvice(all), {0, all.back().span.end});
  }
  const std::size_t split = tilde - all.begin() + 1;
  std::vector<Tokens> sides = splitAt(all.subspan(split), {"|"});
  if (sides[0].size() == 1) {
    throw InputError("syntax", "Add the model’s terms after the ~, or 1 if it has none.", tilde->span);
  }
  const auto hasTilde = [](Tokens side) { return splitAt(side, {"~"}).size() > 1; };
  const Tokens instruments = sides.size() > 1 && hasTilde(sides.back()) ? sides.back() : Tokens();
  if (!instruments.empty()) sides.pop_back();
  if (sides.size() > 2 || std::any_of(sides.begin(), sides.end(), hasTilde)) {
    throw InputError("syntax",
                     "After a bar come the fixed effects, and after a last bar any instruments: "
                     "y ~ x | firm + year | d ~ z. Clusters are set beside the model.",
                     sides[std::min<std::size_t>(1, sides.size() - 1)].back().span);
  }

  Formula formula;
  formula.response = parseExpression(all.first(split));
  scope.resolve(formula.response);
  if (columnsRead(formula.response).empty()) {
    throw InputError("syntax", "The response must name a column. Put backticks (`) around a name that is a number.",
                     formula.response.span);
  }
  if (sides.size() == 2) {
    if (sides[1].size() == 1) throw InputError("syntax", "Add the fixed effects after the bar.", sides[0].back().span);
    formula.effects = parseEffects(sides[1], scope);
  }
  if (!instruments.empty()) parseInstruments(instruments, scope, formula);
  addControls(expandTerms(parseExpression(sides[0]), scope, formula), formula);
  dropResponseTerm(formula);
  findAdoption(formula);
  remarkOnRepeats(formula);
  if (formula.terms.empty() && formula.effects.empty() && !formula.intercept) {
    throw InputError("empty-model", "The model has no coefficients. Add a term, or keep the intercept.");
  }
  return formula;
}

}  // namespace manyreg
