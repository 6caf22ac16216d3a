// A dropped coefficient is free: the data cannot tell its value. A restriction "leans" on it if its left side moves
// when that coefficient and its aliases move together. Only what leans on nothing can be tested.
#include "design/restrictions.h"

#include <cmath>
#include <set>
#include <utility>

#include "common/text.h"

namespace manyreg {
namespace {

// Gauss–Jordan elimination, a row at a time.
class Elimination {
 public:
  explicit Elimination(const double* columnSizes) : sizes_(columnSizes) {}

  // Returns what is left of the row, which has no weights if it depends on the earlier ones.
  LinearForm add(const LinearForm& form) {
    LinearForm rest = form;
    for (const auto& [place, weight] : form.weights) {
      const auto pivot = solved.find(place);
      if (pivot != solved.end()) rest.add(-weight, pivot->second);
    }
    if (rest.weights.empty()) return rest;
    const auto [pivot, weight] = *std::max_element(rest.weights.begin(), rest.weights.end(), [&](auto& a, auto& b) {
      return std::abs(a.second) / sizes_[a.first] < std::abs(b.second) / sizes_[b.first];
    });
    LinearForm row;
    row.add(1 / weight, rest);
    row.weights[pivot] = 1;
    if (seen_.count(pivot) > 0) {
      for (auto& entry : solved) {
        const auto found = entry.second.weights.find(pivot);
        if (found != entry.second.weights.end()) entry.second.add(-found->second, row);
      }
    }
    for (const auto& entry : row.weights) seen_.insert(entry.first);
    solved[pivot] = row;
    return rest;
  }

  SolvedForms solved;

 private:
  const double* sizes_;
  std::set<int> seen_;
};

// A restriction's weights on the kept coefficients, and how far it leans on each dropped one.
struct Row {
  LinearForm kept;
  LinearForm leaning;
  const LinearForm* written;
  Span span;
  const HypothesisItem* item = nullptr;
};

bool isZeroing(const LinearForm& form) { return form.weights.size() == 1 && form.constant == 0; }

class Reduction {
 public:
  Reduction(const ModelNames& names, const Identification& fit)
      : names_(names), fit_(fit), zeroed_(names.coefficients.size()) {}

  Restrictions of(const std::vector<HypothesisItem>& items) {
    bool onlyZeroes = true;
    for (const HypothesisItem& item : items) {
      for (const LinearForm& form : item.forms) {
        if (isZeroing(form)) zeroed_[form.weights.begin()->first] = 1;
        onlyZeroes = onlyZeroes && isZeroing(form);
      }
    }
    std::vector<Row> rows;
    std::vector<char> listed(zeroed_.size());
    for (const HypothesisItem& item : items) {
      checkNotAllDropped(item);
      for (const LinearForm& form : item.forms) {
        if (onlyZeroes && std::exchange(listed[form.weights.begin()->first], 1) != 0) {
          ++redundant_;
        } else {
          rows.emplace_back(rowOf(form, item.span)).item = &item;
        }
      }
    }
    spendOnWholeFactors(rows);

    Restrictions restrictions;
    Elimination elimination(fit_.sizes.data());
    for (Row& row : rows) {
      settleLeaning(row);
      if (onlyZeroes ? row.kept.weights.empty() : !isIndependent(row, elimination)) continue;
      restrictions.stated.push_back(std::move(row.kept));
      restrictions.wordings.push_back(row.item->wording);
    }
    if (restrictions.stated.empty() && !spent_.empty()) throw addsNothing();
    if (restrictions.stated.empty()) {
      throw InputError("empty-hypothesis", "The hypothesis holds for any coefficients, so there is nothing to test.");
    }
    if (onlyZeroes) restrictions.zeroed = zeroed_;
    restrictions.notes = notes(sizeOf(restrictions.stated));
    return restrictions;
  }

  LinearForm ofContrast(const LinearForm& written) {
    Row row = rowOf(written, {});
    if (row.kept.weights.empty()) throw onlyDropped(written, {});
    settleLeaning(row);
    return row.kept;
  }

 private:
  [[nodiscard]] std::string nameOf(int place) const { return joinedName(names_.coefficients[place]); }

  template <class Places>
  [[nodiscard]] std::string namesOf(const Places& places) const {
    std::vector<std::string> named;
    named.reserve(places.size());
    for (const int place : places) named.push_back(nameOf(place));
    return listText(named);
  }

  [[nodiscard]] std::string namesIn(const LinearForm& form) const {
    std::vector<int> places;
    for (const auto& entry : form.weights) places.push_back(entry.first);
    return namesOf(places);
  }

