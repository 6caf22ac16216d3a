// The regression's table, from the same fit that tests use.
import type { Table } from "../data/table.ts";
import type { Cache } from "./cache.ts";
import { fitModel } from "./fitting.ts";
import { DEFAULTS } from "./catalogue.ts";
import { errorKindOf } from "./error-structure.ts";
import { resolveStandardErrors } from "./methods.ts";
import { withIntervals } from "./regression-intervals.ts";
import type { Regression } from "./regression-result.ts";
import { Session } from "./session.ts";
import type { RegressionSpec, RunOptions } from "./spec.ts";
import { checkRegressionSpec, checkRunOptions } from "./validation.ts";

export interface RegressOptions extends RunOptions<Regression> {
  cache?: Cache;
}

export async function regress(table: Table, spec: RegressionSpec, options: RegressOptions = {}): Promise<Regression> {
  checkRegressionSpec(spec);
  checkRunOptions(options, "onProgress", "cache");
  const { alpha = DEFAULTS.alpha } = spec;
  const kind = errorKindOf(spec);
  const standardErrors = resolveStandardErrors(spec.standardErrors, kind);
  const session = await Session.open(options);
  options.onProgress?.({ fraction: 0, stage: "fit" });
  const model = await fitModel(session, table, spec, options.cache);
  const found = await session.about(model.input).call("regression", { standardErrors, alpha });
  const coefficients = found.coefficients.map(({ arbitrary, ...row }) => (arbitrary ? { ...row, arbitrary } : row));
  const rows = { ...found, errors: { kind, ...found.errors }, alpha, standardErrors, coefficients, intervals: [] };
  const regression = await withIntervals(session, model, spec, rows, options.onProgress);
  options.onProgress?.({ fraction: 1, stage: "fit", partial: regression });
  return regression;
}
