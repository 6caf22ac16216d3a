// The verdict, the doubts and their remedies, and the cautions of a checked table, through the public functions.
import { expect, test } from "vitest";
import { analyze, checkDesign, readTable, regress } from "../../web/index.ts";
import { expectDigits, noise, projectFile, readGrunfeld, tableOf } from "./engine-helpers.js";

const example = (name) => readTable(projectFile(`public/examples/${name}.csv`));
const [grunfeld, macro, regions] = await Promise.all([readGrunfeld(), example("macrodata"), example("event-study")]);

const answer = (table, spec) => analyze(table, { tests: [], leading: true, draws: 199, ...spec });
const codesOf = ({ doubts }) => doubts.map(({ code }) => code);
const range = (count, make) => Array.from({ length: count }, (_, row) => make(row));

/** Takes each remedy in turn, and gives the codes that it met and the last report. */
async function mend(table, spec) {
  const report = await answer(table, spec);
  const doubt = report.doubts.find(({ remedy }) => remedy);
  if (!doubt) return { codes: [], spec, report };
  expect(report.verdict).toMatchObject({ decision: "none", reason: report.doubts[0].message });
  const rest = await mend(table, { ...spec, ...doubt.remedy });
  return { ...rest, codes: [doubt.code, ...rest.codes] };
}

const PANEL = { model: "invest ~ value + capital", hypothesis: "value" };

test.each([{}, { clusterBy: "year" }, { errorLags: 2, panel: { unit: "firm", time: "year" } }])(
  "a panel with %j is mended by clustering by its unit",
  async (errors) => {
    const { codes, report } = await mend(grunfeld, { ...PANEL, ...errors });
    expect(codes).toEqual(["panel-not-clustered"]);
    expect(report.errors).toMatchObject({ kind: "clustered", by: [{ name: "firm" }] });
    expect(report.verdict.decision).not.toBe("none");
  },
);

test("a doubt that was weighed blocks nothing, and becomes a note", async () => {
  const doubted = await answer(grunfeld, PANEL);
  const weighed = await answer(grunfeld, { ...PANEL, dismiss: ["panel-not-clustered"] });
  expect(weighed.doubts).toEqual([]);
  expect(weighed.verdict).toMatchObject({ decision: "rejected", ...doubted.verdict.conditional });
  expect(weighed.notes.find(({ code }) => code === "doubt-dismissed").message).toContain(doubted.doubts[0].message);
});

test("the units' own effects raise no doubt, and a note says what is assumed", async () => {
  const report = await answer(grunfeld, { model: "invest ~ value + firm", hypothesis: "firm" });
  expect(report.doubts).toEqual([]);
  expect(report.notes.map(({ code }) => code)).toContain("cannot-cluster");
});

test("lags that cross units are mended first", async () => {
  const { codes, spec } = await mend(grunfeld, { model: "invest ~ lag(value)", hypothesis: "lag(value)" });
  expect(codes).toEqual(["lag-order", "panel-not-clustered"]);
  expect(spec.panel).toEqual({ unit: "firm", time: "year" });
});

test("a series is given stretches of time, and one trend on another gets no verdict", async () => {
  const { codes, report } = await mend(macro, { model: "infl ~ tbilrate + unemp", hypothesis: "tbilrate, unemp" });
  expect(codes).toEqual(["serial-rows"]);
  expect(report.lead).toMatchObject({ unequalVariances: "wild-centred", options: { blocks: 14 } });
  expect(report.verdict.method).toBe("wild-centred");
  const trends = await answer(macro, { model: "cpi ~ pop", hypothesis: "pop", errorLags: 4 });
  expect([codesOf(trends), trends.verdict.decision]).toEqual([["persistent"], "none"]);
});

test("a series whose rows were shuffled is put back in the order of its time", async () => {
  const order = range(120, (row) => (row * 49) % 120);
  const wave = (period) => order.map((t, row) => Math.sin(t / period) + noise(120, period)[row]);
  const table = tableOf({ year: order.map((t) => 1900 + t), x: wave(3), y: wave(5) });
  const { codes, spec } = await mend(table, { model: "y ~ x", hypothesis: "x" });
  expect([codes, spec.panel]).toEqual([["serial-rows"], { time: "year" }]);
});

test("blocks need error lags", async () => {
  const spec = { model: "infl ~ unemp", hypothesis: "unemp", tests: [{ method: "wild", blocks: 8 }] };
  await expect(analyze(macro, spec)).rejects.toMatchObject({ code: "bad-option", field: "tests.0.blocks" });
  const [flipped] = (await analyze(macro, { ...spec, errorLags: 2 })).tests;
  expect(flipped.bootstrap).toMatchObject({ draws: 2 ** 8, enumerated: true });
  expect(flipped.ignoresClusters).toBeUndefined();
});

