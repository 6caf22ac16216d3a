// The lab's experiments, and the papers' closed-form results.
import { DEFAULT_TESTS, DEFAULTS, EXPERIMENT_DEFAULTS } from "./catalogue.ts";
import type { Agreement, Experiment, ExperimentResult, RatePair, TheoryQuery } from "./experiment.ts";
import { resolveInterval, resolveTest } from "./methods.ts";
import { exactSizes, rejectionRate, runSamples, type Rates } from "./sampling.ts";
import { Session } from "./workers/session.ts";
import type { RunOptions } from "./spec.ts";
import { checkExperiment, checkQueries, checkRunOptions } from "./validation.ts";

function isNormalNull({ errors = "normal", variance = "mackinnon", gamma, delta, curvature }: Experiment): boolean {
  return errors === "normal" && variance === "mackinnon" && !gamma && !delta && !curvature;
}

export async function simulate(
  experiment: Experiment,
  options: RunOptions<ExperimentResult> = {},
): Promise<ExperimentResult> {
  checkExperiment(experiment);
  checkRunOptions(options, "onProgress");
  const { samples = EXPERIMENT_DEFAULTS.samples, draws = EXPERIMENT_DEFAULTS.draws } = experiment;
  const { alpha = DEFAULTS.alpha, seed = DEFAULTS.seed } = experiment;
  const tests = (experiment.tests ?? DEFAULT_TESTS).map((test, place) => resolveTest(test, "independent", place));
  const intervals = (experiment.intervals ?? []).map((interval, place) =>
    resolveInterval(interval, "independent", place),
  );
  const session = await Session.open(options);
  const exact = isNormalNull(experiment) ? await exactSizes(session, tests, experiment, alpha) : [];

  const toResult = ({ samples, rates, levels }: Rates): ExperimentResult => ({
    samples,
    alpha,
    levels,
    tests: tests.map((test, place) => rejectionRate(test, rates[place]!, exact[place])),
    intervals: intervals.map((interval, place) => {
      const { rate, standardError, samples } = rates[tests.length + place]!;
      return { ...interval, coverage: rate, standardError, samples };
    }),
  });
  const spec = {
    ...experiment,
    tests,
    intervals,
    seed,
    settings: { alpha, draws, warp: experiment.bootstrap === "warp" },
  };
  const input = { key: JSON.stringify(spec), experiment: spec };
  return runSamples(session, { input, samples, alpha, toResult, onProgress: options.onProgress });
}

export async function agreement(pairs: readonly RatePair[]): Promise<Agreement[]> {
  return (await Session.open({})).call("agreement", pairs);
}

/** One answer for each query; null where theory has none for the method. */
export async function theory(queries: readonly TheoryQuery[]): Promise<(number | null)[]> {
  checkQueries(queries);
  return (await Session.open({})).call("theory", queries);
}
