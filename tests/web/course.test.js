// Summaries, slopes and predictions. The expected values are R's, from tests/reference/make-course-values.R.
import { expect, test } from "vitest";
import { analyze, createCache, describe, descriptionCsv, fittedValues, regress } from "../../web/index.ts";
import { fittedRowsCsv } from "../../web/report/export/fitted-rows.ts";
import R from "../reference/course-values.json";
import { GRUNFELD, inRepository, runCli } from "./cli-helpers.js";
import { expectDigits, readGrunfeld, tableOf } from "./engine-helpers.js";

const table = await readGrunfeld();
const QUADRATIC = { model: "invest ~ value + I(value^2)" };
const CURVED = { model: "invest ~ poly(value, 3) + log(capital) * firm" };
const WEIGHTED = { model: "invest ~ scale(value) * sqrt(capital) + factor(year)", weightBy: "capital" };
const WITHIN = { model: "invest ~ value * capital | firm" };

const intervalOf = async (spec, of) => (await regress(table, { ...spec, intervals: [{ of }] })).intervals[0];

function expectAll(found, expected) {
  expect(found).toHaveLength(expected.length);
  found.forEach((value, at) => expectDigits(value, expected[at], 7));
}

test.each([
  ["slope", QUADRATIC, "slope(value, value = 2000)"],
  ["robustSlope", { ...QUADRATIC, standardErrors: { method: "robust", hc: 3 } }, "slope(value, value = 2000)"],
  ["prediction", QUADRATIC, "predict(value = 2000)"],
  ["polynomialSlope", CURVED, "slope(value)"],
  ["slopeInGroup", CURVED, 'slope(capital, firm = "IBM", capital = 50)'],
  ["beyondTheData", CURVED, 'predict(value = 7000, capital = 50, firm = "IBM")'],
  ["weightedSlope", WEIGHTED, "slope(value)"],
  ["weightedPrediction", WEIGHTED, "predict(value = 500, year = 1940)"],
  ["withinSlope", WITHIN, "slope(value)"],
  ["withinDifference", WITHIN, "predict(value = 900) - predict(value = 400)"],
])("%s is R's", async (name, spec, of) => {
  const { estimate, lower, upper } = await intervalOf(spec, of);
  expectAll([estimate, lower, upper], R[name]);
});

test("only a prediction for one case has an interval for a new observation", async () => {
  const { observation } = await intervalOf(QUADRATIC, "predict(value = 2000)");
  expectAll([observation.lower, observation.upper], R.observation.slice(1));
  for (const [spec, of] of [
    [CURVED, "predict(value = 2000)"],
    [QUADRATIC, "predict(value = 2000) - predict(value = 1000)"],
    [{ ...QUADRATIC, weightBy: "capital" }, "predict(value = 2000)"],
    [{ ...QUADRATIC, clusterBy: "firm" }, "predict(value = 2000)"],
  ])
    expect(await intervalOf(spec, of)).not.toHaveProperty("observation");
});

test("every test of a slope is that of the combination written out, also after a fit that let the data go", async () => {
  const options = { cache: createCache(), workers: 2 };
  const testsOf = async (hypothesis) =>
    (await analyze(table, { ...QUADRATIC, hypothesis, draws: 499, leading: true }, options)).tests;
  const written = await testsOf("value + 4000 * I(value^2) = 0.12");
  expect(await testsOf("slope(value, value = 2000) = 0.12")).toEqual(written);
});

test("with instruments, a slope is the combination of the structural coefficients", async () => {
  const spec = { model: "invest ~ 1 | value + I(value^2) ~ capital + I(capital^2) + year" };
  const ends = async (of) => Object.values(await intervalOf(spec, of)).filter((value) => typeof value === "number");
  expect(await ends("slope(value, value = 2000)")).toEqual(await ends("value + 4000 * I(value^2)"));
  expect(await intervalOf(spec, "predict(value = 2000)")).not.toHaveProperty("observation");
});

