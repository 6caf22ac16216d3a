// The design check: each test's real size and power on the user's own regressors and hypothesis.
import { InputError } from "../common/input-error.ts";
import type { Table } from "../data/table.ts";
import { fitOnce, type Cache } from "./cache.ts";
import { DESIGN_CHECK_DEFAULTS } from "./catalogue.ts";
import { hasClusters, type ErrorKind } from "./error-structure.ts";
import type { BareDesignCheck, DesignCheck, Performance, RejectionRate, Scenario } from "./experiment.ts";
import { gradeOf } from "./grades.ts";
import { planAnalysis } from "./plan.ts";
import { Unavailable } from "./pool.ts";
import type { BareReport } from "./report.ts";
import { rejectionRate, runSamples, type Rates } from "./sampling.ts";
import { Session } from "./session.ts";
import type { RunOptions, Spec } from "./spec.ts";
import { checkRunOptions, checkSpec } from "./validation.ts";

export interface DesignCheckOptions<Result = DesignCheck> extends RunOptions<Result> {
  /** In each scenario. */
  samples?: number;
  cache?: Cache;
}

const EQUAL_VARIANCES: readonly Scenario[] = ["normal", "resampled", "heavy-tails"];

function scenariosFor(kind: ErrorKind): Scenario[] {
  const dependent: Scenario[] = hasClusters(kind) ? ["clustered"] : [];
  return [...EQUAL_VARIANCES, "fitted-variances", "leverage-variances", ...dependent, "power"];
}

/** Bradley's (1978) liberal bound on a test's size, as a multiple of alpha. */
const TOLERATED_SIZE = 1.5;
/** Half of what the F test has under this alternative. */
const USEFUL_POWER = 0.4;

function performanceOf(scenarios: BareDesignCheck["scenarios"], place: number, alpha: number): Performance {
  // One standard error of grace, so that noise in one of several scenarios seldom fails a good test.
  const holds = ({ rejectionRate, standardError }: RejectionRate): boolean =>
    rejectionRate !== null && rejectionRate - (standardError ?? 0) <= TOLERATED_SIZE * alpha;
  const underNull = scenarios.filter(({ name }) => name !== "power");
  const sizes = underNull.flatMap(({ tests }) => tests[place]!.rejectionRate ?? []);
  const power = scenarios.find(({ name }) => name === "power")!.tests[place]!.rejectionRate;
  return {
    worstSize: sizes.length > 0 ? Math.max(...sizes) : null,
    power,
    holdsLevel: underNull.every(({ tests }) => holds(tests[place]!)),
    holdsLevelIfEqual: underNull.every(({ name, tests }) => !EQUAL_VARIANCES.includes(name) || holds(tests[place]!)),
    hasPower: power !== null && power >= USEFUL_POWER,
  };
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
  const unfitted = await Session.open(options);
  const fitted = await fitOnce(unfitted, table, spec, options.cache);
  const session = unfitted.withFit(fitted.fit);
  const { report, tests } = await planAnalysis(session, fitted, { ...spec, intervals: [] });
  const { alpha, seed, errors } = report;
  const names = scenariosFor(errors.kind);

  const toResult = ({ samples, rates }: Rates): Result => {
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
      const performance = performanceOf(scenarios, place, alpha);
      return { method, ...performance, guidance, grade: gradeOf(performance, guidance) };
    });
    return inWords({ samples, alpha, errors, scenarios, verdicts }, report);
  };
  const check = { scenarios: names, tests, alpha, seed };
  try {
    return await runSamples(session, {
      input: { key: JSON.stringify(check), check },
      samples,
      alpha,
      toResult,
      onProgress,
    });
  } catch (error) {
    throw error instanceof Unavailable ? new InputError("perfect-fit", error.message, { field: "model" }) : error;
  }
}
