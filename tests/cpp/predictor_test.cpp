// The expected values are brute force: the model's matrix is built again from a table whose columns were changed.
#include "prediction/predictor.h"

#include <array>

#include "language_helpers.h"
#include "small_table.h"

namespace manyreg {
namespace {

LinearForm formOf(const ModelSpec& spec, const std::string& text) {
  Predictor predictor(smallTable(), spec);
  return parseContrast(text, nameModel(buildFrame(smallTable(), spec)),
                       [&](const Expression& call) { return predictor.of(call).form; });
}

void expectWeights(const LinearForm& form, const Vector& expected, double tolerance) {
  for (int place = 0; place < expected.size(); ++place) {
    const double weight = form.weights.count(place) > 0 ? form.weights.at(place) : 0;
    EXPECT_NEAR(weight, expected[place], tolerance * (1 + std::abs(expected[place]))) << "coefficient " << place;
  }
}

// The mean row of the model's matrix, once a has been changed to factor · a + shift.
Vector meanRow(const ModelSpec& spec, double factor, double shift) {
  Table table = smallTable();
  table.columns[1].values = factor * table.columns[1].values.array() + shift;
  Frame frame = buildFrame(table, spec);
  const Design design = buildDesign(frame);
  const Vector weights = design.weights.size() > 0 ? design.weights : Vector::Ones(design.x.rows());
  return design.x.transpose() * weights / weights.sum();
}

TEST(Predictor, AgreesWithAChangedTable) {
  const std::vector<ModelSpec> specs{
      {"y ~ a + I(a^2) + log(a) * g + x"},
      {"y ~ sqrt(a):b + I(b / a / (1 + a)) + I(-a * a * b) + I(2^a) + I(a^a^0.5) - 1"},
      {"y ~ exp(a) + log2(a) + log10(a) + log1p(a) + asinh(a) + abs(b - a + 2) + as.numeric(a):factor(k):g"},
      {"y ~ pmax(a - 2.2, 0) + pmin(a, b + 2, 2.5) + ifelse(a > 1.7, log(a), a * b) + I(a > 1.7)"},
      {"y ~ lag(a^2, 1:2):g + diff(a * b) + lead(log(a))"},
      {.model = "y ~ u * v",
       .variables = {{"u", "a * b"}, {"v", "exp(u) + a"}},
       .subset = "b > -0.8",
       .weightBy = "c d"},
  };
  for (const ModelSpec& spec : specs) {
    SCOPED_TRACE(spec.model);
    constexpr double kStep = 1e-6;
    expectWeights(formOf(spec, "predict()"), meanRow(spec, 1, 0), 1e-13);
    expectWeights(formOf(spec, "predict(a = 2.4)"), meanRow(spec, 0, 2.4), 1e-13);
    expectWeights(formOf(spec, "slope(a)"), (meanRow(spec, 1, kStep) - meanRow(spec, 1, -kStep)) / (2 * kStep), 1e-7);
    expectWeights(formOf(spec, "slope(a, a = 2.4)"),
                  (meanRow(spec, 0, 2.4 + kStep) - meanRow(spec, 0, 2.4 - kStep)) / (2 * kStep), 1e-7);
  }
}

// Row 7 has `c d` = 7, k = 1 and g = "u".
TEST(Predictor, AtARowsOwnValuesGivesThatRow) {
  for (const char* model : {"y ~ poly(`c d`, 4) * factor(k) + g", "y ~ scale(`c d`) + I(`c d` - mean(`c d`)):k + g",
                            "y ~ cut(`c d`, 3) + as.numeric(factor(g)) + factor(k, labels = c('no', 'yes'))",
                            "y ~ poly(`c d`, 2, raw = TRUE) + relevel(g, 'v'):k + paste(g, k)"}) {
    SCOPED_TRACE(model);
    Frame frame = buildFrame(smallTable(), {model});
    expectWeights(formOf({model}, "predict(`c d` = 7, k = 1, g = 'u')"), buildDesign(frame).x.row(7), 1e-12);
  }
}

TEST(Predictor, TakesSlopesThroughPolynomialsAndScales) {
  const ModelSpec spec{"y ~ poly(log(a), 3) + scale(a^2)"};
  const LinearForm difference = formOf(spec, "(predict(a = 2.50001) - predict(a = 2.49999)) / 0.00002");
  Vector expected = Vector::Zero(5);
  for (const auto& [place, weight] : difference.weights) expected[place] = weight;
  expectWeights(formOf(spec, "slope(a, a = 2.5)"), expected, 1e-8);
}

TEST(Predictor, KeepsALineExactAndCountsTheOffset) {
  const LinearForm slope = formOf({"y ~ a + b + offset(a^2) | g"}, "slope(a, a = 3)");
  EXPECT_EQ(slope.weights, (std::map<int, double>{{0, 1}}));
  EXPECT_EQ(slope.constant, 6);
  EXPECT_EQ(formOf({"y ~ a + b | g"}, "predict(a = 5) - predict(a = 3)").weights, (std::map<int, double>{{0, 2}}));
}

TEST(Predictor, RefusesWhatHasNoMeaning) {
  const std::vector<std::array<const char*, 3>> cases{
      {"y ~ a", "slope(b)", "not-a-regressor"},
      {"y ~ a", "slope(aa)", "unknown-column"},
      {"y ~ a", "slope()", "syntax"},
      {"y ~ a", "slope(log(a))", "syntax"},
      {"y ~ a", "predict(3)", "syntax"},
      {"y ~ a", "predict(a = 1, a = 2)", "syntax"},
      {"y ~ a", "predict(a = NA)", "syntax"},
      {"y ~ a + b", "predict(a = b)", "syntax"},
      {"y ~ g", "predict(g = u)", "syntax"},
      {"y ~ g", "predict(g = 'z')", "unknown-label"},
      {"y ~ factor(k)", "predict(k = 2)", "unknown-label"},
      {"y ~ g + factor(k)", "slope(k)", "no-slope"},
      {"y ~ log(a)", "predict(a = 0)", "out-of-domain"},
      {"y ~ b | a ~ x", "predict(x = 1)", "not-a-regressor"},
      {"y ~ cut(a, 3)", "predict(a = 2.001)", "bad-argument"},
      {"y ~ a | g", "predict(a = 1)", "needs-effects"},
      {"y ~ a:k | k", "slope(a, k = 1)", "not-a-regressor"},
  };
  for (const auto& [model, text, code] : cases) {
    try {
      formOf({model}, text);
      ADD_FAILURE() << text << " was accepted";
    } catch (const InputError& error) {
      EXPECT_EQ(error.code, code) << text << ": " << error.what();
    }
  }
}

}  // namespace
}  // namespace manyreg
