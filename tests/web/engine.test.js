// The public API's contract: reproducible draws, progress, cancelling, the cache, and checked options.
import { Worker } from "node:worker_threads";
import { describe, expect, test, vi } from "vitest";
import { analyze, checkDesign, createCache, simulate, TESTS, theory } from "../../web/index.ts";
import { projectFile, readGrunfeld } from "./engine-helpers.js";

const table = await readGrunfeld();
const spec = { model: "invest ~ value + capital + firm + factor(year)", hypothesis: "factor(year)", draws: 499 };

describe("a seed's draws", () => {
  const everything = { ...spec, tests: Object.keys(TESTS), intervals: [{ of: "value", method: "wild-inversion" }] };

  test("do not depend on the number of workers", async () => {
    expect(await analyze(table, everything, { workers: 3 })).toEqual(await analyze(table, everything, { workers: 1 }));
    const experiment = { n: 20, m: 8, r: 3, samples: 300, bootstrap: "warp" };
    expect(await simulate(experiment, { workers: 3 })).toEqual(await simulate(experiment, { workers: 1 }));
  });

  test("do not depend on the other tests, but do on the seed", async () => {
    const wildOf = async (changes) => (await analyze(table, { ...spec, ...changes })).tests.at(-1);
    const alone = await wildOf({ tests: ["wild"] });
    expect(await wildOf({ tests: ["residual", "wild-f", "wild"] })).toEqual(alone);
    expect((await wildOf({ tests: ["wild"], seed: 2 })).criticalValue).not.toBe(alone.criticalValue);
  });

  // These are not correct values, which other tests establish, but released ones: users have printed them.
  test("are those of the first release", async () => {
    const released = JSON.parse(projectFile("tests/reference/released-draws.json"));
    for (const { spec, pValues } of released.analyses) {
      expect((await analyze(table, spec)).tests.map(({ pValue }) => pValue)).toEqual(pValues);
    }
    for (const { experiment, rates } of released.experiments) {
      expect((await simulate(experiment)).tests.map(({ rejectionRate }) => rejectionRate)).toEqual(rates);
    }
  });
});

test("the formulas arrive first, and progress rises to 1", async () => {
  const events = [];
  await analyze(table, { ...spec, tests: ["wild", "f"] }, { onProgress: (event) => events.push(event) });
  expect(events.find(({ partial }) => partial).partial.tests).toMatchObject([
    { pending: true, pValue: null },
    { pValue: expect.any(Number) },
  ]);
  const fractions = events.map(({ fraction }) => fraction);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBe(1);
});

describe("the leading tests", () => {
  const one = {
    model: "invest ~ value + capital",
    hypothesis: "value",
    draws: 199,
    tests: ["residual"],
    leading: true,
  };

  test("are added to those asked for, and finish first", async () => {
    const stages = [];
    const report = await analyze(table, one, { onProgress: ({ stage, partial }) => partial && stages.push(stage) });
    expect(report.tests.map(({ method }) => method)).toEqual(["residual", "calhoun", "wild"]);
    expect(stages).toEqual(["fit", "wild", "wild-inversion", "residual"]); // the verdict's interval follows its test
  });

  test("are never deferred, while other slow tests wait until they are named", async () => {
    const [residual, , wild] = (await analyze(table, one, { defer: { seconds: 0 } })).tests;
    expect(residual).toMatchObject({ pValue: null, deferred: { seconds: expect.any(Number) } });
    expect(wild.pValue).toEqual(expect.any(Number));
    expect(await analyze(table, one, { defer: { seconds: 0, except: ["residual"] } })).toEqual(
      await analyze(table, one),
    );
  });
});

test("with clusters an interval is robust by default, and one that ignores them is marked", async () => {
  const intervals = [{ of: "value" }, { of: "value", method: "classical" }];
  const [usual, classical] = (await analyze(table, { ...spec, tests: [], clusterBy: "firm", intervals })).intervals;
  expect([usual.method, usual.hc, usual.ignoresClusters]).toEqual(["robust", 1, undefined]);
  expect(classical.ignoresClusters).toBe(true);
});

test("a cancelled run rejects, and the next one works", async () => {
  const controller = new AbortController();
  const onProgress = ({ stage }) => stage === "wild" && controller.abort();
  const long = { ...spec, tests: ["wild"], draws: 10_000_000 };
  await expect(analyze(table, long, { signal: controller.signal, onProgress })).rejects.toMatchObject({
    name: "AbortError",
  });
  expect((await analyze(table, spec)).r).toBe(19);
});

