// The languages of models and hypotheses.
#include <gtest/gtest.h>

#include <array>
#include <cmath>

#include "analysis/summary.h"
#include "numeric/random.h"
#include "small_table.h"

namespace manyreg {
namespace {

Summary summaryOf(const std::string& model, const std::string& hypothesis) {
  return summarize(Question(Model(smallTable(), {model}), hypothesis));
}

std::string joined(const std::vector<std::string>& parts) {
  std::string text;
  for (const std::string& part : parts) text += (text.empty() ? "" : "; ") + part;
  return text;
}

TEST(Hypothesis, IsUnderstoodAsWritten) {
  const std::vector<std::pair<const char*, const char*>> cases{
      {"a", "a = 0"},
      {"g", "g[v] = 0; g[w [1]] = 0"},
      {"g:a", "a:g[v] = 0; a:g[w [1]] = 0"},
      {"*:g", "a:g[v] = 0; a:g[w [1]] = 0"},
      {"a = b = 0.5", "a = 0.5; b = 0.5"},
      {"(a + b)/2 = 1 - `c d`", "0.5*a + 0.5*b + `c d` = 1"},
      {"a; b = 1e-3\n(Intercept)", "a = 0; b = 0.001; (Intercept) = 0"},
      {"a, b, a + b = 0", "a = 0; b = 0"},
      {"g[w [1]] = 2^3", "g[w [1]] = 8"},
  };
  for (const auto& [text, understood] : cases) {
    EXPECT_EQ(joined(summaryOf("y ~ a * g + b + `c d`", text).restrictions), understood);
  }
}

struct Refusal {
  std::string model;
  std::string hypothesis;
  const char* code;
  const char* field;
  const char* quoted;  // what the message must say
};

TEST(BadInput, IsRefusedWithItsCause) {
  const std::vector<Refusal> refusals{
      {"y a", "a", "syntax", "model", "~"},
      {"y ~ a +", "a", "syntax", "model", ""},
      {"y ~ a^2", "a", "syntax", "model", "I(a^2)"},
      {"y ~ aa", "a", "unknown-column", "model", "Did you mean a?"},
      {"y ~ sin(a)", "a", "unknown-function", "model", "sin"},
      {"y ~ log(b)", "log(b)", "out-of-domain", "model", "row 2"},
      {"g ~ a", "a", "not-numeric", "model", "“g”"},
      {"y ~ factor(a)", "factor(a)", "too-few-rows", "model", "24 rows"},
      {"y ~ 0", "a", "empty-model", "model", ""},
      {"y ~ " + std::string(101, '(') + "a" + std::string(101, ')'), "a", "too-deep", "model", "100"},
      {"y ~ a" + std::string(100'000, ' '), "a", "text-too-long", "model", "100,000"},
      {"y ~ a", "", "empty-hypothesis", "hypothesis", ""},
      {"y ~ a + log(a)", "log(b)", "unknown-term", "hypothesis", "Did you mean log(a)?"},
      {"y ~ a + b", "a * b = 1", "not-linear", "hypothesis", "a * b"},
      {"y ~ a + b", "a = 1, a + b = 0, b = 0", "contradiction", "hypothesis", ""},
      {"y ~ g", "g = 1", "ambiguous-term", "hypothesis", "2 coefficients"},
      {"y ~ a + I(2 * a)", "I(2 * a)", "dropped-coefficient", "hypothesis", "collinear"},
  };
  for (const Refusal& refusal : refusals) {
    SCOPED_TRACE(refusal.model.substr(0, 40) + " | " + refusal.hypothesis);
    try {
      summaryOf(refusal.model, refusal.hypothesis);
      ADD_FAILURE() << "accepted";
    } catch (const InputError& error) {
      EXPECT_EQ(error.code, refusal.code);
      EXPECT_EQ(error.field, refusal.field);
      EXPECT_NE(std::string(error.what()).find(refusal.quoted), std::string::npos) << error.what();
    }
  }
}

// Random arithmetic on a, b and numbers, with its weights on (a, b, 1) worked out alongside.
std::pair<std::string, Eigen::Vector3d> randomLinearText(RandomStream& stream, int depth) {
  const std::uint32_t choice = stream.below(depth == 0 ? 3 : 8);
  const double number = 1 + stream.below(8);
  const std::string digits = std::to_string(number);
  if (choice < 2) return {choice == 0 ? "a" : "b", Eigen::Vector3d::Unit(choice)};
  if (choice == 2) return {digits, {0, 0, number}};
  const auto [text, form] = randomLinearText(stream, depth - 1);
  if (choice == 3) return {digits + " * (" + text + ")", number * form};
  if (choice == 4) return {"(" + text + ")/" + digits, form / number};
  if (choice == 5) return {"-(" + text + ")", -form};
  const auto [otherText, other] = randomLinearText(stream, depth - 1);
  if (choice == 6) return {text + " + " + otherText, form + other};
  return {text + " - (" + otherText + ")", form - other};
}

TEST(Hypothesis, ArithmeticGivesItsWeights) {
  Frame frame = buildFrame(smallTable(), {"y ~ 0 + a + b"});
  const ModelNames names = buildDesign(frame).names;
  RandomStream stream(seedKey(1));
  for (int trial = 0; trial < 500; ++trial) {
    const auto [text, expected] = randomLinearText(stream, 4);
    LinearForm form = parseHypothesis("0 = " + text, names).at(0).forms.at(0);
    const Eigen::Vector3d actual(form.weights[0], form.weights[1], form.constant);
    EXPECT_LT((actual + expected).norm(), 1e-9) << text;
  }
}

TEST(AnyText, GivesAFitOrAnErrorThatPointsInsideIt) {
  constexpr std::array kWords{"a", "b",  "g",    "`c d`", "x", "+", "+", "-", "*",       ":",   "(", ")",
                              ")", "I(", "log(", "1",     "0", ".", ",", "=", "factor(", "[v]", "^", " "};
  RandomStream stream(seedKey(2));
  int accepted = 0;
  for (int trial = 0; trial < 2000; ++trial) {
    std::string text;
    for (std::uint32_t left = stream.below(6); left > 0; --left) text += kWords[stream.below(kWords.size())];
    text += kWords[stream.below(3)];
    const bool isModel = trial % 2 == 0;
    try {
      const Summary summary = isModel ? summaryOf("y ~ " + text, "*") : summaryOf("y ~ a * g + b", text);
      EXPECT_TRUE(std::isfinite(summary.coefficients.back().estimate)) << text;
      ++accepted;
    } catch (const InputError& error) {
      EXPECT_LE(error.span.end, static_cast<int>(text.size()) + (isModel ? 4 : 0)) << text;
    }
  }
  EXPECT_GT(accepted, 100);
}

}  // namespace
}  // namespace manyreg
