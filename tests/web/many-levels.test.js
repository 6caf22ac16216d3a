// Fixed effects past the size that can be factorised.
import { expect, test } from "vitest";
import { analyze, regress } from "../../web/index.ts";
import { expectDigits, noise, tableOf } from "./engine-helpers.js";

const range = (count, make) => Array.from({ length: count }, (_, row) => make(row));
const ROWS = 42_000;
const [x, error] = [noise(ROWS, 2), noise(ROWS, 3)];
const a = range(ROWS, (row) => row % 7000);
const b = noise(ROWS, 5).map((value, row) =>
  row < 6500 ? row : Math.floor((Math.asin(value) / Math.PI + 0.5) * 6499),
);
const y = x.map((value, row) => 0.5 * value + Math.sin(a[row]) + Math.cos(b[row]) + error[row]);
const table = tableOf({ y, x, a, b });
const spec = { model: "y ~ x | a + b", clusterBy: "a" };

/** Takes out each factor's means in turn, far more often than it takes to settle. */
function withinEffects(values) {
  const rest = Float64Array.from(values);
  for (let round = 0; round < 150; round++) {
    for (const codes of [a, b]) {
      const [sums, counts] = [new Float64Array(7000), new Float64Array(7000)];
      codes.forEach((code, row) => ((sums[code] += rest[row]), counts[code]++));
      codes.forEach((code, row) => (rest[row] -= sums[code] / counts[code]));
    }
  }
  return rest;
}

test("the estimate is that of alternating projections, and the rank is exact", async () => {
  const [restOfX, restOfY] = [x, y].map(withinEffects);
  const dot = (u, v) => u.reduce((sum, value, row) => sum + value * v[row], 0);
  const { coefficients, m, notes } = await regress(table, { ...spec, check: true });
  expectDigits(coefficients[0].estimate, dot(restOfX, restOfY) / dot(restOfX, restOfX), 10);
  expect(m).toBe(1 + 7000 + 6500 - 1);
  expect(notes.map(({ code }) => code)).toContain("check-too-costly");
});

test("what needs leverages says so, and the robust test leads", async () => {
  const { tests, verdict } = await analyze(table, {
    ...spec,
    hypothesis: "x",
    tests: ["jackknife", "wild"],
    leading: true,
  });
  for (const { unavailable } of tests.slice(0, 2)) expect(unavailable).toMatch(/needs leverages/);
  expect(verdict).toMatchObject({ decision: "rejected", method: "robust" });
});

test("an iteration that does not converge gives no number", async () => {
  const links = 12_000; // in one chain, and a step of the iteration crosses one
  const columns = {
    y: noise(4 * links, 1),
    x: noise(4 * links, 2),
    a: range(4 * links, (row) => row >> 2),
    b: range(4 * links, (row) => (row + 2) >> 2),
  };
  await expect(regress(tableOf(columns), { model: "y ~ x | a + b" })).rejects.toMatchObject({ code: "no-convergence" });
});

test("a regressor that the effects explain but for a file's rounding is noted", async () => {
  const [firm, year] = [range(60, (row) => row % 10), range(60, (row) => Math.floor(row / 10))];
  const rounded = firm.map((id, row) => Number((Math.log(id + 2) - Math.sqrt(year[row] + 1)).toFixed(6)));
  const { notes } = await regress(tableOf({ y: noise(60, 1), rounded, firm, year }), {
    model: "y ~ rounded | firm + year",
  });
  expect(notes.map(({ code }) => code)).toContain("nearly-collinear");
});
