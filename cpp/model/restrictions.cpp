#include "model/restrictions.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "common/text.h"

namespace manyreg {
namespace {

// Gauss–Jordan elimination of one more row. Returns what is left of it, which has no weights if it is dependent.
LinearForm addRow(std::map<int, LinearForm>& solved, const LinearForm& form, const Vector& columnSizes) {
  LinearForm rest = form;
  for (const auto& [place, weight] : form.weights) {
    const auto pivot = solved.find(place);
    if (pivot != solved.end()) rest.add(-weight, pivot->second);
  }
  if (rest.weights.empty()) return rest;
  const auto [pivot, weight] = *std::max_element(rest.weights.begin(), rest.weights.end(), [&](auto& a, auto& b) {
    return std::abs(a.second) / columnSizes[a.first] < std::abs(b.second) / columnSizes[b.first];
  });
  LinearForm row;
  row.add(1 / weight, rest);
  row.weights[pivot] = 1;
  for (auto& entry : solved) {
    const auto found = entry.second.weights.find(pivot);
    if (found != entry.second.weights.end()) entry.second.add(-found->second, row);
  }
  solved[pivot] = row;
  return rest;
}

void checkNotAllDropped(const HypothesisItem& item, const ModelNames& names, const std::vector<Index>& kept) {
  const auto vanishes = [&](const LinearForm& form) {
    return !form.weights.empty() && onKept(form, kept).weights.empty();
  };
  const auto first = std::find_if(item.forms.begin(), item.forms.end(), vanishes);
  if (first == item.forms.end()) return;
  if (item.isEquation || std::all_of(item.forms.begin(), item.forms.end(), vanishes)) {
    throw onlyDropped(*first, names, item.span);
  }
}

}  // namespace

LinearForm onKept(const LinearForm& form, const std::vector<Index>& kept) {
  LinearForm result{{}, form.constant};
  for (const auto& [place, weight] : form.weights) {
    const auto found = std::lower_bound(kept.begin(), kept.end(), place);
    if (found != kept.end() && *found == place) result.weights[static_cast<int>(found - kept.begin())] = weight;
  }
  return result;
}

InputError onlyDropped(const LinearForm& form, const ModelNames& names, Span span) {
  std::vector<std::string> involved;
  for (const auto& entry : form.weights) involved.push_back(joinedName(names.coefficients[entry.first]));
  return {
      "dropped-coefficient",
      "Nothing can be said about " + listText(involved) +
          ": it was dropped as collinear with earlier columns. Leave it out, or remove one of those from the model.",
      span};
}

Restrictions reduceHypothesis(const std::vector<HypothesisItem>& items, const ModelNames& names,
                              const std::vector<Index>& kept, const Vector& columnSizes) {
  Restrictions restrictions;
  int redundant = 0;
  std::set<int> dropped;
  for (const HypothesisItem& item : items) {
    checkNotAllDropped(item, names, kept);
    for (const LinearForm& written : item.forms) {
      const LinearForm form = onKept(written, kept);
      for (const auto& entry : written.weights) {
        if (!std::binary_search(kept.begin(), kept.end(), entry.first)) dropped.insert(entry.first);
      }
      const LinearForm rest = addRow(restrictions.solved, form, columnSizes);
      if (!rest.weights.empty()) {
        restrictions.stated.push_back(form);
      } else if (rest.constant != 0) {
        throw InputError("contradiction",
                         "This restriction contradicts itself or the ones before it: no coefficients satisfy them all. "
                         "Remove or correct one.",
                         item.span);
      } else if (form.weights.size() == written.weights.size()) {
        ++redundant;
      }
    }
  }
  if (restrictions.stated.empty()) {
    throw InputError("empty-hypothesis", "The hypothesis holds for any coefficients, so there is nothing to test.");
  }
  if (redundant > 0) {
    restrictions.notes.push_back({"redundant-restrictions", "Left out " + counted(redundant, "restriction") +
                                                                " that the others imply, which leaves r = " +
                                                                std::to_string(restrictions.stated.size()) + "."});
  }
  if (!dropped.empty()) {
    std::vector<std::string> named;
    named.reserve(dropped.size());
    for (const int place : dropped) named.push_back(joinedName(names.coefficients[place]));
    restrictions.notes.push_back({"dropped-in-hypothesis", "In the hypothesis, the dropped " + listText(named) +
                                                               " counts as zero, and the rest is tested."});
  }
  return restrictions;
}

}  // namespace manyreg
