// The main job: one fit, then the formulas, then the bootstraps, with a fuller report after each.
import type { Table } from "../data/table.ts";
import type { Cache } from "./cache.ts";
import { fitHypothesis } from "./fitting.ts";
import { TESTS } from "./catalogue.ts";
import { planAnalysis, type Deferral } from "./plan.ts";
import type { BareReport, Report } from "./report.ts";
import { Session } from "./workers/session.ts";
import type { RunOptions, Spec } from "./spec.ts";
import { checkRunOptions, checkSpec } from "./validation.ts";

export interface AnalyzeOptions<Result = Report> extends RunOptions<Result> {
  cache?: Cache;
  defer?: Deferral;
}

/** Only a hint, taken before the methods are checked. */
function hasLongWork({ tests, leading }: Spec): boolean {
  const names = tests?.map((test) => (typeof test === "string" ? test : test?.method));
  return leading === true || (names?.some((name) => TESTS[name]?.work !== "formula") ?? true);
}

/** `inWords` turns each report, partial or final, into the form that the caller gets. */
export async function runAnalysis<Result>(
  table: Table,
  spec: Spec,
  options: AnalyzeOptions<Result>,
  inWords: (report: BareReport) => Result,
): Promise<Result> {
  checkSpec(spec);
  checkRunOptions(options, "onProgress", "cache", "defer");
  const { onProgress } = options;
  const unfitted = await Session.open(options);
  onProgress?.({ fraction: 0, stage: "fit" });
  const { session, fitted } = await fitHypothesis(unfitted, table, spec, options.cache, hasLongWork(spec));
  const { report, steps } = await planAnalysis(session, fitted, spec, options.defer);

  const fractionAt = (stepsDone: number): number => (1 + 10 * stepsDone) / (1 + 10 * steps.length);
  const snapshot = (): Result =>
    inWords({ ...report, notes: [...report.notes], tests: [...report.tests], intervals: [...report.intervals] });
  onProgress?.({ fraction: fractionAt(0), stage: "fit", partial: snapshot() });
  for (const [place, step] of steps.entries()) {
    const { stage } = step;
    await step.run({
      session,
      fitted,
      alpha: report.alpha,
      notes: report.notes,
      onProgress: (done) => onProgress?.({ fraction: fractionAt(place + done), stage }),
    });
    onProgress?.({ fraction: fractionAt(place + 1), stage, partial: snapshot() });
  }
  options.signal?.throwIfAborted();
  return snapshot();
}
