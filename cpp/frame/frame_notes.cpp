#include "frame/frame_notes.h"

#include <algorithm>

#include "common/text.h"

namespace manyreg {
namespace {

constexpr std::size_t kNamesShown = 6;

void remarkOnGroups(const std::string& name, const std::vector<int>& codes, std::size_t count,
                    const std::function<std::string(int)>& label, const std::string& ifId, std::vector<Note>& notes) {
  const std::vector<int> sizes = groupSizes(codes, count);
  const auto lone = static_cast<std::size_t>(std::count(sizes.begin(), sizes.end(), 1));
  if (lone == 0) return;
  if (2 * lone > codes.size()) {
    notes.push_back({"id-as-factor", name + " looks like an ID: it has " +
                                         counted(static_cast<double>(count), "value") + " in " +
                                         counted(static_cast<double>(codes.size()), "row") +
                                         ", and each value takes a coefficient. " + ifId});
    return;
  }
  std::vector<std::string> names;
  for (int group = 0; names.size() < std::min(lone, kNamesShown + 1); ++group) {
    if (sizes[group] == 1) names.push_back(inQuotes(label(group)));
  }
  names.resize(lone);
  notes.push_back({"one-row-groups", name + " has only one row in " + listText(names, kNamesShown) +
                                         ". Such a row is fitted exactly, and says nothing about the other terms."});
}

}  // namespace

void remarkOn(Frame& frame) {
  for (const Variable& variable : frame.variables) {
    if (!variable.isFactor()) continue;
    remarkOnGroups(
        variable.name, variable.codes, variable.levels.size(), [&](int level) { return variable.levels[level]; },
        "Leave it out with - " + variable.name + ".", frame.notes);
  }
  for (const Grouping& effect : frame.effects) {
    remarkOnGroups(effect.name, effect.codes, effect.count, effect.label,
                   "Whatever follows the bar is a fixed effect, not a regressor or an instrument.", frame.notes);
  }
  for (const Nesting& nesting : frame.formula.nestings) {
    const auto isNumeric = [&](int place) { return frame.variables[place].values.size() > 0; };
    if (!std::all_of(nesting.variables.begin(), nesting.variables.end(), isNumeric)) continue;
    frame.notes.push_back({"slash-nests", "Among terms, a/b means a + a:b, so " + nesting.text +
                                              " is not a ratio. To divide, write I(" + nesting.text + ")."});
    return;
  }
}

}  // namespace manyreg