test("a treatment of whole groups is doubted, and one of single rows is not", async () => {
  const columns = { y: noise(300, 3), school: range(300, (row) => `s${row % 20}`) };
  const spec = { model: "y ~ x", hypothesis: "x" };
  const grouped = await answer(tableOf({ ...columns, x: range(300, (row) => Number(row % 20 < 10)) }), spec);
  expect(grouped.doubts).toMatchObject([{ code: "grouped-rows", remedy: { clusterBy: "school" } }]);
  const numbered = { y: columns.y, school_id: range(300, (row) => 100 + (row % 20)), x: range(300, (row) => row % 2) };
  expect(codesOf(await answer(tableOf(numbered), spec))).toEqual(["grouped-rows"]);
  expect(codesOf(await answer(tableOf({ ...columns, x: noise(300, 5).map((x) => Number(x > 0)) }), spec))).toEqual([]);
});

test("a group with no events is not taken to be free of noise", async () => {
  const table = tableOf({
    treated: range(1000, (row) => Number(row < 25)),
    ill: range(1000, (row) => Number(row % 50 === 49)),
  });
  const report = await answer(table, { model: "ill ~ treated", hypothesis: "treated" });
  expect(report.tests.find(({ method }) => method === "wild")).toMatchObject({
    reject: true,
    guidance: { objection: "rare-events" },
  });
  expect(report.verdict).toMatchObject({ decision: "not-rejected", method: "calhoun" });
  const { coefficients } = await regress(table, {
    model: "ill ~ treated",
    standardErrors: { method: "robust" },
    check: true,
  });
  expect(coefficients[1].caution).toMatch(/too rare/);
});

test("there is no verdict unless the leading test was run", async () => {
  const { verdict } = await analyze(grunfeld, { ...PANEL, clusterBy: "firm", tests: ["f"] });
  expect(verdict).toMatchObject({ decision: "none", reason: expect.stringMatching(/was not run/) });
});

test("the verdict's interval ends where its p-value is α", async () => {
  const spec = { ...PANEL, clusterBy: "firm" };
  const { method, effect } = (await answer(grunfeld, spec)).verdict;
  expect(method).toBe("jackknife");
  expectDigits((await answer(grunfeld, { ...spec, hypothesis: `value = ${effect.upper}` })).verdict.pValue, 0.05, 8);
});

test("the check cautions a row that it does not confirm, and changes no number of the table", async () => {
  const spec = { model: PANEL.model, clusterBy: "firm" };
  const [plain, checked] = await Promise.all([regress(grunfeld, spec), regress(grunfeld, { ...spec, check: true })]);
  expect(checked.coefficients).toMatchObject(plain.coefficients);
  const capital = checked.coefficients[2];
  expect([capital.pValue < 0.05, capital.check.pValue < 0.05]).toEqual([true, false]);
  expect(capital.caution).toMatch(/does not rule out zero/);
  expect(plain.coefficients[2]).not.toHaveProperty("check");
});

const STAGGERED = {
  clusterBy: "region",
  variables: {
    law: "!is.na(adopted) & year >= adopted",
    since: "ifelse(is.na(adopted), -1000, pmax(pmin(year - adopted, 3), -4))",
  },
};
const BY_DATES = { clusterBy: "region", panel: { unit: "region", time: "year" } };

test.each([
  ["law", "law = 0.5", "att(adopted)", "att(adopted) = 0.5"],
  ["factor(since, ref = -1)", "factor(since, ref = -1)[2]", "event(adopted, -4:3)", "event(adopted, -4:3)[2]"],
  [
    "factor(since, ref = -1)",
    "factor(since, ref = -1)[-4], factor(since, ref = -1)[-3], factor(since, ref = -1)[-2]",
    "event(adopted, -4:3)",
    "event(adopted)[-*]",
  ],
])(
  "the remedy for %s, tested by %s, is the analysis by dates of adoption",
  async (term, hypothesis, newTerm, newHypothesis) => {
    const { codes, report } = await mend(regions, {
      ...STAGGERED,
      model: `employment ~ ${term} | region + year`,
      hypothesis,
    });
    const direct = await answer(regions, {
      ...BY_DATES,
      model: `employment ~ ${newTerm} | region + year`,
      hypothesis: newHypothesis,
    });
    expect(codes).toEqual(["staggered"]);
    expectDigits(report.f.statistic, direct.f.statistic, 8);
  },
);

const [z, shock, control] = [2, 3, 5].map((seed) => noise(200, seed));
const weak = tableOf({
  z,
  control,
  d: shock.map((u, row) => u + 0.05 * z[row]),
  y: shock.map((u, row) => u + control[row] + noise(200, 7)[row]),
});

test("weak instruments leave the set unbounded, and cast doubt on Wald tests alone", async () => {
  const model = "y ~ control | d ~ z";
  const { verdict, doubts, form } = await answer(weak, { model, hypothesis: "d" });
  expect([form, doubts]).toEqual(["anderson-rubin", []]);
  expect(verdict.effect.upper - verdict.effect.lower).toBe(Infinity);
  const checked = await regress(weak, { model, check: true });
  expect(checked.coefficients[2].caution).toMatch(/moves with that of d/);
  expect(codesOf(await answer(weak, { model, hypothesis: "control" }))).toEqual(["weak-instruments"]);
  await expect(checkDesign(weak, { model, hypothesis: "control" })).rejects.toThrow(/does not cover/);
  await expect(regress(weak, { model, standardErrors: { method: "robust", hc: 3 } })).rejects.toThrow(/hc 0 or 1/);
});
