// How `npm run validate` counts the papers' figures, and when it fails.
import { expect, test } from "vitest";
import { byPrecision, judge, telling } from "../validation/verdict.mjs";

function figure(row, changes) {
  const whole = { row, ours: 0.05, published: 0.05, nominal: 0.05, allowance: 0.01, knownMiss: false, ...changes };
  return { ...whole, agrees: whole.ours !== null && Math.abs(whole.ours - whole.published) <= whole.allowance };
}
const thousandWith = (misses, changes, rowOf = String) =>
  Array.from({ length: 1000 }, (_, at) => figure(rowOf(at), at < misses ? changes : {}));

// R 4.2.2: qpois(0.99, 1000 * 0.0027) is 7.
test("a thousand figures may miss in seven rows, but not in eight", () => {
  expect([7, 8].map((misses) => judge(thousandWith(misses, { ours: 0.065 })).passes)).toEqual([true, false]);
  expect(judge(thousandWith(8, { ours: 0.065 }, (at) => at >> 1))).toMatchObject({ misses: 8, rows: 4, passes: true });
});

test("one gross miss or one missing figure fails the run, unless it is known", () => {
  const cases = [{ ours: 0.08 }, { ours: null }, { ours: 0.08, knownMiss: true }];
  expect(cases.map((changes) => judge(thousandWith(1, changes)).passes)).toEqual([false, false, true]);
});

test("figures are counted by precision, and a known miss never as reproduced", () => {
  const figures = [{}, { allowance: 0.04, ours: 0.5, published: 0.5 }, { ours: 0.2 }, { knownMiss: true }];
  const all = figures.map((changes, row) => figure(row, changes));
  const counts = { figures: 4, "1 point": 1, "2 points": 0, "5 points": 1, wider: 0, "not reproduced": 2 };
  expect(byPrecision(all)).toEqual(counts);
  expect(telling(all)).toEqual([all[1]]);
});
