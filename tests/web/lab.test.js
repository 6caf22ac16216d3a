import { describe, expect, test } from "vitest";
import { exportFormats } from "../../web/app/lab/exports.ts";
import { findPreset, PRESETS } from "../../web/app/lab/presets.ts";
import { comparisons, runPlan } from "../../web/app/lab/run.ts";
import { DEFAULT_LAB_STATE, parseLabState } from "../../web/app/lab/state.ts";
import { studyOf } from "../../web/app/lab/study-of.ts";
import { planStudy } from "../../web/app/lab/study.ts";
import { agreement } from "../../web/engine/simulate.ts";
import { checkExperiment } from "../../web/engine/validation.ts";
import { readSettings } from "../../web/report/settings.ts";
import { inputError, thrownBy } from "./read-helpers.js";

test.each(PRESETS.map((study) => [study.id, study]))("the preset %s is well formed", (_, study) => {
  const { rows, columns } = planStudy(study);
  expect(new Set(columns).size).toBe(columns.length);
  for (const { experiment, queries, published } of rows) {
    expect([0, columns.length]).toContain(published.length);
    if (experiment) checkExperiment(experiment);
    else expect(queries).toHaveLength(columns.length);
  }
});

test.each(PRESETS.map((study) => [study.id, study]))(
  "the preset %s runs, in its formulas and small designs",
  async (_, study) => {
    const plan = planStudy(study);
    const rows = plan.rows
      .filter(({ experiment }) => !experiment || experiment.n <= 100)
      .map((row) => ({ ...row, experiment: row.experiment && { ...row.experiment, samples: 2 } }));
    const { cells } = await runPlan({ ...plan, rows }, { workers: 1 });
    const lacking = rows.flatMap(({ label, queries }, at) =>
      cells[at].flatMap(({ value }, column) =>
        value === null && queries?.[column] !== null ? [`${label}: ${plan.columns[column]}`] : [],
      ),
    );
    expect(lacking).toEqual([]);
  },
);

describe("the papers' figures reproduce, in their small and quick rows", () => {
  async function compare(id, keep) {
    const plan = planStudy(findPreset(id));
    const rows = plan.rows.filter(({ experiment, group }) => !experiment || keep(experiment, group));
    return comparisons(await runPlan({ ...plan, rows }));
  }
  const describeMiss = ({ row, column, cell, published }) =>
    `${row.label}, ${column}: ${cell.value} against ${published.value}`;

  test.each([
    ["richard-2", 50, ({ n, m }, group) => n === 20 && m === 16 && group > 3],
    ["richard-3", 15, ({ n, delta }) => n === 20 && delta === 1],
    ["richard-4", 5, ({ n, errors }) => n === 20 && errors === "t1"],
    ["richard-5", 9, ({ n, gamma }) => n === 20 && gamma === 3],
    ["calhoun-2", 12, ({ m, errors }) => m === 10 && errors === "exponential"],
  ])("%s", async (id, figures, keep) => {
    const compared = await compare(id, keep);
    expect(compared).toHaveLength(figures);
    expect(compared.filter((one) => !one.agrees).map(describeMiss)).toEqual([]);
  });

  // His residual-t is another interval than ours, so it is checked against tests/reference/gregory-coverage.R, which
  // under R 4.2.2 gave 0.9236 for ours and 0.9797 for his, from 20,000 samples.
  test("gregory", async () => {
    const compared = await compare("gregory", ({ n }) => n === 10);
    expect(compared.map(({ agrees }) => agrees)).toEqual([true, false, true, true, true, true]);
    const { cell } = compared[1];
    const variance = 0.9236 * (1 - 0.9236) * (1 / 20_000 + 1 / cell.samples);
    expect(Math.abs(cell.value - 0.9236)).toBeLessThan(3 * Math.sqrt(variance));
  });

  test("richard-1, where a misprint shows as a difference, with its reason", async () => {
    const compared = await compare("richard-1", ({ n }) => n === 20);
    expect(compared).toHaveLength(48);
    const misses = compared.filter((one) => !one.agrees);
    expect(misses).toMatchObject([
      { column: "LM", published: { value: 1, knownMiss: expect.stringContaining("Misprint") } },
      { column: "Wald", published: { value: 0.219, knownMiss: expect.stringContaining("rounds") } },
    ]);
    expect(misses[0].cell.value).toBeCloseTo(0.0415, 4);
  });
});

test("the group on show runs first, and another as soon as it is chosen", async () => {
  const rows = [{ n: 40 }, { n: 20 }];
  const experiment = { m: 4, r: 2, tests: ["f"], samples: 20 };
  const plan = planStudy({ axis: "n", experiment, groups: ["a", "b", "c"].map((label) => ({ label, rows })) });
  const order = new Set();
  const onProgress = ({ partial }) => partial.cells.forEach((cells, row) => cells && order.add(row));
  await runPlan(plan, { onProgress, shownGroup: () => (order.size === 0 ? 2 : 1) });
  expect([...order]).toEqual([5, 3, 2, 1, 0, 4]);
});

test("agreement allows three standard errors of the difference, and the rounding", async () => {
  const pair = { standardError: 0.005, samples: 10_000, published: 0.5, publishedSamples: 10_000, rounding: 0.005 };
  const agreements = await agreement([0.526, 0.527, null].map((value) => ({ ...pair, value })));
  // 3 × √2 × 0.005 + 0.005 = 0.0262
  expect(agreements.map(({ agrees }) => agrees)).toEqual([true, false, false]);
});

describe("an experiment of one's own", () => {
  const experiment = { n: 20, m: 10, r: 4, tests: ["f", "lr"], samples: 200 };

  test("can grow with its ratios kept", () => {
    const { rows } = planStudy(studyOf({ experiment, vary: "size", values: [100, 40] }));
    expect(rows.map(({ label }) => label)).toEqual(["n = 40, m = 20, r = 8", "n = 100, m = 50, r = 20"]);
  });

  test("is exported with every cell, and as settings for the command line", async () => {
    const outcome = await runPlan(planStudy(studyOf({ experiment, vary: "none", values: [] })));
    const files = Object.fromEntries(exportFormats(outcome).map(({ label, text }) => [label, text()]));
    expect(files.CSV.trim().split("\n")).toHaveLength(3);
    expect(files.CSV).toContain(`,LR,${outcome.cells[0][1].value},`);
    expect(JSON.parse(files.JSON).results.map(({ rate }) => rate)).toEqual(outcome.cells[0].map(({ value }) => value));
    expect(readSettings(files.Settings).experiment).toMatchObject(experiment);
  });

  test("survives a link", () => {
    expect(parseLabState(JSON.parse(JSON.stringify(DEFAULT_LAB_STATE)))).toEqual(DEFAULT_LAB_STATE);
    expect(parseLabState({ preset: "gregory" })).toEqual({ preset: "gregory", effort: 1 });
  });

  test.each([
    [{ preset: "nobody" }, /preset/],
    [{ experiment, vary: "colour" }, /vary/],
    [null, /lab/],
  ])("is refused if its link holds %j", (state, message) => {
    expect(thrownBy(() => studyOf(parseLabState(state)))).toMatchObject(inputError("invalid-lab", message));
  });

  test("names the value that cannot be run", () => {
    expect(thrownBy(() => studyOf({ experiment, vary: "m", values: [5, 25] }))).toMatchObject({
      field: "values",
      message: expect.stringContaining("At 25"),
    });
  });
});
