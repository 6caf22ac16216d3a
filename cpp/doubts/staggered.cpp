#include "doubts/staggered.h"

#include <cstdlib>
#include <set>

#include "numeric/random.h"

namespace manyreg {
namespace {

constexpr Index kMostExamined = 40;

// A regressor of zeros and ones whose ones, in each unit, are one run of periods.
struct Spell {
  [[nodiscard]] int dates() const {
    std::set<int> distinct(starts.begin(), starts.end());
    distinct.erase(-1);
    return static_cast<int>(distinct.size());
  }

  Index coefficient = 0;
  std::vector<int> starts;  // each unit's period of turning on; −1 if that is not seen, as after a missing row
  bool staysOn = true;
  bool isPulse = true;  // one period long
};

class SpellFinder {
 public:
  SpellFinder(const Layout& layout, const Tested& tested)
      : units_(*layout.units), times_(*layout.times), tested_(tested) {}

  [[nodiscard]] std::optional<Spell> of(Index coefficient) {
    const Vector values = tested_.regressor(coefficient);
    if (!(values.cwiseAbs().cwiseMin((values.array() - 1).abs().matrix()).maxCoeff() < 1e-8)) return std::nullopt;
    if (order_.empty()) {
      order_ = sortedByCode(firstIntegers(values.size()), times_.codes, times_.count);
    }
    enum State : char { kUnseen, kBefore, kOn, kAfter };
    std::vector<State> states(units_.count, kUnseen);
    std::vector<int> lastSeen(units_.count, -1);
    Spell spell{coefficient, std::vector<int>(units_.count, -1)};
    for (const int row : order_) {
      State& state = states[units_.codes[row]];
      const bool followsGap = std::exchange(lastSeen[units_.codes[row]], times_.codes[row]) + 1 < times_.codes[row];
      if (values[row] < 0.5) {
        spell.staysOn = spell.staysOn && state != kOn;
        state = state >= kOn ? kAfter : kBefore;
        continue;
      }
      if (state == kAfter) return std::nullopt;
      if (state == kBefore && !followsGap) spell.starts[units_.codes[row]] = times_.codes[row];
      spell.isPulse = spell.isPulse && state != kOn;
      state = kOn;
    }
    return spell.dates() >= 2 ? std::optional(std::move(spell)) : std::nullopt;
  }

 private:
  const Grouping& units_;
  const Grouping& times_;
  const Tested& tested_;
  std::vector<int> order_;
};

// How many periods after a's start b's comes, if that is the same in every unit, at two dates or more.
std::optional<int> fixedDistance(const Spell& a, const Spell& b) {
  std::set<int> distances;
  std::set<int> dates;
  for (std::size_t unit = 0; unit < a.starts.size(); ++unit) {
    if (a.starts[unit] < 0 || b.starts[unit] < 0) continue;
    distances.insert(b.starts[unit] - a.starts[unit]);
    dates.insert(a.starts[unit]);
  }
  return distances.size() == 1 && dates.size() >= 2 ? std::optional(*distances.begin()) : std::nullopt;
}

// A random value for each group lies in the model's span only if every group has an effect.
bool hasEffectsFor(const Fit& fit, const Grouping& groups) {
  RandomStream stream(seedKey(1));
  const Vector values = Vector::NullaryExpr(groups.count, [&](Index) { return stream.uniform(); });
  Vector spread = spreadOverRows(groups, fit.solved().rootWeights, values);
  const double size = spread.norm();
  fit.space().projectOut(spread);
  return spread.norm() < 1e-7 * size;
}

std::optional<int> wholeNumber(const std::string& text) {
  char* end = nullptr;
  const long number = std::strtol(text.c_str(), &end, 10);
  return !text.empty() && *end == 0 ? std::optional(static_cast<int>(number)) : std::nullopt;
}

// The term's factor whose levels are whole numbers that reach from zero or below to zero or above.
const VariableNames* clockOf(const ModelNames& names, const TermNames& term) {
  for (const VariableNames& variable : names.variables) {
    if (variable.base < 0 || variable.levels.size() < 3 ||
        std::count(term.parts.begin(), term.parts.end(), variable.name) == 0)
      continue;
    const bool areWhole = std::all_of(variable.levels.begin(), variable.levels.end(), wholeNumber);
    if (areWhole && wholeNumber(variable.levels.front()) <= 0 && wholeNumber(variable.levels.back()) >= 0)
      return &variable;
  }
  return nullptr;
}

class Recogniser {
 public:
  Recogniser(const Fit& fit, const Layout& layout, const Tested& tested) : fit_(fit), spells_(layout, tested) {}

