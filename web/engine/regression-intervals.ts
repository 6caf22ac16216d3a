// A regression's intervals, which need no hypothesis.
import type { FittedModel } from "./cache.ts";
import { DEFAULTS } from "./catalogue.ts";
import { planIntervals } from "./intervals.ts";
import type { BareRegression } from "./regression-result.ts";
import type { Session } from "./workers/session.ts";
import type { RegressionSpec, RunOptions } from "./spec.ts";

/** An interval that names no method is of the same kind as the table's. */
export async function withIntervals(
  unfitted: Session,
  model: FittedModel,
  spec: RegressionSpec,
  table: BareRegression,
  onProgress: RunOptions<BareRegression>["onProgress"],
): Promise<BareRegression> {
  const { draws = DEFAULTS.draws, seed = DEFAULTS.seed } = spec;
  const { alpha, errors, standardErrors } = table;
  const requests = (spec.intervals ?? []).map((asked) =>
    asked.method ? asked : { ...standardErrors, ...asked, method: standardErrors.method },
  );
  const found = { intervals: [], errors, alpha, draws, seed };
  const notes = [...table.notes];
  const snapshot = (): BareRegression => ({ ...table, notes: [...notes], intervals: [...found.intervals] });
  const fitted = { ...model, work: (model.work ??= new Map()) };
  const session = unfitted.about(model.input, model.bytes);
  const steps = await planIntervals(session, requests, found, model.hasInstruments);
  const quickFirst = [...steps].sort((a, b) => Number(b.isQuick) - Number(a.isQuick));
  for (const [done, step] of quickFirst.entries()) {
    const progress = (share: number) => ({ fraction: (done + share) / steps.length, stage: step.stage });
    if (!step.isQuick) onProgress?.({ ...progress(0), partial: snapshot() });
    await step.run({ session, fitted, alpha, notes, onProgress: (share) => onProgress?.(progress(share)) });
  }
  return snapshot();
}
