// The answer's words, on hand-made reports.
import { expect, test } from "vitest";
import { gradeOf } from "../../web/engine/grades.ts";
import { answerInWords } from "../../web/report/answer.ts";
import { referenceLaw, textbookF } from "../../web/report/statistic-words.ts";
import { designCheckInWords } from "../../web/report/verdicts.ts";
import { CANNOT_RUN, designOf, ONE_ROW, reportOn, TWO_OF_TWELVE } from "./design-helpers.js";

const answerOn = (design, equal, unequal, ...others) =>
  answerInWords(reportOn(design, [["calhoun", equal], ["wild", unequal], ...others]));

test.each([
  [0.01, 0.02, "The hypothesis is rejected at the 5% level."],
  [0.2, 0.3, "The hypothesis is not rejected at the 5% level."],
  [0.01, 0.3, "The answer at the 5% level depends on the error variances."],
  [0.01, null, "If the error variances are equal, the hypothesis is rejected at the 5% level."],
  [null, null, "The leading tests give no answer here."],
])("p-values of %s and %s read: %s", (equal, unequal, headline) => {
  expect(answerOn(designOf(), equal, unequal).headline).toBe(headline);
});

test("with clusters, only the clustered test decides, and it comes first", () => {
  const { headline, findings } = answerOn(designOf({ kind: "clustered", units: 50 }), 0.001, 0.3);
  expect(headline).toBe("Allowing for clusters, the hypothesis is not rejected at the 5% level.");
  expect(findings.map(({ test }) => test.method)).toEqual(["wild", "calhoun"]);
});

test("where the variances look unequal, the test that assumes them equal carries a caveat and has no say", () => {
  const { headline, findings } = answerOn(designOf({ koenker: { pValue: 0.03 } }), 0.001, 0.3);
  expect(headline).toBe("Allowing unequal variances, the hypothesis is not rejected at the 5% level.");
  expect(findings[0].caution).toMatch(/Koenker’s test rejects/);
});

test.each([0.0001, 0.5])("two clusters of twelve give no verdict at p = %s, and are named", (pValue) => {
  const { headline, meaning, findings } = answerOn(TWO_OF_TWELVE, 0.001, pValue);
  expect(findings[0]).toMatchObject({ condition: "Allowing for clusters", verdict: "No verdict" });
  expect(headline).toBe("No test that allows for clusters can be trusted here.");
  expect(meaning).toMatch(/about 2 of the 12 clusters.*clusters Acme and Bolt of firm\..*would help/);
});

test("too few carriers are reported whichever tests were run, and Webb weights are not offered as a cure", () => {
  const design = designOf({ kind: "clustered", units: 3 });
  const report = reportOn(design, [["f", 0.001]]);
  expect(answerInWords(report).headline).toBe("No test that allows for clusters can be trusted here.");
  expect(report.notes).toEqual([]);
  expect(reportOn(designOf({ kind: "clustered", units: 8 }), []).notes).toMatchObject([{ code: "few-clusters" }]);
});

test("a hypothesis that rests on one row gives no verdict, and names the row", () => {
  const { headline, meaning, findings } = answerOn(ONE_ROW, 0.001, 0.001);
  expect(headline).toBe("No test that allows for unequal variances can be trusted here.");
  expect(meaning).toMatch(/^All of the evidence comes from row 444\..*would help/);
  expect(findings).toMatchObject([{ test: { method: "calhoun" }, caution: expect.stringMatching(/cannot confirm/) }]);
});

test("the clusters' own effects and a design too large for any test each get their cause", () => {
  const ownEffects = designOf({ r: 11, kind: "clustered", units: 12, support: { testable: false } });
  expect(reportOn(ownEffects, []).lead.unavailable).toMatch(/clusters’ own effects/);
  const nothingRuns = { wild: CANNOT_RUN, "wild-centred": CANNOT_RUN };
  expect(reportOn(designOf(), [], nothingRuns).lead.unavailable).toContain(CANNOT_RUN.unavailable);
});

test("a leading test with an unsound size gives no verdict, and one with little power says so", () => {
  const short = reportOn(designOf({ kind: "driscoll-kraay", lags: 1, units: 10 }), [["robust", 0.001]]);
  expect(answerInWords(short).headline).toBe("The leading test rejects at the 5% level, but cannot be trusted here.");
  const diluted = designOf({ r: 20, kind: "two-way", units: 50 });
  expect(answerOn(diluted, 0.5, 0.5).headline).toMatch(/not rejected at the 5% level, but the test has little power/);
  expect(answerOn(diluted, 0.5, 0.01).headline).toMatch(/is rejected at the 5% level\.$/);
});