test("a report states a slope as it was asked, without a note on base levels", async () => {
  const hypothesis = "slope(value,capital=0), predict()=100";
  const report = await analyze(table, { model: "invest ~ value * capital", hypothesis, tests: ["f"] });
  expect(report.restrictions).toEqual(["slope(value, capital = 0) = 0", "predict() = 100"]);
  const alone = { model: "invest ~ value * capital", hypothesis: "slope(value, capital = 0)", tests: ["f"] };
  expect((await analyze(table, alone)).notes).toEqual([]);
});

test("a slope's error points into the text that holds it", async () => {
  const spec = { ...QUADRATIC, hypothesis: "value, slope(capital)" };
  await expect(analyze(table, spec)).rejects.toMatchObject({ field: "hypothesis", start: 13, end: 20 });
  await expect(intervalOf(WITHIN, "predict(value = 1)")).rejects.toMatchObject({
    code: "needs-effects",
    field: "intervals.0.of",
  });
});

test("the fitted values and residuals are R's, and their file keeps text as text", async () => {
  const { fitted, residuals } = await fittedValues(table, WEIGHTED);
  expectAll([fitted[0], fitted[219], residuals[0], residuals[219]], R.fitted);

  const small = tableOf({ fitted: [1, 3, NaN, 5], "=g": ["=1+1", "b", "b", "b"], z: [1, 1, 1, 3] });
  const lines = [...fittedRowsCsv(small, await fittedValues(small, { model: "fitted ~ offset(z)" }))]
    .join("")
    .split("\n");
  expect(lines[0]).toBe("row,fitted,'=g,z,fitted_,residual");
  expect(lines.slice(1, 4).map((line) => line.split(",").slice(0, 3).join())).toEqual(["1,1,'=1+1", "2,3,b", "4,5,b"]);
  expectDigits(Number(lines[3].split(",")[4]), 3 + (0 + 2 + 2) / 3, 12);
});

const figuresOf = ({ mean, sd, min, lowerQuartile, median, upperQuartile, max }) => [
  mean,
  sd,
  min,
  lowerQuartile,
  median,
  upperQuartile,
  max,
];

test("the summary, its groups and its line are R's", async () => {
  const { columns, correlations, scatter } = await describe(table, { scatter: { x: "value", y: "invest" } });
  expectAll(figuresOf(columns[0]), R.invest);
  expect(columns[3]).toMatchObject({ name: "firm", type: "text", n: 220, distinct: 11 });
  expectAll([scatter.intercept, scatter.slope, correlations.values[0][1]], R.line);
  expect(correlations.names).toEqual(["invest", "value", "capital", "year"]);

  const late = await describe(table, { variables: { late: "year > 1940" }, subset: "late", by: "firm" });
  expectAll(figuresOf(late.groups.find(({ label }) => label === "IBM").columns[0]), R.investOfIbm);
  expect(descriptionCsv(late)).toMatch(/^invest,IBM,14,0,68\.23357/m);
});

test.each([
  [{ columns: ["invst"] }, "columns", /Did you mean invest/],
  [{ by: "frim" }, "by", /Did you mean firm/],
  [{ scatter: { x: "firm", y: "invest" } }, "scatter", /holds text/],
  [{ subset: "year > 3000" }, "subset", /No row/],
  [{ model: "y ~ x" }, "model", /no option/],
])("describe refuses %j", async (spec, field, message) => {
  await expect(describe(table, spec)).rejects.toMatchObject({ field, message: expect.stringMatching(message) });
});

test("the command line describes, and gives a regression's slopes", () => {
  const run = (...args) => runCli(inRepository("dist/cli.js"), args).stdout;
  const summary = run("describe", GRUNFELD, "--column", "invest", "--by", "firm", "--subset", "year > 1940");
  expect(summary).toMatch(/IBM +14 +0 +68\.23 +34\.52 +27\.84 +42\.96 +57\.94 +90\.81 +135\.7\n/);
  const regression = run("regress", GRUNFELD, "--model", QUADRATIC.model, "--interval", "predict(value = 2000)");
  expect(regression).toMatch(/236\.9 +\[209\.6, 264\.2\][^]*\[30\.37, 443\.4\]/);
});
