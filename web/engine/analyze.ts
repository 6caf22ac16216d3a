// The main job: one fit, then the formulas, then the bootstraps, with a fuller report after each.
import { release } from "../common/buffers.ts";
import { InputError } from "../common/input-error.ts";
import type { Table } from "../data/table.ts";
import { designNotes, guidanceFor, leadOf } from "../report/guidance.ts";
import { fitOnce, type Cache } from "./cache.ts";
import { DEFAULT_TESTS, DEFAULTS, INTERVALS, TESTS } from "./catalogue.ts";
import { NO_INTERVAL_VALUES, NO_TEST_VALUES, runInterval, runTest, type JobContext, type TestValues } from "./jobs.ts";
import { resolveInterval, resolveTest, type Resolved } from "./methods.ts";
import type { Summary } from "./protocol.ts";
import type { Diagnostics, Interval, Report, TestResult } from "./report.ts";
import { Session } from "./session.ts";
import type { RunOptions, Spec, TestMethod } from "./spec.ts";
import { checkRunOptions, checkSpec } from "./validation.ts";

export interface AnalyzeOptions extends RunOptions<Report> {
  cache?: Cache;
}

interface Step {
  stage: string;
  isQuick: boolean;
  run(context: JobContext): Promise<void>;
}

async function diagnosticsOf(session: Session, { diagnostics, n }: Summary, alpha: number): Promise<Diagnostics> {
  const { misspecification, designMeasures: measures, clusters } = diagnostics;
  return {
    ...diagnostics,
    misspecification: misspecification && { ...misspecification, gamma0: Array.from(misspecification.gamma0) },
    designMeasures: measures && {
      c: measures.c,
      d: measures.d,
      efRestricted: measures.efRestricted,
      efUnrestricted: measures.efUnrestricted,
      predictedError: await session.call("predictedError", { measures, n, alpha }),
    },
    clusters: clusters && { ...clusters, sizes: Array.from(clusters.sizes) },
  };
}

function testResult(test: Resolved<TestMethod>, values: TestValues, report: Report): TestResult {
  const ignoresClusters = report.diagnostics.clusters !== null && !TESTS[test.method].clusterOptions;
  const result = { ...test, ...values, ...(ignoresClusters && { ignoresClusters }) };
  return { ...result, guidance: guidanceFor(result, report) };
}

async function estimateOf(session: Session, of: string, place: number): Promise<number> {
  try {
    return await session.call("estimate", { of });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.code, error.message, {
      field: `intervals.${place}.of`,
      start: error.start,
      end: error.end,
    });
  }
}

/** Lists each test and interval in the report as pending, and returns the steps that fill them in. */
async function planSteps(session: Session, spec: Spec, report: Report): Promise<Step[]> {
  const { draws, seed } = report;
  const clustered = spec.clusterBy !== undefined;
  const steps: Step[] = [];
  for (const [place, request] of (spec.tests ?? DEFAULT_TESTS).entries()) {
    const method = resolveTest(request, clustered, place);
    report.tests.push(testResult(method, { ...NO_TEST_VALUES, pending: true }, report));
    const run = async (context: JobContext): Promise<void> => {
      report.tests[place] = testResult(method, await runTest(context, { method, draws, seed }), report);
    };
    steps.push({ stage: method.method, isQuick: TESTS[method.method].work === "formula", run });
  }
  for (const [place, { of, ...request }] of (spec.intervals ?? []).entries()) {
    const method = resolveInterval(request, clustered, place);
    const known = { of, ...method, estimate: await estimateOf(session, of, place) };
    report.intervals.push({ ...known, ...NO_INTERVAL_VALUES, pending: true } satisfies Interval);
    const run = async (context: JobContext): Promise<void> => {
      report.intervals[place] = { ...known, ...(await runInterval(context, { method, of, draws, seed })) };
    };
    steps.push({ stage: method.method, isQuick: INTERVALS[method.method].work === "formula", run });
  }
  return steps;
}

export async function analyze(table: Table, spec: Spec, options: AnalyzeOptions = {}): Promise<Report> {
  checkSpec(spec);
  checkRunOptions(options, "onProgress", "cache");
  const { alpha = DEFAULTS.alpha, draws = DEFAULTS.draws, seed = DEFAULTS.seed } = spec;
  const { onProgress } = options;
  const unfitted = await Session.open(options);
  onProgress?.({ fraction: 0, stage: "fit" });
  const fitted = await fitOnce(unfitted, table, spec, options.cache);
  const session = unfitted.withFit(fitted.fit);

  const { canLeaveOut, ...summary } = structuredClone(fitted.summary);
  const design = { ...summary, diagnostics: await diagnosticsOf(session, fitted.summary, alpha) };
  const notes = [...summary.notes, ...designNotes(design)];
  const report: Report = {
    ...design,
    tests: [],
    intervals: [],
    lead: leadOf(design, canLeaveOut),
    notes,
    alpha,
    draws,
    seed,
  };
  const steps = await planSteps(session, spec, report);
  const leads = (step: Step): number => Number(step.stage === report.lead.unequalVariances);
  const slow = steps.filter((step) => !step.isQuick).sort((a, b) => leads(b) - leads(a)); // the answer comes first
  const fractionAt = (stepsDone: number): number => (1 + 10 * stepsDone) / (1 + 10 * slow.length);
  const publish = (stage: string, fraction: number): void =>
    onProgress?.({
      fraction,
      stage,
      partial: { ...report, tests: [...report.tests], intervals: [...report.intervals] },
    });

  for (const step of steps) {
    if (step.isQuick) await step.run({ session, fitted, alpha, onProgress: () => undefined });
  }
  publish("fit", fractionAt(0));
  for (const [place, step] of slow.entries()) {
    const { stage } = step;
    await step.run({
      session,
      fitted,
      alpha,
      onProgress: (done) => onProgress?.({ fraction: fractionAt(place + done), stage }),
    });
    publish(stage, fractionAt(place + 1));
  }
  if (!options.cache) release(fitted.fit);
  options.signal?.throwIfAborted();
  return report;
}
