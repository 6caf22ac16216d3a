// The design check: each test's real size and power on the user's own regressors and hypothesis.
import { InputError } from "../common/input-error.ts";
import type { Table } from "../data/table.ts";
import type { Cache } from "./cache.ts";
import { fitHypothesis } from "./fitting.ts";
import { DESIGN_CHECK_DEFAULTS } from "./catalogue.ts";
import { hasClusters, isSerial, type ErrorKind } from "./error-structure.ts";
import type { BareDesignCheck, DesignCheck, Scenario } from "./experiment.ts";
import { gradeOf } from "./policy/grades.ts";
import { planAnalysis } from "./plan.ts";
import { Unavailable } from "./workers/pool.ts";
import type { BareReport } from "./report.ts";
import { rejectionRate, runSamples, type Rates } from "./sampling.ts";
import { Session } from "./workers/session.ts";
import type { RunOptions, Spec } from "./spec.ts";
import { checkRunOptions, checkSpec } from "./validation.ts";

export interface DesignCheckOptions<Result = DesignCheck> extends RunOptions<Result> {
  /** In each scenario. */
  samples?: number;
  cache?: Cache;
}

function scenariosFor(kind: ErrorKind): Scenario[] {
  const dependent: Scenario[] = hasClusters(kind) ? ["clustered"] : isSerial(kind) ? ["serial"] : [];
  return [
    "normal",
    "resampled",
    "heavy-tails",
    "fitted-variances",
    "leverage-variances",
    "severe",
    ...dependent,
    "power",
  ];
}

/** `inWords` turns each result, partial or final, into the form that the caller gets. */
export async function runDesignCheck<Result>(
  table: Table,
  spec: Spec,
  options: DesignCheckOptions<Result>,
  inWords: (check: BareDesignCheck, report: BareReport) => Result,
): Promise<Result> {
  checkSpec(spec);
  checkRunOptions(options, "onProgress", "samples", "cache");
  const { samples = DESIGN_CHECK_DEFAULTS.samples, onProgress } = options;
  const { session, fitted } = await fitHypothesis(await Session.open(options), table, spec, options.cache, true);
  const { report, tests } = await planAnalysis(session, fitted, { ...spec, intervals: [] });
  const { alpha, seed, errors } = report;
  const names = scenariosFor(errors.kind);

  const toResult = ({ samples, rates, performances }: Rates): Result => {
    const scenarios = names.map((name, row) => ({
      name,
      tests: tests.map((test, place) =>
        rejectionRate(
          test,
          rates[row * tests.length + place]!,
          name === "normal" ? report.tests[place]!.exactSize : null,
        ),
      ),
    }));
    const verdicts = report.tests.map(({ method, guidance }, place) => {
      const performance = performances![place]!;
      return { method, ...performance, guidance, grade: gradeOf(performance, guidance) };
    });
    return inWords({ samples, alpha, errors, scenarios, verdicts }, report);
  };
  const check = { scenarios: names, tests, samples, alpha, seed };
  try {
    return await runSamples(session, {
      input: { key: JSON.stringify(check), check },
      samples,
      alpha,
      toResult,
      onProgress,
    });
  } catch (error) {
    throw error instanceof Unavailable && report.f === null
      ? new InputError("perfect-fit", error.message, { field: "model" })
      : error;
  }
}