test("there is no verdict while a leading test is pending", () => {
  const report = reportOn(designOf(), [
    ["calhoun", 0.01],
    ["wild", null, { pending: true }],
  ]);
  expect(answerInWords(report).headline).not.toMatch(/rejected/);
});

test("not rejecting never reads as true, and unsuited tests that reject are named", () => {
  const answer = answerOn(designOf(), 0.2, 0.3, ["wald", 0.001, { sizeHolds: false, exactSize: 0.3 }]);
  expect(answer.meaning).toMatch(/does not show that it is true/);
  expect(answer.warning).toBe("Wald would reject, but is not reliable for this design.");
});

test("a published test stands beside the centred bootstrap, and its rejection is neither hidden nor doubted", () => {
  const answer = answerOn(designOf({ r: 200, restrictedRSquared: 0.99 }), 0.2, 0.01, ["wild-centred", 0.3]);
  expect(answer.headline).toBe("The hypothesis is not rejected at the 5% level.");
  expect(answer.warning).toMatch(/^Wild bootstrap also keeps its size here, and rejects\..*report both/);
  expect(answer.published).toMatchObject({ test: { method: "wild" }, caution: undefined });
  expect(answer.reason).toMatch(/this project’s own/);
});

test("a bootstrap's p-value of zero is a bound, one near α asks for more draws, and many ties get a note", () => {
  const wild = (pValue, bootstrap) =>
    reportOn(designOf(), [["wild", pValue, { bootstrap: { draws: 1000, ...bootstrap } }]]);
  expect(answerInWords(wild(0)).findings[0].evidence).toBe("p < 1/1,000");
  expect(answerInWords(wild(0.045, { simulationError: 0.0066 })).findings[0].caution).toMatch(/more draws/);
  expect(wild(0.5, { ties: 500, tiesExceed: true }).notes).toEqual([
    { code: "many-ties", message: expect.stringContaining("50% for Wild bootstrap") },
  ]);
});

test("statistics are written as a textbook writes them", () => {
  expect(textbookF({ alpha: 0.05, f: { statistic: 7.5987, degrees: [5, 524], pValue: 0.0312 } })).toBe(
    "F(5, 524) = 7.60, p = 0.031",
  );
  const law = (method, values) => referenceLaw({ method, statistic: 1, ...values });
  expect(law("lr", { degrees: [5] })).toBe("χ²(5)");
  expect(law("robust", { degrees: [5], reference: "chi2" })).toBe("χ²(5)");
  expect(law("robust", { degrees: [2, 7.348], reference: "satterthwaite" })).toBe("F(2, 7.3)");
  expect(law("wild", { bootstrap: { draws: 9999 } })).toBe("9,999 draws");
});

test("a design check gives each test one verdict and its reason, and warns of a leading test that fails", () => {
  const rates = {
    "wild-f": [0.05, 0.06, 0.8],
    wild: [0.04, 0.05, 0.09],
    "wild-centred": [0.05, 0.2, 0.7],
    "leave-out": [0.05, 0.07, 0.6],
  };
  const report = reportOn(
    designOf({ r: 200 }),
    Object.keys(rates).map((method) => [method, 0.01]),
  );
  const scenarios = ["normal", "severe", "power"].map((name, at) => ({
    name,
    tests: Object.entries(rates).map(([method, row]) => ({ method, rejectionRate: row[at] })),
  }));
  const verdicts = report.tests.map(({ method, guidance }) => {
    const [, worstSize, power] = rates[method];
    const performance = {
      worstSize,
      power,
      holdsLevel: worstSize < 0.075,
      holdsLevelIfEqual: true,
      hasPower: power > 0.4,
    };
    return { method, ...performance, guidance, grade: gradeOf(performance, guidance) };
  });
  const check = designCheckInWords({ errors: report.errors, scenarios, verdicts }, report);
  expect(check.summary).toMatch(
    /^Leave-out F: reliable\. It rejected at most 7\.0% of true nulls, and detected 60% of the false ones\. Wild bootstrap: little power\. .* Centred wild bootstrap: only with .* Wild bootstrap of F: not suited\. /,
  );
  expect(answerInWords(report, check).warning).toMatch(/20\.0% of true nulls in the case “Severely unequal variances”/);
});
