// The regression's table, from the same fit that tests use.
import { InputError } from "../common/input-error.ts";
import type { Table } from "../data/table.ts";
import type { Cache } from "./cache.ts";
import { DEFAULTS, defaultMethod } from "./catalogue.ts";
import { checkedRows } from "./policy/checked-row.ts";
import { gatherEvidence } from "./doubts/evidence.ts";
import { doubtsFrom } from "./doubts/rules.ts";
import { errorKindOf, type ErrorKind } from "./error-structure.ts";
import { fitModel } from "./fitting.ts";
import { resolveStandardErrors, withPlainSandwich } from "./methods.ts";
import type { CoreFTest } from "./workers/protocol.ts";
import { withIntervals } from "./regression-intervals.ts";
import type { BareRegression, FTest, Regression } from "./regression-result.ts";
import { Session } from "./workers/session.ts";
import type { RegressionSpec, RunOptions, StandardErrors } from "./spec.ts";
import { checkRegressionSpec, checkRunOptions } from "./validation.ts";

export interface RegressOptions<Result = Regression> extends RunOptions<Result> {
  cache?: Cache;
}

function errorsWithInstruments(request: RegressionSpec["standardErrors"], kind: ErrorKind): StandardErrors {
  const resolved = resolveStandardErrors(
    withPlainSandwich({ ...request, method: request?.method ?? defaultMethod(kind) }),
    kind,
  );
  if ((resolved.hc ?? 0) <= 1) return resolved;
  throw new InputError("bad-option", "With instruments, robust standard errors take hc 0 or 1.", {
    field: "standardErrors.hc",
  });
}

const fTestOf = (test: CoreFTest | null): FTest | null =>
  test && { ...test, degrees: [test.degrees[0]!, test.degrees[1]!] };

/** `inWords` turns each result, partial or final, into the form that the caller gets. */
export async function runRegression<Result>(
  table: Table,
  spec: RegressionSpec,
  options: RegressOptions<Result>,
  inWords: (regression: BareRegression) => Result,
): Promise<Result> {
  checkRegressionSpec(spec);
  checkRunOptions(options, "onProgress", "cache");
  const { alpha = DEFAULTS.alpha, check = false, estimator = "2sls" } = spec;
  const { onProgress } = options;
  const kind = errorKindOf(spec);
  const unfitted = await Session.open(options);
  onProgress?.({ fraction: 0, stage: "fit" });
  const model = await fitModel(unfitted, table, spec, options.cache);
  const session = unfitted.about(model.input);
  const standardErrors = (model.hasInstruments ? errorsWithInstruments : resolveStandardErrors)(
    spec.standardErrors,
    kind,
  );

  const { instruments, ...found } = await session.call("regression", { standardErrors, alpha, check });
  const evidence = check && (model.evidence ??= await gatherEvidence(session, table, model.input));
  const rows: BareRegression = {
    ...found,
    errors: { kind, ...found.errors },
    f: fTestOf(found.f),
    ...(instruments && { estimator, instruments: { ...instruments, endogeneity: fTestOf(instruments.endogeneity) } }),
    alpha,
    standardErrors,
    coefficients: checkedRows({ ...found, instruments }, check, alpha),
    doubts: evidence ? await doubtsFrom(session, { evidence, input: model.input }, spec) : [],
    intervals: [],
  };
  const regression = inWords(
    await withIntervals(unfitted, model, spec, rows, ({ partial, ...progress }) =>
      onProgress?.({ ...progress, ...(partial && { partial: inWords(partial) }) }),
    ),
  );
  onProgress?.({ fraction: 1, stage: "fit", partial: regression });
  return regression;
}
