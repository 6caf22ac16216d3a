#include "design/base_level.h"

#include <algorithm>

#include "common/text.h"

namespace manyreg {
namespace {

bool has(const NameParts& parts, const std::string& part) { return std::count(parts.begin(), parts.end(), part) > 0; }

// Where the variable's columns are all zero.
std::string baseCondition(const std::string& name, const ModelNames& names) {
  for (const VariableNames& variable : names.variables) {
    if (variable.name == name && variable.base >= 0) return name + " is " + inQuotes(variable.levels[variable.base]);
  }
  return name + " is 0";
}

Note atBaseLevel(const std::string& term, const std::string& interactions, const std::string& conditions) {
  return {"at-base-level", "The model also has " + interactions + ", so this tests " + term + " only where " +
                               conditions + ". To test whether " + term + " matters at all, add " + interactions +
                               " to the hypothesis."};
}

}  // namespace

std::vector<Note> baseLevelNotes(const std::vector<HypothesisItem>& items, const ModelNames& names) {
  std::vector<char> involved(names.coefficients.size());
  for (const HypothesisItem& item : items) {
    if (!item.wording.empty()) continue;  // a slope or a prediction says itself where it is taken
    for (const LinearForm& form : item.forms) {
      for (const auto& entry : form.weights) involved[entry.first] = 1;
    }
  }
  std::vector<const TermNames*> tested;
  std::vector<const TermNames*> interactions;
  for (const TermNames& term : names.terms) {
    if (std::count(involved.begin() + term.first, involved.begin() + term.first + term.count, 1) > 0) {
      tested.push_back(&term);
    } else if (term.parts.size() > 1) {
      interactions.push_back(&term);
    }
  }
  for (const TermNames* term : tested) {
    std::vector<std::string> around;
    std::vector<std::string> conditions;
    for (const TermNames* interaction : interactions) {
      const NameParts& parts = interaction->parts;
      if (!std::all_of(term->parts.begin(), term->parts.end(), [&](const auto& part) { return has(parts, part); }))
        continue;
      around.push_back(joinedName(parts));
      for (const std::string& part : parts) {
        const std::string condition = baseCondition(part, names);
        if (!has(term->parts, part) && !has(conditions, condition)) conditions.push_back(condition);
      }
    }
    if (around.empty()) continue;
    return {atBaseLevel(joinedName(term->parts), listText(around), listText(conditions))};
  }
  return {};
}

}  // namespace manyreg
