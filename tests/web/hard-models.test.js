// Degenerate data gets its stated treatment and a note, and limits are refused by name.
import { expect, test } from "vitest";
import { analyze, regress, INTERVALS, TESTS } from "../../web/index.ts";
import { noise, tableOf } from "./engine-helpers.js";

const [y, a, b] = [1, 2, 3].map((seed) => noise(30, seed));
const run = (columns, spec) => analyze(tableOf(columns), { model: "y ~ .", hypothesis: "a", draws: 99, ...spec });
const codesOf = (report) => report.notes.map(({ code }) => code);

test("rows with a missing value are dropped and counted, but only for columns in use", async () => {
  const report = await run({ y: y.with(3, null), a: a.with(4, null), b: b.with(5, null) }, { model: "y ~ a" });
  expect(report).toMatchObject({ n: 28, droppedRows: 2 });
  expect(codesOf(report)).toEqual(["rows-dropped"]);
});

test("the later of collinear columns is dropped and named", async () => {
  const report = await run({ y, a, b, sum: a.map((x, row) => x + b[row]) }, { hypothesis: "*" });
  expect(report).toMatchObject({ m: 3, r: 2, droppedColumns: ["sum"] });
  expect(codesOf(report)).toEqual(["columns-dropped", "dropped-in-hypothesis"]);
});

test("redundant restrictions are reduced", async () => {
  const report = await run({ y, a, b }, { hypothesis: "a, b, a = b" });
  expect(report.r).toBe(2);
  expect(codesOf(report)).toEqual(["redundant-restrictions"]);
});

test("a group of one row adds nothing, unless it is tested", async () => {
  const g = y.map((_, row) => (row === 6 ? "lone" : "ab"[row % 2]));
  const spec = { tests: ["robust", { method: "robust", hc: 1 }] };
  const report = await run({ y, a, g }, spec);
  const without = await run({ y: y.with(6, null), a, g }, spec);
  expect(codesOf(report)).toEqual(["one-row-groups"]);
  expect(report.tests[0].statistic).toBeCloseTo(without.tests[0].statistic, 10);

  const [hc3, hc1] = (await run({ y, a, g }, { ...spec, hypothesis: "g" })).tests;
  expect(hc3).toMatchObject({ pValue: null, unavailable: expect.stringContaining("row 7") });
  expect(hc1.pValue).toBeGreaterThan(0);
});

test("an ID column is pointed out", async () => {
  const id = y.map((_, row) => `p${Math.min(row, 20)}`);
  expect(codesOf(await run({ y, a, id }, { tests: [] }))).toContain("id-as-factor");
});

test.each([
  ["perfect-fit", a.map((x) => 1 + 2 * x), 2],
  ["constant-response", a.map(() => 7), 0],
])("%s gives coefficients, and no tests", async (code, response, slope) => {
  const report = await run({ y: response, a });
  expect(codesOf(report)).toEqual([code]);
  expect(report.coefficients[1].estimate).toBeCloseTo(slope, 12);
  for (const result of report.tests) expect(result).toMatchObject({ pValue: null, unavailable: expect.any(String) });
});

test("too few clusters refuse the robust tests alone", async () => {
  const g = y.map((_, row) => row % 2);
  const spec = { model: "y ~ a + b", hypothesis: "a, b", clusterBy: "g", tests: ["robust", "wild", "f"] };
  const [robust, wild, f] = (await run({ y, a, b, g }, spec)).tests;
  expect([robust.unavailable, wild.unavailable]).toEqual(Array(2).fill(expect.stringContaining("2 clusters")));
  expect(f).toMatchObject({ pValue: expect.any(Number), ignoresClusters: true });
});

test("a zero weight drops its row, and a negative one is an error", async () => {
  const spec = { model: "y ~ a", weightBy: "w" };
  const w = y.map(() => 2);
  expect((await run({ y, a, w: w.with(0, 0) }, spec)).n).toBe(29);
  await expect(run({ y, a, w: w.with(1, -1) }, spec)).rejects.toMatchObject({ code: "negative-weight" });
});

test("no method gives NaN, however few the rows or odd the values", async () => {
  const intervals = Object.keys(INTERVALS).map((method) => ({ of: "a", method }));
  const cases = [3, 4, 7].map((rows) => ({ y: y.slice(0, rows), a: a.slice(0, rows) }));
  cases.push({ y: y.map((_, row) => +(row === 0)), a: a.map(Math.sign) }, { y: y.with(0, 1e150), a: a.with(1, 1e90) });
  for (const columns of cases) {
    for (const hypothesis of ["a", "a, (Intercept)", "a = 1e20"]) {
      const report = await run(columns, { hypothesis, tests: Object.keys(TESTS), intervals });
      JSON.stringify(report, (key, value) => (expect(value, `${hypothesis}: ${key}`).not.toBeNaN(), value));
      for (const result of report.tests) expect(result.statistic === null).toBe("unavailable" in result);
    }
  }
});

test.each([
  [6000, 5500, "y ~ x:g", "too-many-coefficients", /5,000/],
  [30_000, 1000, "y ~ x:g", "too-many-cells", /25 million/],
  [30_000, 7000, "y ~ x + h | g", "too-many-levels", /6,000 levels.* h \(6,999\)/],
])("%i rows of %i levels are refused in %s", async (rows, levels, model, code, message) => {
  const labels = (count) => Array.from({ length: rows }, (_, row) => `level ${row % count}`);
  const columns = { y: noise(rows, 1), x: noise(rows, 2), g: labels(levels), h: labels(levels - 1) };
  await expect(run(columns, { model, hypothesis: "*" })).rejects.toMatchObject({
    name: "InputError",
    code,
    message: expect.stringMatching(message),
  });
});

test("the leave-out test stops at 3,000 rows", async () => {
  const [result] = (await run({ y: noise(3001, 1), a: noise(3001, 2) }, { tests: ["leave-out"] })).tests;
  expect(result.unavailable).toContain("3,000");
});

// With 2 of 6 or 3 of 12 treated, `wild` rejects 20% or more of true nulls in the design check's severe scenario.
test.each([
  [2, 6, false],
  [3, 12, false],
  [3, 50, false],
  [3, 6, true],
  [5, 50, true],
])("with %i of %i clusters treated, a robust verdict is %s", async (treated, clusters, isGiven) => {
  const rows = Array.from({ length: 4 * clusters }, (_, row) => ({ unit: row >> 2, period: row % 4 }));
  const table = tableOf({
    y: noise(rows.length, 1),
    unit: rows.map(({ unit }) => unit),
    period: rows.map(({ period }) => period),
    on: rows.map(({ unit, period }) => Number(unit < treated && period >= 2)),
  });
  const spec = { model: "y ~ on | unit + period", clusterBy: "unit" };
  const { tests } = await analyze(table, { ...spec, hypothesis: "on", tests: ["wild"] });
  expect(tests[0].guidance.suited).toBe(isGiven);
  expect((await regress(table, spec)).notes.some(({ code }) => code === "few-carriers")).toBe(!isGiven);
});
