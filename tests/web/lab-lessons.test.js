// Runs the lessons' own embeds, and checks what the text around them claims.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { runPlan } from "../../web/app/lab/run.ts";
import { parseLabState, SWEEPS } from "../../web/app/lab/state.ts";
import { studyOf } from "../../web/app/lab/study-of.ts";
import { planStudy } from "../../web/app/lab/study.ts";
import { inRepository } from "./cli-helpers.js";

const labsOf = (lesson) =>
  Array.from(readFileSync(inRepository(`web/docs/${lesson}.md`), "utf8").matchAll(/^lab: (.+)$/gm), ([, json]) =>
    parseLabState(JSON.parse(json)),
  );

/** For each test, its rejection rates from left to right. */
async function curves(state) {
  const { cells } = await runPlan(planStudy(studyOf(state)));
  return Object.fromEntries(state.experiment.tests.map((name, at) => [name, cells.map((row) => row[at].value)]));
}

/** Within three standard errors of 5%. */
function expectLevel(rates, { experiment: { samples } }) {
  for (const rate of rates) expect(Math.abs(rate - 0.05)).toBeLessThan(3 * Math.sqrt((0.05 * 0.95) / samples));
}
const rising = (rates) => rates.toSorted((a, b) => a - b);

test("LR fails as regressors are added, and more rows help only if m stays fixed", async () => {
  const [adding, growing] = labsOf("lesson-1-many-regressors");
  const { f, lr } = await curves(adding);
  expectLevel(f, adding);
  expect(lr.at(-1)).toBeCloseTo(4 / 5, 1);

  const inProportion = (await curves(growing)).lr;
  expect(inProportion).toEqual(rising(inProportion));
  const fixed = (await curves({ ...growing, vary: "n", values: SWEEPS.n.suggest(growing.experiment) })).lr;
  expect(fixed).toEqual(rising(fixed).reverse());
});

test("with unequal variances the wild bootstrap keeps its level, and the residual bootstrap does not", async () => {
  const [lab] = labsOf("lesson-2-wild-bootstrap");
  const { residual, wild } = await curves(lab);
  expectLevel([residual[0], ...wild], lab);
  expect(Math.min(...residual.slice(1))).toBeGreaterThan(0.2);
});

test("the wild bootstrap pays for its size with power, and the centred one does not", async () => {
  const lab = { ...labsOf("lesson-3-size-and-power")[0], values: [0, 1] };
  const equal = await curves(lab);
  expectLevel([equal.f[0], equal.wild[0], equal["wild-f"][0], equal["wild-centred"][0]], lab);
  expect(equal.lr[0]).toBeGreaterThan(0.3);
  expect(equal.wild[1]).toBeLessThan(equal.f[1] / 2);
  expect(Math.min(equal["wild-f"][1], equal["wild-centred"][1])).toBeGreaterThan(0.8 * equal.f[1]);

  const unequal = await curves({ ...lab, experiment: { ...lab.experiment, gamma: 3 } });
  expectLevel([unequal.wild[0], unequal["wild-centred"][0]], lab);
  expect(unequal.f[0]).toBeCloseTo(0.5, 1);
  expect(unequal["wild-f"][0]).toBeCloseTo(0.1, 1);
  expect(unequal["wild-f"][1] - unequal.wild[1]).toBeGreaterThan(0.3);
  expect(unequal["wild-centred"][1] - unequal.wild[1]).toBeGreaterThan(0.3);
});
