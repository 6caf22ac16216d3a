// The workloads, and their timing through the public API. This file runs in Node and in the browser.

export const BASELINE = ["textbook", "tall", "many", "many_residual"];

export const WORKLOADS = {
  textbook: { n: 1000, m: 10, r: 1, draws: 99_999, tests: ["wild"] },
  tall: { n: 100_000, m: 20, r: 5, draws: 999, tests: ["wild"] },
  many: { n: 1000, m: 500, r: 300, draws: 999, tests: ["wild"] },
  many_residual: { n: 1000, m: 500, r: 300, draws: 9999, tests: ["residual"] },
  many_centred: { n: 1000, m: 500, r: 300, draws: 999, tests: ["wild-centred"] },
  cluster: { n: 10_000, m: 20, r: 1, draws: 99_999, clusters: 100, tests: [{ method: "wild", transform: 0 }] },
  leave_out: { n: 640, m: 512, r: 384, tests: ["leave-out"] },
};

const twoWays = (second) => ({ model: `y ~ x1 + x2 + x3 | worker + ${second}`, clusterBy: "worker" });

/** Those of effects.R, on the files that it writes. One without a hypothesis is a regression. `peer` names another's time. */
export const EFFECTS = {
  panel: { file: "large.csv", spec: twoWays("period") },
  movers: { file: "large.csv", spec: twoWays("firm") },
  mixed: { file: "large.csv", spec: twoWays("few") },
  crossed: { file: "large.csv", spec: twoWays("many") },
  firm_years: { file: "large.csv", spec: twoWays("firm^period") },
  panel_checked: { file: "large.csv", spec: { ...twoWays("period"), check: true }, peer: "panel" },
  panel_verdict: {
    file: "large.csv",
    spec: { ...twoWays("period"), hypothesis: "x2", tests: [], leading: true },
    peer: "panel",
  },
  quarters: {
    file: "births.csv",
    spec: { model: "y ~ 1 | year + state | school ~ quarter:factor(year) + quarter:state" },
  },
  examiners: {
    file: "examiners.csv",
    spec: {
      model: "y ~ 1 | office | granted ~ factor(examiner)",
      hypothesis: "granted",
      tests: ["centred-score"],
      intervals: [{ of: "granted", method: "centred-score" }],
    },
  },
  firm_effects: {
    file: "small.csv",
    spec: { model: "y ~ factor(firm) | worker", hypothesis: "factor(firm)", tests: ["wild-centred"], draws: 999 },
  },
};

export const median = (values) => values.toSorted((a, b) => a - b)[(values.length - 1) >> 1];

export async function secondsOf(action) {
  const start = performance.now();
  await action();
  return (performance.now() - start) / 1000;
}

/** The first run, and the median of `repeats` runs after the second. `action` gets the run's number. */
async function timeRuns(action, repeats = 7) {
  const times = [];
  for (let run = 0; run < repeats + 2; run++) times.push(await secondsOf(() => action(run)));
  return { first: times[0], seconds: median(times.slice(2)) };
}

export const warmSeconds = async (action, repeats) => (await timeRuns(action, repeats)).seconds;

/** The design of baseline.R: a constant and lognormal columns, errors scaled by each row's mean, the last r tested. */
export function problemOf({ n, m, r, clusters, ...settings }) {
  let state = 1;
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const column = (name, valueAt) => ({ name, type: "number", values: Float64Array.from({ length: n }, valueAt) });
  const x = Array.from({ length: m - 1 }, (_, j) => column(`x${j + 1}`, () => Math.exp(normal())));
  const y = column("y", (_, row) => (normal() * x.reduce((sum, { values }) => sum + values[row], 1)) / m);
  const groups = clusters ? [column("g", (_, row) => row % clusters)] : [];
  const names = x.map(({ name }) => name);
  return {
    table: { rows: n, columns: [y, ...x, ...groups], notes: [] },
    spec: {
      model: `y ~ ${names.join(" + ")}`,
      hypothesis: names.slice(-r).join(", "),
      ...settings,
      ...(clusters && { clusterBy: "g" }),
    },
  };
}

/** From a table in memory to the p-value, with no cached fit. `load` gives the contents of a workload's file. */
export async function timeWorkload({ analyze, readTable, regress }, load, workload, { repeats, ...options } = {}) {
  const { table, spec } = workload.file
    ? { table: await readTable(await load(workload.file)), spec: workload.spec }
    : problemOf(workload);
  return timeRuns(async () => {
    const results = spec.hypothesis
      ? (await analyze(table, spec, options)).tests
      : (await regress(table, spec, options)).coefficients;
    const failed = results.find(({ pValue }) => pValue === null);
    if (failed) throw new Error(`No p-value: ${JSON.stringify(failed)}`);
  }, repeats);
}