  std::optional<StaggeredEvidence> examine(Index t) {
    const TermNames& term = fit_.names().terms[t];
    const std::vector<Spell> own = spellsOf(term);
    if (own.empty()) return std::nullopt;
    StaggeredEvidence evidence{"dummies", t, own[0].dates()};
    if (term.count == 1 && own[0].staysOn && !hasPartner(own[0])) {
      evidence.form = "law";
      evidence.parts = nameOf(own[0]);
      return evidence;
    }
    if (term.count == 1)
      return (own[0].isPulse || own[0].staysOn) && hasPartner(own[0]) ? std::optional(evidence) : std::nullopt;
    for (std::size_t at = 1; at < own.size(); ++at) {
      const std::optional<int> distance = fixedDistance(own[at - 1], own[at]);
      if (!distance) continue;
      const VariableNames* clock = clockOf(fit_.names(), term);
      if (clock == nullptr) return own[at].staysOn && own[at - 1].staysOn ? std::optional(evidence) : std::nullopt;
      for (const Spell& spell : own) evidence.dates = std::max(evidence.dates, spell.dates());
      if (levelOf(own[at], *clock) - levelOf(own[at - 1], *clock) == *distance)
        describeClock(own[at], *clock, evidence);
      return evidence;
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] const NameParts& nameOf(const Spell& spell) const {
    return fit_.names().coefficients[fit_.kept()[spell.coefficient]];
  }

  [[nodiscard]] int levelOf(const Spell& spell, const VariableNames& clock) const {
    for (const std::string& part : nameOf(spell)) {
      if (part.starts_with(clock.name + "["))
        return wholeNumber(part.substr(clock.name.size() + 1, part.size() - clock.name.size() - 2)).value_or(0);
    }
    return 0;
  }

  void describeClock(const Spell& spell, const VariableNames& clock, StaggeredEvidence& evidence) const {
    evidence.form = "event-time";
    evidence.factor = clock.name;
    evidence.levels = clock.levels;
    for (const std::string& part : nameOf(spell)) {
      if (!part.starts_with(clock.name + "[")) evidence.parts.push_back(part);
    }
  }

  std::vector<Spell> spellsOf(const TermNames& term) {
    std::vector<Spell> found;
    const std::vector<Index>& kept = fit_.kept();
    const Index first = std::lower_bound(kept.begin(), kept.end(), term.first) - kept.begin();
    for (Index j = first; j < std::min(sizeOf(kept), first + kMostExamined) && kept[j] < term.first + term.count; ++j) {
      if (std::optional<Spell> spell = spells_.of(j)) found.push_back(std::move(*spell));
    }
    return found;
  }

  // Whether another regressor turns on at a fixed distance from this one, as leads and lags do.
  bool hasPartner(const Spell& spell) {
    Index tried = 0;
    for (const TermNames& term : fit_.names().terms) {
      if (term.count > 1 || ++tried > kMostExamined) continue;
      for (const Spell& other : spellsOf(term)) {
        if (fixedDistance(spell, other).value_or(0) != 0) return true;
      }
    }
    return false;
  }

  const Fit& fit_;
  SpellFinder spells_;
};

}  // namespace

std::optional<StaggeredEvidence> staggeredEvidence(const Model& model, const Layout& layout, const Tested& tested) {
  const Fit& fit = model.fit;
  if (fit.isInstrumented()) return std::nullopt;
  Recogniser recogniser(fit, layout, tested);
  const std::vector<TermNames>& terms = fit.names().terms;
  for (Index t = 0; t < std::min(sizeOf(terms), kMostExamined); ++t) {
    const auto isInTerm = [&](Index j) {
      return fit.kept()[j] >= terms[t].first && fit.kept()[j] < terms[t].first + terms[t].count;
    };
    const bool isTested = std::any_of(tested.coefficients().begin(), tested.coefficients().end(), isInTerm);
    if (!isTested && (tested.isJoint() || clockOf(fit.names(), terms[t]) == nullptr)) continue;
    std::optional<StaggeredEvidence> evidence = recogniser.examine(t);
    if (!evidence) continue;
    return hasEffectsFor(fit, *layout.units) && hasEffectsFor(fit, *layout.times) ? evidence : std::nullopt;
  }
  return std::nullopt;
}

}  // namespace manyreg