  [[nodiscard]] std::string termOf(int place) const {
    for (const TermNames& term : names_.terms) {
      if (place >= term.first && place < term.first + term.count) return joinedName(term.parts);
    }
    return kInterceptName;
  }

  [[nodiscard]] InputError onlyDropped(const LinearForm& form, Span span) const {
    const std::string others =
        fit_.effects.empty() ? "" : "the fixed effects of " + listText(fit_.effects) + ", or with ";
    return {"dropped-coefficient",
            "Nothing can be said about " + namesIn(form) + ": it was dropped as collinear with " + others +
                "earlier columns. Leave it out, or remove one of those from the model.",
            span};
  }

  [[nodiscard]] InputError addsNothing() const {
    const auto& [dropped, row] = *spent_.begin();
    return {"dropped-coefficient",
            termOf(row.written->weights.begin()->first) + " adds nothing to a model that has " + termOf(dropped) +
                ", so it cannot be tested. Test them together, or remove " + termOf(dropped) + " from the model.",
            row.span};
  }

  // A dropped coefficient can be named if all of its aliases are set to zero with it.
  void checkNotAllDropped(const HypothesisItem& item) const {
    const auto vanishes = [&](const LinearForm& form) {
      return !form.weights.empty() && std::none_of(form.weights.begin(), form.weights.end(),
                                                   [&](const auto& entry) { return fit_.keeps(entry.first); });
    };
    const auto first = std::find_if(item.forms.begin(), item.forms.end(), vanishes);
    if (first == item.forms.end() || !(item.isEquation || std::all_of(item.forms.begin(), item.forms.end(), vanishes)))
      return;
    bool isJoint = false;
    for (const Alias& alias : fit_.aliases) {
      const bool isIntercept = names_.intercept && alias.coefficient == 0;
      if (alias.dropped != first->weights.begin()->first || isIntercept) continue;
      isJoint = zeroed_[alias.coefficient] != 0;
      if (!isJoint) break;
    }
    if (!isJoint || !isZeroing(*first)) throw onlyDropped(*first, item.span);
  }

  Row rowOf(const LinearForm& written, Span span) {
    Row row{{{}, written.constant}, {}, &written, span};
    const auto lean = [&](int dropped, double weight) {
      if (dropped < sizeOf(zeroed_) && zeroed_[dropped] == 0) addRoughly(row.leaning, weight, {{{dropped, 1}}, 0});
    };
    for (const auto& [place, weight] : written.weights) {
      const auto found = std::lower_bound(fit_.kept.begin(), fit_.kept.end(), place);
      if (found == fit_.kept.end() || *found != place) {
        mentioned_.insert(place);
        lean(place, weight);
        continue;
      }
      row.kept.weights[static_cast<int>(found - fit_.kept.begin())] = weight;
      for (const Alias& alias : fit_.aliasesOf(place)) lean(alias.dropped, weight * alias.weight);
    }
    return row;
  }

  void removeSpent(Row& row) const {
    for (auto entry = row.leaning.weights.begin(); entry != row.leaning.weights.end();) {
      const auto [dropped, weight] = *entry;
      const auto pivot = spent_.find(dropped);
      if (pivot != spent_.end()) {
        const double factor = -weight / pivot->second.leaning.weights.at(dropped);
        addRoughly(row.kept, factor, pivot->second.kept);
        addRoughly(row.leaning, factor, pivot->second.leaning);
      }
      entry = row.leaning.weights.upper_bound(dropped);
    }
  }

  // A whole factor is tested on the rank that it adds: one restriction is spent on each coefficient that it leans on.
  void spendOnWholeFactors(std::vector<Row>& rows) {
    std::vector<char> inWholeFactor(zeroed_.size());
    for (const TermNames& term : names_.terms) {
      const auto first = zeroed_.begin() + term.first;
      if (term.count < 2 || fit_.isLevel[term.first] == 0 || std::count(first, first + term.count, 0) > 0) continue;
      std::fill_n(inWholeFactor.begin() + term.first, term.count, 1);
    }
    std::vector<Row> left;
    for (Row& row : rows) {
      const bool canSpend = isZeroing(*row.written) && inWholeFactor[row.written->weights.begin()->first] != 0;
      if (canSpend) removeSpent(row);
      if (canSpend && !row.leaning.weights.empty()) {
        const int dropped = row.leaning.weights.begin()->first;
        spent_.emplace(dropped, std::move(row));
      } else {
        left.push_back(std::move(row));
      }
    }
    rows = std::move(left);
  }

