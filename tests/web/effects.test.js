// Absorbed effects against the same dummies as plain numeric columns, on random designs.
import fc from "fast-check";
import { expect, test } from "vitest";
import { analyze, regress } from "../../web/index.ts";
import { tableOf } from "./engine-helpers.js";

/** Uneven groups, with lone cells. With islands, no level of a second factor links the two halves of the first. */
function panelOf({ seed, rows, levels, islands, weighted }) {
  let state = seed;
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const column = (valueAt) => Array.from({ length: rows }, (_, row) => valueAt(row));
  const skewed = (count) => Math.floor(count * uniform() ** 1.5);
  const a = column((row) => (row < 2 ? levels[0] + row : skewed(levels[0])));
  const others = levels.slice(1).map((count) => column((row) => skewed(count) + (islands ? count * (a[row] % 2) : 0)));
  const factors = Object.fromEntries([a, ...others].map((codes, place) => ["abc"[place], codes]));
  const columns = {
    y: column((row) => 100 * Math.sin(a[row]) + (uniform() - 0.5) * (1 + (row % 3))),
    ...Object.fromEntries(["x1", "x2", "x3"].map((name) => [name, column(() => uniform() ** 2)])),
    w: column(() => 0.1 + uniform()),
    nesting: a.map((code) => code % 14),
    crossing: column((row) => row % 15),
  };
  const dummies = {};
  for (const [name, codes] of Object.entries(factors)) {
    columns[name] = codes.map((code) => `${name}${String(code).padStart(3, "0")}`);
    dummies[name] = [...new Set(columns[name])].sort().slice(1);
    for (const level of dummies[name]) columns[level] = columns[name].map((label) => Number(label === level));
  }
  return { table: tableOf(columns), dummies, weights: weighted ? { weightBy: "w" } : {} };
}

const panels = (rows, first, other) =>
  fc
    .record({
      seed: fc.integer({ min: 1e6, max: 1e9 }),
      rows,
      levels: fc.tuple(first, fc.array(other, { maxLength: 2 })).map((counts) => counts.flat()),
      islands: fc.boolean(),
      weighted: fc.boolean(),
    })
    .map(panelOf);
const between = (min, max) => fc.integer({ min, max });
const SMALL = panels(between(90, 140), between(16, 30), between(2, 6));
/** Large enough for a factor to be absorbed without the bar. */
const LARGE = panels(between(1500, 1700), between(200, 230), between(3, 20));
const CLUSTERS = fc.constantFrom({}, { clusterBy: "nesting" }, { clusterBy: "crossing" });

const sum = (names) => names.join(" + ");
const written = (dummies) => `y ~ x1 + x2 + x3 + ${sum(Object.values(dummies).flat())}`;
const holds = (numRuns, ...parts) => fc.assert(fc.asyncProperty(...parts), { seed: 1, numRuns, endOnFailure: true });

function expectSame(actual, expected, fields, what) {
  for (const field of fields) {
    const [a, b] = [actual[field], expected[field]];
    if (Number.isFinite(b)) expect(Math.abs(a - b), `${what}, ${field}`).toBeLessThan(1e-6 * (Math.abs(b) + 1e-3));
    else expect(a, `${what}, ${field}`).toBe(b);
  }
}

function expectSameReport(absorbed, dense) {
  expect([absorbed.n, absorbed.m, absorbed.r]).toEqual([dense.n, dense.m, dense.r]);
  expect(absorbed.lead.unequalVariances).toBe(dense.lead.unequalVariances);
  expect(dense.tests[0].pValue).not.toBeNull();
  for (const which of ["leverage", "restrictedLeverage"])
    expectSame(absorbed.diagnostics[which], dense.diagnostics[which], ["mean", "max"], which);
  dense.tests.forEach((one, place) => expectSame(absorbed.tests[place], one, ["statistic", "pValue"], one.method));
  dense.intervals.forEach((one, place) => expectSame(absorbed.intervals[place], one, ["lower", "upper"], one.method));
}

// CV1's factor is left out, since by design it counts nested effects after the bar as one.
const ROBUST = [...[0, 2, 3].map((hc) => ({ method: "robust", hc })), ...[0, 3].map((hc) => ({ method: "wild", hc }))];
const TESTS = ["f", "calhoun", "parametric", "residual", "wild-f", "wild-centred"];
const INTERVALS = ["classical", "robust", "wild-t", "wild-inversion"].map((method) => ({
  of: "x1 - x2",
  method,
  ...(method !== "classical" && { hc: 0 }),
}));

test("effects after the bar give the tests, the draws and the intervals of their dummies", () =>
  holds(25, SMALL, CLUSTERS, fc.constantFrom("x1", "x1, x2 = 0.5, x3"), async (panel, clusters, hypothesis) => {
    const { table, dummies, weights } = panel;
    const spec = { ...weights, ...clusters, hypothesis, tests: [...TESTS, ...ROBUST], intervals: INTERVALS, draws: 99 };
    expectSameReport(
      await analyze(table, { ...spec, model: `y ~ x1 + x2 + x3 | ${sum(Object.keys(dummies))}` }),
      await analyze(table, { ...spec, model: written(dummies) }),
    );
  }));

test("a large factor that is absorbed by itself can be tested", () =>
  holds(5, LARGE, async ({ table, dummies, weights }) => {
    const spec = { ...weights, tests: TESTS, draws: 99 };
    const { a, ...others } = dummies;
    const model = `y ~ x1 + x2 + x3 + ${sum([...Object.keys(others), "a"])}`;
    const dense = { ...spec, model: written({ ...others, a }) };
    const kept = (await regress(table, { ...weights, model: dense.model })).coefficients.map(({ name }) => name);
    expectSameReport(
      await analyze(table, { ...spec, model, hypothesis: "a" }),
      await analyze(table, { ...dense, hypothesis: a.filter((name) => kept.includes(name)).join(", ") }),
    );
  }));

test("such a factor keeps the coefficients and standard errors of its dummies", () =>
  holds(5, LARGE, CLUSTERS, async ({ table, dummies, weights }, clusters) => {
    const spec = { ...weights, ...clusters, standardErrors: { method: "robust", hc: 1 } };
    const absorbed = await regress(table, { ...spec, model: `y ~ x1 + x2 + x3 + ${sum(Object.keys(dummies))}` });
    const dense = await regress(table, { ...spec, model: written(dummies) });
    expectSame(absorbed, dense, ["m", "rSquared", "rss"], "the fit");
    expect(absorbed.coefficients).toHaveLength(dense.coefficients.length);
    dense.coefficients.forEach((one, place) =>
      expectSame(absorbed.coefficients[place], one, ["estimate", "standardError"], one.name),
    );
  }));
