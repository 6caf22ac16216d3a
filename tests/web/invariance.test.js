// No result depends on a column's units or origin, or on the order of rows and columns.
import fc from "fast-check";
import { test } from "vitest";
import { analyze, TESTS } from "../../web/index.ts";
import { expectDigits, noise, tableOf } from "./engine-helpers.js";

const ROWS = 40;
const names = ["y", "a", "b", "c", "d"];
const base = Object.fromEntries(names.map((name, place) => [name, noise(ROWS, place + 1)]));
base.g = base.y.map((_, row) => "uvw"[row % 3]);

const withoutDraws = Object.keys(TESTS).filter((method) => TESTS[method].work !== "draws");
const withDraws = Object.keys(TESTS).filter((method) => TESTS[method].work === "draws");

async function expectSameResults(changed, tests) {
  const spec = { model: "y ~ .", hypothesis: "a, c, g", tests, draws: 99 };
  const [before, after] = await Promise.all([base, changed].map((columns) => analyze(tableOf(columns), spec)));
  before.tests.forEach(({ statistic, pValue }, place) => {
    expectDigits(after.tests[place].statistic, statistic, 7);
    expectDigits(after.tests[place].pValue, pValue, 7);
  });
}

const holds = (...parts) => fc.assert(fc.asyncProperty(...parts), { seed: 1, numRuns: 15 });
const orderOf = (items) => fc.shuffledSubarray(items, { minLength: items.length });

test("rescaling and shifting a column", () =>
  holds(
    fc.constantFrom(...names),
    fc.integer({ min: -60, max: 60 }),
    fc.integer({ min: -1e5, max: 1e5 }),
    (name, power, shift) =>
      expectSameResults({ ...base, [name]: base[name].map((x) => (x + shift) * 10 ** power) }, [
        ...withoutDraws,
        ...withDraws,
      ]),
  ));

test("reordering the columns", () =>
  holds(orderOf(Object.entries(base)), (columns) =>
    expectSameResults(Object.fromEntries(columns), [...withoutDraws, ...withDraws]),
  ));

test("reordering the rows", () =>
  holds(orderOf([...base.y.keys()]), (rows) => {
    const columns = Object.entries(base).map(([name, values]) => [name, rows.map((row) => values[row])]);
    return expectSameResults(Object.fromEntries(columns), withoutDraws);
  }));
