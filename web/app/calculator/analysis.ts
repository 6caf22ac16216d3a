// The page's two runs of the engine: the regression, and the tests of a hypothesis.
import { defaultMethod, OPTION_LABELS } from "../../engine/catalogue.ts";
import { errorKindOf } from "../../engine/error-structure.ts";
import type { Regression } from "../../engine/regression-result.ts";
import type { Report, TestResult } from "../../engine/report.ts";
import type { MethodOptions, RegressionSpec, RunOptions, Spec, TestMethod, TestRequest } from "../../engine/spec.ts";
import { modelSpecOf } from "../../engine/validation.ts";
import { analyze, regress, type Cache } from "../../index.ts";
import type { PageSpec } from "../setup/setup.ts";
import { namesOf } from "../ui/names-of.ts";
import type { Dataset } from "./dataset.ts";

/** A test that does not lead, and would take longer than this, waits for a click. */
const PATIENCE_SECONDS = 5;

export interface Fit {
  dataset: Dataset;
  spec: RegressionSpec;
  regression: Regression;
}

export interface Analysis {
  dataset: Dataset;
  spec: Spec;
  report: Report;
}

/** What decides the regression's table, and so a kept column. */
export const tableSpecOf = (spec: RegressionSpec): RegressionSpec => ({
  ...modelSpecOf(spec),
  standardErrors: spec.standardErrors,
  alpha: spec.alpha,
});

/** The intervals are computed with the tests if there are any, and otherwise here, by the same methods. */
export function regressionSpecOf(spec: PageSpec): RegressionSpec {
  const { hypothesis, intervals = [], draws, seed } = spec;
  const table = { ...tableSpecOf(spec), check: true };
  if (hypothesis.trim() !== "" || intervals.length === 0) return table;
  const method = defaultMethod(errorKindOf(spec));
  return { ...table, intervals: intervals.map((interval) => ({ method, ...interval })), draws, seed };
}

/** The tests asked for, and those that lead the answer. Where no answer shows, tests that are named stand alone. */
export function testSpecOf(spec: PageSpec, showsAnswer = true): Spec {
  const { hypothesis, tests, intervals, alpha, draws, seed } = spec;
  return { ...modelSpecOf(spec), hypothesis, tests, intervals, alpha, draws, seed, leading: showsAnswer || !tests };
}

export const methodOf = (test: TestRequest): TestMethod => (typeof test === "string" ? test : test.method);

/** What asks for this result again. */
export function requestOf(test: TestResult): { method: TestMethod } & MethodOptions {
  const given = namesOf(OPTION_LABELS).filter((name) => test[name] !== undefined);
  return { method: test.method, ...Object.fromEntries(given.map((name) => [name, test[name]])) };
}

/** The report with the tests that the design check covers: one too slow to run once is not run thousands of times. */
export const checkedPart = (report: Report): Report => ({
  ...report,
  tests: report.tests.filter((test) => !test.deferred),
});

/** After a run is cancelled or fails, what was pending will not come. */
export const settle = <Result extends { pending?: true }>(result: Result): Result =>
  result.pending ? { ...result, pending: undefined, unavailable: "The run stopped before it got to this." } : result;

export function abandon(analysis: Analysis): Analysis {
  const { report } = analysis;
  return {
    ...analysis,
    report: { ...report, tests: report.tests.map(settle), intervals: report.intervals.map(settle) },
  };
}

interface AnalysisOptions extends RunOptions<Analysis> {
  cache: Cache;
  /** Slow tests that are to run all the same. */
  insisted: readonly TestMethod[];
}

export async function runAnalysis(dataset: Dataset, spec: Spec, options: AnalysisOptions): Promise<Analysis> {
  const { signal, cache, insisted, onProgress } = options;
  const wrap = (report: Report): Analysis => ({ dataset, spec, report });
  return wrap(
    await analyze(dataset.table, spec, {
      signal,
      cache,
      defer: { seconds: PATIENCE_SECONDS, except: insisted },
      onProgress: ({ partial, ...progress }) => onProgress?.({ ...progress, partial: partial && wrap(partial) }),
    }),
  );
}

export async function runFit(
  dataset: Dataset,
  spec: RegressionSpec,
  { signal, cache, onProgress }: RunOptions<Fit> & { cache: Cache },
): Promise<Fit> {
  const wrap = (regression: Regression): Fit => ({ dataset, spec, regression });
  return wrap(
    await regress(dataset.table, spec, {
      signal,
      cache,
      onProgress: ({ partial, ...progress }) => onProgress?.({ ...progress, partial: partial && wrap(partial) }),
    }),
  );
}
