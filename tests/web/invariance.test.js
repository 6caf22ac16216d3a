// No result depends on a column's units or origin, or on the order of rows and columns.
import fc from "fast-check";
import { test } from "vitest";
import { analyze, TESTS } from "../../web/index.ts";
import { expectDigits, noise, tableOf } from "./engine-helpers.js";

const ROWS = 40;
const names = ["y", "a", "b", "c", "d"];
const base = Object.fromEntries(names.map((name, place) => [name, noise(ROWS, place + 1)]));
base.g = base.y.map((_, row) => "uvw"[row % 3]);

const forLeastSquares = Object.keys(TESTS).filter((method) => !TESTS[method].needsInstruments);
const joint = forLeastSquares.filter((method) => method !== "jackknife");
const withoutDraws = joint.filter((method) => TESTS[method].work !== "draws");
const withDraws = joint.filter((method) => TESTS[method].work === "draws");

const TWO_WAYS = { variables: { p: "floor(row / 8)", q: "row %% 5" }, clusterBy: ["p", "q"] };
const ONE_RESTRICTION = { model: "y ~ a + b + c + d + g", hypothesis: "a", tests: ["jackknife", "robust", "wild"] };

async function expectAgreement(...analyses) {
  const [before, after] = await Promise.all(
    analyses.map(([columns, spec]) => analyze(tableOf(columns), { ...spec, draws: 99 })),
  );
  before.tests.forEach(({ statistic, pValue }, place) => {
    expectDigits(after.tests[place].statistic, statistic, 7);
    expectDigits(after.tests[place].pValue, pValue, 7);
  });
}

function expectSameResults(changed, tests) {
  const spec = { model: "y ~ .", hypothesis: "a, c, g", tests };
  return expectAgreement([base, spec], [changed, spec]);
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

const numbered = { ...base, row: [...base.y.keys()] };

test("rescaling a column, with one restriction or two-way clusters", () =>
  holds(
    fc.constantFrom(...names),
    fc.integer({ min: -12, max: 12 }),
    fc.constantFrom({}, TWO_WAYS),
    (name, power, errors) => {
      const spec = { ...ONE_RESTRICTION, ...errors };
      return expectAgreement([numbered, spec], [{ ...numbered, [name]: base[name].map((x) => x * 10 ** power) }, spec]);
    },
  ));

test("absorbing a factor, under two-way clusters", () =>
  holds(fc.integer({ min: 6, max: 500 }), fc.constantFrom("a", "a, b"), (seed, hypothesis) => {
    const columns = { ...numbered, y: noise(ROWS, seed) };
    const tests = hypothesis === "a" ? ONE_RESTRICTION.tests : ["robust"];
    const spec = { ...TWO_WAYS, hypothesis, tests };
    return expectAgreement(
      [columns, { ...spec, model: "y ~ a + b + g" }],
      [columns, { ...spec, model: "y ~ a + b | g" }],
    );
  }));
