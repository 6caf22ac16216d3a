// The answer's words, on hand-made reports.
import { expect, test } from "vitest";
import { gradeOf } from "../../web/engine/policy/grades.ts";
import { answerInWords } from "../../web/report/answer.ts";
import { referenceLaw, textbookF } from "../../web/report/statistic-words.ts";
import { designCheckInWords } from "../../web/report/verdicts.ts";
import { CANNOT_RUN, designOf, ONE_ROW, reportOn, TWO_OF_TWELVE } from "./design-helpers.js";

const answerOn = (design, equal, unequal, ...others) =>
  answerInWords(reportOn(design, [["calhoun", equal], ["wild", unequal], ...others]));

test.each([
  [0.01, 0.02, "The hypothesis is rejected at the 5% level, p = 0.020."],
  [0.2, 0.3, "The hypothesis is not rejected at the 5% level, p = 0.300."],
  [0.01, 0.3, "The hypothesis is not rejected at the 5% level, p = 0.300."],
  [0.01, null, "There is no verdict here."],
])("p-values of %s for equal variances and %s for unequal ones read: %s", (equal, unequal, headline) => {
  expect(answerOn(designOf(), equal, unequal).headline).toBe(headline);
});

const withEffect = (effect) => ({ ...designOf(), effect: { of: "law", estimate: 0.0881, value: 0, ...effect } });

test.each([
  [
    { lower: -0.0423, upper: 0.2184 },
    0.18,
    "law is 0.088 (−0.042 to 0.218), which cannot be told from zero, p = 0.180.",
  ],
  [{ lower: 0.01, upper: 0.17, value: -1 }, 0.01, "law is 0.088 (0.010 to 0.170), which differs from −1, p = 0.010."],
  [
    { estimate: 1000.2, lower: 1000.1, upper: 1000.3 },
    0.01,
    "law is 1000.200 (1000.100 to 1000.300), which differs from zero, p = 0.010.",
  ],
  [{ lower: -0.2, upper: 0.05 }, 0.3, "law lies between −0.200 and 0.050, which cannot be told from zero, p = 0.300."],
  [{}, 0.3, "law is estimated at 0.0881, which cannot be told from zero, p = 0.300."],
])("one restriction gives its estimate and interval: %j", (effect, pValue, headline) => {
  expect(answerOn(withEffect(effect), 0.5, pValue).headline).toBe(headline);
});

test("a set that is unbounded or in pieces is said in words", () => {
  const meaningOf = (...ends) => {
    const pieces = ends.map(([lower, upper]) => ({ lower, upper }));
    return answerOn(withEffect({ lower: ends[0][0], upper: ends.at(-1)[1], pieces }), 0.5, 0.01).meaning;
  };
  expect(meaningOf([-Infinity, -2], [0.05, Infinity])).toBe(
    "The data cannot rule out any large effect: they accept every value below −2.00, and every value above 0.0500.",
  );
  expect(meaningOf([1, 2], [3, 4])).toMatch(/in pieces: the values from 1.00 to 2.00, and .* rules out the estimate/);
});

test("a doubt takes the headline's place, and the p-value keeps its condition", () => {
  const evidence = { panel: { unit: "state", units: 50, periods: 20 } };
  const doubt = { code: "panel-not-clustered", status: "stands", evidence, remedy: { clusterBy: "state" } };
  const { headline, meaning, basis, warning } = answerOn({ ...designOf(), doubts: [doubt] }, 0.01, 0.02);
  expect(headline).toBe("The rows of a panel may not be independent.");
  expect(meaning).toMatch(/50 values of state/);
  expect(basis).toBe("Wild bootstrap: p = 0.020, but only if this doubt is groundless.");
  expect(warning).toBeUndefined();
});

test("with clusters, only the clustered test decides, and it comes first", () => {
  const { headline, basis, findings } = answerOn(designOf({ kind: "clustered", units: 50 }), 0.001, 0.3);
  expect(headline).toBe("The hypothesis is not rejected at the 5% level, p = 0.300.");
  expect(basis).toBe("Wild bootstrap, allowing for clusters.");
  expect(findings.map(({ test }) => test.method)).toEqual(["wild", "calhoun"]);
});

test("a test for equal variances that rejects is a dissent, unless the variances look unequal", () => {
  expect(answerOn(designOf(), 0.001, 0.3).warning).toMatch(/^Calhoun.* rejects, but it assumes equal variances/);
  const { warning, findings } = answerOn(designOf({ koenker: { pValue: 0.03 } }), 0.001, 0.3);
  expect(warning).toMatch(/would reject, but is not reliable/);
  expect(findings[0].caution).toMatch(/Koenker’s test rejects/);
});

test.each([0.0001, 0.5])(
  "two clusters of twelve give two restrictions no verdict at p = %s, and are named",
  (pValue) => {
    const { headline, meaning, basis } = answerOn({ ...TWO_OF_TWELVE, r: 2 }, 0.001, pValue);
    expect([headline, basis]).toEqual(["No test that allows for clusters can be trusted here.", ""]);
    expect(meaning).toMatch(/about 2 of the 12 clusters.*clusters Acme and Bolt of firm\..*would help/);
  },
);

test("too few carriers are reported whichever tests were run, and Webb weights are not offered as a cure", () => {
  const report = reportOn(designOf({ r: 2, kind: "clustered", units: 3 }), [["f", 0.001]]);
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
  const design = designOf({ r: 20, kind: "two-way", units: 50 });
  const unsound = answerInWords(reportOn(design, [["robust", 0.001]], { wild: CANNOT_RUN }));
  expect(unsound).toMatchObject({ headline: "There is no verdict here.", basis: "" });
  expect(unsound.meaning).toMatch(/cannot be trusted here\. .*too noisy/);
  expect(answerOn(design, 0.5, 0.5).meaning).toMatch(/little power/);
  expect(answerOn(design, 0.5, 0.01).meaning).toBe("");
});

test("there is no verdict while a leading test is pending", () => {
  const report = reportOn(designOf(), [
    ["calhoun", 0.01],
    ["wild", null, { pending: true }],
  ]);
  expect(answerInWords(report).headline).toBe("Computing the answer…");
});

test("not rejecting never reads as true, and unsuited tests that reject are named", () => {
  const answer = answerOn(designOf(), 0.2, 0.3, ["wald", 0.001, { sizeHolds: false, exactSize: 0.3 }]);
  expect(answer.meaning).toMatch(/does not show that the hypothesis is true/);
  expect(answer.warning).toBe("Wald would reject, but is not reliable for this design.");
});

test("a published test stands beside the centred bootstrap, and its rejection is neither hidden nor doubted", () => {
  const answer = answerOn(designOf({ r: 200, restrictedRSquared: 0.99 }), 0.2, 0.01, ["wild-centred", 0.3]);
  expect(answer.headline).toBe("The hypothesis is not rejected at the 5% level, p = 0.300.");
  expect(answer.warning).toMatch(/^Wild bootstrap keeps its size here too, and rejects\. Report both/);
  expect(answer.published).toMatchObject({ test: { method: "wild" }, caution: undefined });
  expect(answer.reason).toMatch(/this project’s own/);
});

test("a bootstrap's p-value of zero is a bound, one near α asks for more draws, and many ties get a note", () => {
  const wild = (pValue, bootstrap) =>
    reportOn(designOf(), [["wild", pValue, { bootstrap: { draws: 1000, ...bootstrap } }]]);
  expect(answerInWords(wild(0)).findings[0].evidence).toBe("p < 1/1,000");
  expect(answerInWords(wild(0.045, { simulationError: 0.0066 })).basis).toMatch(/more draws/);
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