describe("with a cache", () => {
  /** The report for `changed`, and what the workers were asked to do for it. */
  async function askAgain(changed) {
    const options = { cache: createCache(), workers: 1 };
    await analyze(table, { ...spec, tests: ["wild"] }, options);
    const posts = vi.spyOn(Worker.prototype, "postMessage");
    const report = await analyze(table, changed, options);
    const requests = posts.mock.calls.map(([{ name, model }]) => (model ? "fit" : name));
    posts.mockRestore();
    expect(report).toEqual(await analyze(table, changed));
    expect(requests).toContain("concludeTest");
    return requests;
  }

  test("a new alpha or another test redoes neither the fit nor the draws", async () => {
    const requests = await askAgain({ ...spec, tests: ["f", "wild"], alpha: 0.1 });
    expect(requests.filter((name) => name === "fit" || name === "work")).toEqual([]);
  });

  test("a new hypothesis refits nothing, and a new model does", async () => {
    expect(await askAgain({ ...spec, hypothesis: "firm" })).not.toContain("fit");
    expect(await askAgain({ ...spec, model: `${spec.model} - value` })).toContain("fit");
  });
});

test.each([
  [{ seeds: 2 }, "unknown-option", "seeds"],
  [{ tests: ["f", "F"] }, "unknown-method", "tests.1"],
  [{ tests: [{ method: "f", hc: 1 }] }, "unknown-option", "tests.0.hc"],
  [{ tests: [{ method: "wild", hc: 2 }], clusterBy: "firm" }, "bad-option", "tests.0.hc"],
  [{ tests: [{ method: "robust", hc: 3 }], errorLags: 2 }, "bad-option", "tests.0.hc"],
  [{ tests: [{ method: "robust", hc: 1, reference: "satterthwaite" }] }, "bad-option", "tests.0.hc"],
  [{ clusterBy: ["firm", "year", "value"] }, "bad-option", "clusterBy"],
  [{ clusterBy: ["firm", "firm"] }, "bad-option", "clusterBy"],
  [{ clusterBy: "firm", errorLags: 2 }, "bad-option", "errorLags"],
  [{ errorLags: 1.5 }, "bad-option", "errorLags"],
  [{ panel: { id: "firm" } }, "unknown-option", "panel.id"],
  [{ variables: { rate: 3 } }, "bad-option", "variables"],
  [{ alpha: 5 }, "bad-option", "alpha"],
  [{ draws: 10_000_001 }, "bad-option", "draws"],
  [{ clusterBy: "frim" }, "unknown-column", "clusterBy"],
  [{ intervals: [{ of: "valu" }] }, "unknown-term", "intervals.0.of"],
])("%j is refused", async (changes, code, field) => {
  await expect(analyze(table, { ...spec, ...changes })).rejects.toMatchObject({ name: "InputError", code, field });
});

describe("on a design with many restrictions", () => {
  const many = { model: "invest ~ value * firm + capital:firm", hypothesis: "firm, *:firm", draws: 99 };

  test("guidance mutes the textbook tests and the wild bootstrap", async () => {
    const report = await analyze(table, { ...many, tests: ["lr", "wild"] });
    expect(report.tests.map(({ guidance }) => guidance)).toEqual([
      { suited: false, objection: "wrong-size", reason: expect.stringContaining("rejects a true null") },
      { suited: false, objection: "diluted-power", reason: expect.stringContaining("loses power") },
    ]);
  });

  test("the design check finds what is exact there", async () => {
    const { scenarios, verdicts } = await checkDesign(table, { ...many, tests: ["f", "lr"] }, { samples: 2000 });
    const [f, lr] = scenarios.find(({ name }) => name === "normal").tests;
    expect(Math.abs(f.rejectionRate - 0.05)).toBeLessThan(4 * f.standardError);
    expect(Math.abs(lr.rejectionRate - lr.exactSize)).toBeLessThan(4 * lr.standardError);
    expect(verdicts[0].hasPower).toBe(true);
    expect(verdicts[1].holdsLevelIfEqual).toBe(false);
  });
});

test("theory gives Richard's limits and local power", async () => {
  const [wald, score, power] = await theory([
    { of: "limiting-size", method: "wald-edgeworth", mu: 0.5, rho: 0.1 },
    { of: "limiting-size", method: "lm-edgeworth", mu: 0.8, rho: 0.1 },
    { of: "local-power", lambda: 1, drift: 3 },
  ]);
  expect(wald).toBeCloseTo(0.04929, 4); // his table 2, at n = ∞
  expect(score).toBeCloseTo(0.0654, 4);
  expect(power).toBeCloseTo(0.442413, 6); // R: pnorm(3 / sqrt(2 * 2) - qnorm(0.95))
});