  // What still leans on a column that the user named is measured against it. On a factor's level, it is an error.
  void settleLeaning(Row& row) {
    removeSpent(row);
    for (const auto& entry : row.leaning.weights) {
      const int dropped = entry.first;
      if (fit_.isLevel[dropped] == 0) {
        against_.insert(dropped);
        continue;
      }
      const std::string tested = namesIn(*row.written);
      throw InputError("dropped-coefficient",
                       "Nothing can be said about " + tested + ": it has an estimate only because " + nameOf(dropped) +
                           " was dropped as collinear, and dropping another level of " + termOf(dropped) +
                           " would give another answer. This happens when a regressor is constant within each level. "
                           "Remove that regressor or " +
                           termOf(dropped) + ", or test the whole of " + termOf(dropped) + ".",
                       row.span);
    }
  }

  bool isIndependent(const Row& row, Elimination& elimination) {
    const LinearForm rest = elimination.add(row.kept);
    if (!rest.weights.empty()) return true;
    if (rest.constant != 0) {
      throw InputError("contradiction",
                       "This restriction contradicts itself or the ones before it: no coefficients satisfy them all. "
                       "Remove or correct one.",
                       row.span);
    }
    if (row.kept.weights.size() == row.written->weights.size()) ++redundant_;
    return false;
  }

  [[nodiscard]] std::vector<Note> notes(Index r) const {
    std::vector<Note> notes;
    if (redundant_ > 0) {
      notes.push_back({"redundant-restrictions", "Left out " + counted(redundant_, "restriction") +
                                                     " that the others imply, which leaves r = " + std::to_string(r) +
                                                     "."});
    }
    if (!mentioned_.empty()) {
      notes.push_back({"dropped-in-hypothesis", "In the hypothesis, the dropped " + namesOf(mentioned_) +
                                                    " counts as zero, and the rest is tested."});
    }
    if (!against_.empty()) {
      notes.push_back({"measured-against",
                       "What is tested is collinear with " + namesOf(against_) +
                           ", which was dropped. So it is measured against that: its coefficient is held at zero."});
    }
    if (!spent_.empty()) {
      const auto& [dropped, row] = *spent_.begin();
      notes.push_back({"rank-added", termOf(row.written->weights.begin()->first) + " is tested on what it adds to " +
                                         termOf(dropped) + ", with which it is partly collinear. That leaves r = " +
                                         std::to_string(r) + "."});
    }
    return notes;
  }

  const ModelNames& names_;
  const Identification& fit_;
  std::vector<char> zeroed_;
  std::map<int, Row> spent_;  // by the first dropped coefficient that the row leans on
  std::set<int> mentioned_;   // dropped coefficients that the hypothesis names
  std::set<int> against_;
  int redundant_ = 0;
};

}  // namespace

std::span<const Alias> Identification::aliasesOf(int coefficient) const {
  const auto [first, last] =
      std::equal_range(aliases.begin(), aliases.end(), Alias{coefficient},
                       [](const Alias& a, const Alias& b) { return a.coefficient < b.coefficient; });
  return {aliases.data() + (first - aliases.begin()), static_cast<std::size_t>(last - first)};
}

bool Identification::isArbitrary(int coefficient) const {
  const std::span<const Alias> own = aliasesOf(coefficient);
  return std::any_of(own.begin(), own.end(), [&](const Alias& alias) {
    return alias.dropped < sizeOf(isLevel) && isLevel[alias.dropped] != 0;
  });
}

Restrictions reduceHypothesis(const std::vector<HypothesisItem>& items, const ModelNames& names,
                              const Identification& identification) {
  return Reduction(names, identification).of(items);
}

LinearForm reduceContrast(const LinearForm& written, const ModelNames& names, const Identification& identification) {
  return Reduction(names, identification).ofContrast(written);
}

SolvedForms solveForms(const std::vector<LinearForm>& independent, const Vector& columnSizes) {
  Elimination elimination(columnSizes.data());
  for (const LinearForm& form : independent) elimination.add(form);
  return std::move(elimination.solved);
}

void addRoughly(LinearForm& form, double factor, const LinearForm& other) {
  form.constant += factor * other.constant;
  for (const auto& [place, weight] : other.weights) {
    const auto entry = form.weights.try_emplace(place, 0).first;
    const double before = std::abs(entry->second);
    if (std::abs(entry->second += factor * weight) <= 1e-8 * before) form.weights.erase(entry);
  }
}

}  // namespace manyreg
