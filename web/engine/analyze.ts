// The main job: one fit, then the formulas, then the bootstraps, with a fuller report after each.
import { release } from "../common/buffers.ts";
import type { Table } from "../data/table.ts";
import { fitOnce, type Cache } from "./cache.ts";
import { planAnalysis, type Deferral } from "./plan.ts";
import type { BareReport, Report } from "./report.ts";
import { Session } from "./session.ts";
import type { RunOptions, Spec } from "./spec.ts";
import { checkRunOptions, checkSpec } from "./validation.ts";

export interface AnalyzeOptions<Result = Report> extends RunOptions<Result> {
  cache?: Cache;
  defer?: Deferral;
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
  const fitted = await fitOnce(unfitted, table, spec, options.cache);
  const session = unfitted.withFit(fitted.fit);
  const { report, steps } = await planAnalysis(session, fitted, spec, options.defer);

  const fractionAt = (stepsDone: number): number => (1 + 10 * stepsDone) / (1 + 10 * steps.length);
  const snapshot = (): Result => inWords({ ...report, tests: [...report.tests], intervals: [...report.intervals] });
  onProgress?.({ fraction: fractionAt(0), stage: "fit", partial: snapshot() });
  for (const [place, step] of steps.entries()) {
    const { stage } = step;
    await step.run({
      session,
      fitted,
      alpha: report.alpha,
      onProgress: (done) => onProgress?.({ fraction: fractionAt(place + done), stage }),
    });
    onProgress?.({ fraction: fractionAt(place + 1), stage, partial: snapshot() });
  }
  if (!options.cache) release(fitted.fit);
  options.signal?.throwIfAborted();
  return snapshot();
}
