// What the names in a hypothesis stand for, and what is said when they stand for nothing.
#include <gtest/gtest.h>

#include "design/base_level.h"
#include "design/design.h"
#include "design/outline.h"
#include "small_table.h"

namespace manyreg {
namespace {

using Names = std::vector<std::string>;

constexpr const char* kModel = "y ~ a * g + I(a^2) + lag(b, 0:2) + I(b > 0) + cut(`c d`, c(0, 9, 30))";

ModelNames namesOf(const std::string& model) { return nameModel(buildFrame(smallTable(), {model})); }

TEST(HypothesisName, FindsALagInARangeAndALevelWithABracket) {
  const ModelNames names = namesOf(kModel);
  const std::vector<std::pair<const char*, Names>> cases{
      {"lag(b)", {"lag(b, 0:2)[1]"}},
      {"lag(b, 1:2)", {"lag(b, 0:2)[1]", "lag(b, 0:2)[2]"}},
      {"(b>0) == 0", {"I(b > 0)"}},
      {"g[v]:a", {"a:g[v]"}},
      {"cut(`c d`, c(0,9,30))[(9,30]]", {"cut(`c d`, c(0, 9, 30))[(9,30]]"}},
  };
  for (const auto& [text, expected] : cases) {
    const std::vector<HypothesisItem> items = parseHypothesis(text, names);
    Names found;
    for (const LinearForm& form : items.at(0).forms)
      found.push_back(joinedName(names.coefficients[form.weights.begin()->first]));
    EXPECT_EQ(found, expected);
  }
}

TEST(HypothesisName, ThatIsWrongGetsTheRightOne) {
  ModelNames names = namesOf(kModel);
  names.effects = {{"k", {"k"}}};
  const std::vector<std::pair<const char*, const char*>> cases{
      {"a^2", "write I(a^2)"},
      {"a^2 = 1", "write I(a^2)"},
      {"a^3", "put I(a^3) in the model"},
      {"b > 0", "write I(b > 0)"},
      {"a > 0", "one-sided"},
      {"a != 0", "null hypothesis"},
      {"c.a#c.a", "I(a^2)"},
      {"L.b", "lag(b, 1)"},
      {"_cons", "(Intercept)"},
      {"g[u]", "base level"},
      {"lag(b, 3)", "Did you mean lag(b, 0:2)?"},
      {"k", "before the bar, as factor(k)"},
  };
  for (const auto& [text, advice] : cases) {
    try {
      parseHypothesis(text, names);
      ADD_FAILURE() << text << " was accepted";
    } catch (const InputError& error) {
      EXPECT_NE(std::string(error.what()).find(advice), std::string::npos) << error.what();
    }
  }
}

TEST(BaseLevel, IsNotedUnlessTheInteractionIsTestedToo) {
  const ModelNames names = namesOf("y ~ a * relevel(g, 'v') + b");
  const auto noteOn = [&](const char* text) {
    const std::vector<Note> notes = baseLevelNotes(parseHypothesis(text, names), names);
    return notes.empty() ? "" : notes[0].message;
  };
  EXPECT_NE(noteOn("a").find(R"(only where relevel(g, "v") is “v”)"), std::string::npos);
  EXPECT_NE(noteOn("relevel(g, 'v')[u] = b").find("only where a is 0"), std::string::npos);
  EXPECT_EQ(noteOn("a, a:relevel(g, 'v')"), "");
  EXPECT_EQ(noteOn("b"), "");
}

TEST(Outline, ListsWhatEachItemSetsToZero) {
  const ModelOutline outline = outlineModel(smallTable(), {"y ~ a * g + b"}, "a*, g[v]; b = 1, é");
  ASSERT_EQ(outline.items.size(), 4);
  EXPECT_EQ(outline.items[0].terms, (Names{"a", "a:g"}));
  EXPECT_EQ(outline.items[0].coefficients, Names{});
  EXPECT_EQ(outline.items[1].coefficients, Names{"g[v]"});
  EXPECT_EQ(outline.items[2].terms, Names{});
  EXPECT_EQ(std::pair(outline.items[3].start, outline.items[3].end), std::pair(17, 18));
  EXPECT_EQ(outlineModel(smallTable(), {"y ~ a"}, "a, `b").items.at(0).end, 5);
}

}  // namespace
}  // namespace manyreg
