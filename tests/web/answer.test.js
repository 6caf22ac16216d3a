import { expect, test } from "vitest";
import { answerInWords } from "../../web/report/answer.ts";
import { guidanceFor } from "../../web/report/guidance.ts";
import { summaryOf, verdictsOf } from "../../web/report/verdicts.ts";

const result = (method, pValue, more = {}) => ({
  method,
  pValue,
  reject: pValue === null ? null : pValue < 0.05,
  guidance: { suited: true, reason: "" },
  ...more,
});
const DESIGN = {
  alpha: 0.05,
  r: 50,
  diagnostics: { regressorRatio: 0.7, restrictionRatio: 0.5, clusters: null, calhoun: null, koenker: null },
};
const answerTo = (tests, clustered = false) =>
  answerInWords({ ...DESIGN, tests, lead: { equalVariances: "calhoun", unequalVariances: "wild", clustered } });
const unsuited = { guidance: { suited: false, reason: "It rejects too often." } };

test.each([
  [0.01, 0.02, "The hypothesis is rejected at the 5% level."],
  [0.2, 0.3, "The hypothesis is not rejected at the 5% level."],
  [0.01, 0.3, "The answer at the 5% level depends on the error variances."],
  [0.01, null, "If the error variances are equal, the hypothesis is rejected at the 5% level."],
  [null, null, "The leading tests give no answer here."],
])("p-values of %s and %s read: %s", (equal, unequal, headline) => {
  expect(answerTo([result("calhoun", equal), result("wild", unequal)]).headline).toBe(headline);
});

test("with clusters, only the clustered test decides, and it comes first", () => {
  const { headline, findings } = answerTo([result("calhoun", 0.001), result("wild", 0.3)], true);
  expect(headline).toBe("Allowing for clusters, the hypothesis is not rejected at the 5% level.");
  expect(findings.map(({ test }) => test.method)).toEqual(["wild", "calhoun"]);
});

test("there is no verdict while a leading test is pending", () => {
  expect(answerTo([result("calhoun", 0.01), result("wild", null, { pending: true })]).headline).not.toMatch(/rejected/);
});

test("not rejecting never reads as true, and unsuited tests that reject are named", () => {
  const answer = answerTo([result("wald", 0.001, unsuited), result("calhoun", 0.2), result("wild", 0.3)]);
  expect(answer.meaning).toMatch(/does not show that it is true/);
  expect(answer.warning).toBe("Wald would reject, but is not reliable for this design.");
});

test("a bootstrap's p-value of zero is a bound, and one near α asks for more draws", () => {
  const wild = (pValue, simulationError) =>
    answerTo([result("wild", pValue, { bootstrap: { draws: 999, simulationError } })]).findings[0];
  expect(wild(0, 0).evidence).toBe("p < 1/999");
  expect(wild(0.045, 0.0066).caution).toMatch(/more draws/);
});

test("a test that only lacks power is muted, but its rejection is not called unreliable", () => {
  const wild = result("wild", 0.01);
  wild.guidance = guidanceFor(wild, DESIGN);
  expect(wild.guidance).toEqual({ suited: false, reason: expect.stringMatching(/little power/) });
  const lead = { equalVariances: "calhoun", unequalVariances: "leave-out", clustered: false };
  const tests = [wild, result("calhoun", 0.2), result("leave-out", 0.3)];
  expect(answerInWords({ ...DESIGN, tests, lead }).warning).toBeUndefined();
});

test("a design check's summary sorts the tests by size, and then by power", () => {
  const tests = ["leave-out", "wild", "f", "lr"].map((method) => ({ method }));
  const scenario = (name, rates) => ({
    name,
    tests: rates.map((rejectionRate, place) => ({ ...tests[place], rejectionRate, standardError: 0.003 })),
  });
  const scenarios = [
    scenario("normal", [0.05, 0.05, 0.05, 0.9]),
    scenario("leverage-variances", [0.07, 0.04, 0.3, 0.9]),
    scenario("power", [0.6, 0.09, 0.8, 1]),
  ];
  expect(summaryOf(tests, verdictsOf(scenarios, 0.05), false).split(". ")).toEqual([
    "Level held in every scenario, with useful power: Leave-out F at 60%",
    "Level held, but with little power: Wild bootstrap at 9%",
    "Level held only with equal variances: F",
    "Too many rejections even with equal variances: LR.",
  ]);
});
