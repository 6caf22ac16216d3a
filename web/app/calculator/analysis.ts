// The page's run of the engine: the tests asked for, plus those that lead the answer.
import { DEFAULT_TESTS } from "../../engine/catalogue.ts";
import type { Lead, Report } from "../../engine/report.ts";
import type { RunOptions, Spec, TestMethod, TestRequest } from "../../engine/spec.ts";
import { analyze, type Cache } from "../../index.ts";
import type { Dataset } from "./dataset.ts";

export interface Analysis {
  dataset: Dataset;
  /** The inputs as they stood, and as they were run. */
  asked: Spec;
  spec: Spec;
  report: Report;
}

export const methodOf = (test: TestRequest): TestMethod => (typeof test === "string" ? test : test.method);

export const leadingMethods = (lead: Lead): TestMethod[] => [lead.equalVariances, lead.unequalVariances];

/** After a run is cancelled or fails, what was pending will not come. */
export function abandon(analysis: Analysis): Analysis {
  const settle = <Result extends { pending?: true }>(result: Result): Result =>
    result.pending ? { ...result, pending: undefined, unavailable: "The run stopped before it got to this." } : result;
  const { report } = analysis;
  return {
    ...analysis,
    report: { ...report, tests: report.tests.map(settle), intervals: report.intervals.map(settle) },
  };
}

export async function runAnalysis(
  dataset: Dataset,
  asked: Spec,
  cache: Cache,
  { signal, onProgress }: RunOptions<Analysis>,
): Promise<Analysis> {
  // The leading tests follow from the fit, which the cache then keeps for the real run.
  const { lead } = await analyze(dataset.table, { ...asked, tests: ["f"], intervals: [] }, { signal, cache });
  const tests = asked.tests ?? DEFAULT_TESTS;
  const missing = leadingMethods(lead).filter((method) => !tests.some((test) => methodOf(test) === method));
  const spec = { ...asked, tests: [...tests, ...missing] };
  const wrap = (report: Report): Analysis => ({ dataset, asked, spec, report });
  return wrap(
    await analyze(dataset.table, spec, {
      signal,
      cache,
      onProgress: ({ partial, ...progress }) => onProgress?.({ ...progress, partial: partial && wrap(partial) }),
    }),
  );
}
