#include "inference/jackknife_test.h"

namespace manyreg {
namespace {

constexpr double kMostCostOfDegrees = 2e10;

std::vector<Jackknife::Way> waysOf(const Method& method, const Setting& setting) {
  KeptJackknife own;
  KeptJackknife& kept = setting.jackknife != nullptr ? *setting.jackknife : own;
  if (kept.blocks == method.blocks) return kept.ways;
  const Hypothesis& hypothesis = withDirections(setting.hypothesis);
  const Jackknife jackknife(setting.hypothesis.space(false), setting.errors, method.blocks, kMostCostOfDegrees);
  kept = {method.blocks, jackknife.of(hypothesis.z(), hypothesis.rows.get())};
  return kept.ways;
}

Cost costOf(const Method& method, const Setting& setting) {
  const Hypothesis& hypothesis = setting.hypothesis;
  if (hypothesis.r() > 1) throw Unavailable("The jackknife tests a single restriction.");
  const double setUp = Jackknife::cost(hypothesis.space(false), setting.errors, method.blocks);
  if (setUp > kMostSetUp) throw Unavailable("The jackknife would take too long on a design of this size.");
  return {directionsCost(hypothesis) + setUp, 8 * real(hypothesis.n())};
}

class JackknifeTest : public Test {
 public:
  JackknifeTest(const Method& method, const Setting& setting)
      : hypothesis_(withDirections(setting.hypothesis)), ways_(waysOf(method, setting)) {}

  [[nodiscard]] Outcome conclude(const Response& response, Results, std::optional<double> alpha) const override {
    return testOf(jackknifeCurves(ways_, response.residuals), -hypothesis_.coordinates(response)[0], alpha);
  }

 private:
  const Hypothesis& hypothesis_;
  std::vector<Jackknife::Way> ways_;
};

class JackknifeInterval : public Interval {
 public:
  JackknifeInterval(const Method& method, const Setting& setting) : ways_(waysOf(method, setting)) {}

  [[nodiscard]] ConfidenceSet conclude(const Response& response, Results, double alpha) const override {
    return setOf(jackknifeCurves(ways_, response.residuals, response.drift), alpha);
  }

 private:
  std::vector<Jackknife::Way> ways_;
};

}  // namespace

ScoreCurves jackknifeCurves(const std::vector<Jackknife::Way>& ways, const Vector& residuals, const Vector& drift) {
  ScoreCurves curves;
  for (const Jackknife::Way& way : ways) {
    const Vector slopes = drift.size() > 0 ? Vector(-way.units.sums(way.weights, drift)) : Vector();
    curves.emplace_back(0, -1, way.units.sums(way.weights, residuals), slopes, way.degrees, residuals.squaredNorm());
  }
  return curves;
}

TestPlan planJackknifeTest(const Method& method, const Setting& setting) {
  if (method.method != "jackknife") return std::nullopt;
  return Plan<Test>{costOf(method, setting), [=] { return std::make_unique<JackknifeTest>(method, setting); }};
}

IntervalPlan planJackknifeInterval(const Method& method, const Setting& setting) {
  if (method.method != "jackknife") return std::nullopt;
  return Plan<Interval>{costOf(method, setting), [=] { return std::make_unique<JackknifeInterval>(method, setting); }};
}

}  // namespace manyreg
