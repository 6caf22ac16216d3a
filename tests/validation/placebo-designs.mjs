// Analyses of made-up treatments, set up as a newcomer would. In each, the true effect of `x` is zero.
// A design's `draw` gives one sample's columns, and its `spec` what is asked at first.
import { readFileSync } from "node:fs";
import { readTable } from "manyreg";
import { randomNumbers } from "./hard-designs.mjs";

const { uniform, normal } = randomNumbers(3);
const times = (length, valueAt) => Array.from({ length }, (_, place) => valueAt(place));

async function example(name) {
  const { columns } = await readTable(readFileSync(new URL(`../../public/examples/${name}.csv`, import.meta.url)));
  return Object.fromEntries(columns.map((column) => [column.name, Array.from(column.values)]));
}
const [anes, grunfeld, macro] = await Promise.all(["anes96", "grunfeld", "macrodata"].map(example));

function autoregression(length, correlation) {
  let value = 0;
  return times(length, () => (value = correlation * value + normal()));
}

/** Each unit's errors follow each other in time. */
function panel(units, periods) {
  return {
    unit: times(units * periods, (row) => Math.floor(row / periods)),
    year: times(units * periods, (row) => 2000 + (row % periods)),
    y: times(units, () => autoregression(periods, 0.7)).flat(),
  };
}

function lawForFirms() {
  const { firm, year, invest } = grunfeld;
  const treated = [...new Set(firm)]
    .map((name) => [uniform(), name])
    .sort(([a], [b]) => a - b)
    .slice(0, 5)
    .map(([, name]) => name);
  const start = 1940 + Math.floor(10 * uniform());
  const x = firm.map((name, row) => Number(treated.includes(name) && year[row] >= start));
  return { unit: firm, year, y: invest.map(Math.log), x };
}

function schools() {
  const own = times(30, () => ({ x: Number(uniform() < 0.5), level: 0.4 * normal() }));
  const ofPupil = (valueOf) => times(600, (pupil) => valueOf(own[pupil % 30], pupil % 30));
  return {
    school: ofPupil((_, school) => `School ${school}`),
    x: ofPupil(({ x }) => x),
    y: ofPupil(({ level }) => level + normal()),
  };
}

function threeTreated() {
  const { unit, year, y } = panel(30, 8);
  return { unit, year, y, x: unit.map((one, row) => Number(one < 3 && year[row] >= 2004)) };
}

/** The effect grows each year, and its average over the treated rows is zero. */
function growingEffects() {
  const { unit, year, y } = panel(30, 12);
  const since = unit.map((one, row) => (one < 25 ? year[row] - 2002 - 2 * (one % 5) : -1));
  const treated = since.filter((steps) => steps >= 0);
  const average = treated.reduce((sum, steps) => sum + steps) / treated.length;
  const effects = since.map((steps) => (steps >= 0 ? 0.5 * (steps - average) : 0));
  return { unit, year, x: since.map((steps) => Number(steps >= 0)), y: y.map((value, row) => value + effects[row]) };
}

function weakJudges() {
  const leniency = times(25, () => 0.1 * normal());
  const [judge, shared] = [times(500, (row) => row % 25), times(500, normal)];
  return {
    judge,
    x: judge.map((one, row) => leniency[one] + shared[row]),
    y: shared.map((value) => 0.6 * value + 0.8 * normal()),
  };
}

const series = (y, correlation) => () => ({
  year: macro.year,
  quarter: macro.quarter,
  y,
  x: autoregression(y.length, correlation),
});
const coins = (length, chance) => times(length, () => Number(uniform() < chance));
const EFFECTS = "y ~ x | unit + year";

export const PLACEBOS = [
  ["Party, on a coin’s toss", () => ({ y: anes.PID, x: coins(anes.PID.length, 0.5) })],
  [
    "The same, weighted by town size",
    () => ({ y: anes.PID, w: anes.popul, x: coins(anes.PID.length, 0.5) }),
    { weightBy: "w" },
  ],
  ["Investment, on a law in 5 of 11 firms", lawForFirms, { model: EFFECTS }],
  ["Inflation, on a persistent series", series(macro.infl, 0.8)],
  ["GDP, on a random walk, with 4 lags", series(macro.realgdp.map(Math.log), 1), { errorLags: 4 }],
  ["A programme for whole schools", schools],
  ["A rare illness", () => ({ y: coins(600, 0.02), x: coins(600, 0.1) })],
  ["3 of 30 units treated, clustered", threeTreated, { model: EFFECTS, clusterBy: "unit" }],
  ["Staggered, growing effects, clustered", growingEffects, { model: EFFECTS, clusterBy: "unit" }],
  ["25 judges as weak instruments", weakJudges, { model: "y ~ 1 | x ~ factor(judge)" }],
].map(([name, draw, spec]) => ({ name, draw, spec: { model: "y ~ x", hypothesis: "x", ...spec } }));
