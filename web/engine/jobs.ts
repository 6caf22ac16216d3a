// Runs one test or interval: shares its draws among the workers, and turns the core's conclusion into a result.
import { keepWork, type Fitted, type WorkDone } from "./cache.ts";
import { Unavailable } from "./pool.ts";
import type { JobInput } from "./protocol.ts";
import type { Interval, TestResult } from "./report.ts";
import type { Session } from "./session.ts";

export interface JobContext {
  session: Session;
  fitted: Fitted;
  alpha: number;
  /** Called with the share of this job that is done. */
  onProgress: (fraction: number) => void;
}

export type TestValues = Omit<TestResult, "method" | "guidance">;
export type IntervalValues = Omit<Interval, "of" | "method" | "estimate">;

export const NO_TEST_VALUES = { statistic: null, criticalValue: null, pValue: null, reject: null };
export const NO_INTERVAL_VALUES = { lower: null, upper: null };

async function doWork({ session, fitted, onProgress }: JobContext, input: JobInput): Promise<WorkDone> {
  const kept = fitted.work.get(input.key);
  if (kept) return kept;
  const { units, width, grain } = await session.call("workload", input);
  const done = { results: new Float64Array(units * width), redrawn: 0 };
  let finished = 0;
  await session.share(units, grain, async (range) => {
    const { results, redrawn } = await session.call("work", { ...input, ...range });
    done.results.set(results, range.first * width);
    done.redrawn += redrawn;
    onProgress((finished += range.count) / units);
  });
  keepWork(fitted, input.key, done);
  return done;
}

function reasonOf(error: unknown): { unavailable: string } {
  if (error instanceof Unavailable) return { unavailable: error.message };
  throw error;
}

export async function runTest(context: JobContext, job: JobInput["job"]): Promise<TestValues> {
  const input = { key: JSON.stringify(job), job };
  try {
    const { results, redrawn } = await doWork(context, input);
    const outcome = await context.session.call("concludeTest", { ...input, results, alpha: context.alpha });
    const { exactSize, bootstrap, ...values } = outcome;
    const histogram = bootstrap && { ...bootstrap.histogram, counts: Array.from(bootstrap.histogram.counts) };
    return {
      ...values,
      ...(exactSize !== null && { exactSize, sizeHolds: Math.abs(exactSize - context.alpha) <= context.alpha / 2 }),
      ...(histogram && { bootstrap: { ...bootstrap, redrawn, histogram } }),
    };
  } catch (error) {
    return { ...NO_TEST_VALUES, ...reasonOf(error) };
  }
}

export async function runInterval(context: JobContext, job: JobInput["job"]): Promise<IntervalValues> {
  const input = { key: JSON.stringify(job), job };
  try {
    const { results } = await doWork(context, input);
    const { pieces, curve } = await context.session.call("concludeInterval", {
      ...input,
      results,
      alpha: context.alpha,
    });
    const ends = { lower: pieces[0]!.lower, upper: pieces.at(-1)!.upper };
    if (curve.length === 0) return ends;
    const shape = pieces.length > 1 ? "split" : Number.isFinite(ends.upper - ends.lower) ? "bounded" : "unbounded";
    return { ...ends, shape, pieces, curve };
  } catch (error) {
    return { ...NO_INTERVAL_VALUES, ...reasonOf(error) };
  }
}
