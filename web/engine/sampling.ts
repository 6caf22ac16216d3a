// Shares a simulation's samples among the workers, and reports rates that sharpen as they arrive.
import type { Performance, RejectionRate } from "./experiment.ts";
import type { Resolved } from "./methods.ts";
import type { Rate, SimulationInput, Tally } from "./workers/protocol.ts";
import type { Session } from "./workers/session.ts";
import type { RunOptions, TestMethod } from "./spec.ts";

export interface Rates {
  samples: number;
  rates: Rate[];
  levels: number[];
  performances?: Performance[];
}

export interface Sampling<Result> {
  input: SimulationInput;
  samples: number;
  alpha: number;
  toResult: (rates: Rates) => Result;
  onProgress: RunOptions<Result>["onProgress"];
}

const REPORT_MS = 300;

export async function runSamples<Result>(session: Session, sampling: Sampling<Result>): Promise<Result> {
  const { input, samples, alpha, toResult, onProgress } = sampling;
  const tallies: Tally[][] = [];
  let done = 0;
  let nextReport = performance.now() + REPORT_MS;

  // The totals replace the tallies that they sum.
  async function resultSoFar(): Promise<Result> {
    const counted = done;
    const started = performance.now();
    nextReport = Infinity;
    const { totals, levels, ...rates } = await session.call("rates", { ...input, tallies: tallies.splice(0), alpha });
    tallies.push(totals);
    nextReport = performance.now() + Math.max(REPORT_MS, 10 * (performance.now() - started));
    return toResult({ samples: counted, ...rates, levels: Array.from(levels) });
  }

  await session.share(samples, 1, async (range) => {
    tallies.push(await session.call("sample", { ...input, ...range }));
    done += range.count;
    const partial = performance.now() >= nextReport && done < samples ? await resultSoFar() : undefined;
    onProgress?.({ fraction: done / samples, stage: "samples", ...(partial && { partial }) });
  });
  return resultSoFar();
}

export function rejectionRate(method: Resolved<TestMethod>, rate: Rate, exactSize?: number | null): RejectionRate {
  return {
    ...method,
    rejectionRate: rate.rate,
    standardError: rate.standardError,
    samples: rate.samples,
    rates: Array.from(rate.rates),
    ...(rate.unavailable !== null && { unavailable: rate.unavailable }),
    ...(exactSize != null && { exactSize }),
  };
}

/** For each test, the exact size under normal errors, or null if it is not a function of F. */
export function exactSizes(
  session: Session,
  tests: Resolved<TestMethod>[],
  { n, m, r }: { n: number; m: number; r: number },
  alpha: number,
): Promise<(number | null)[]> {
  return session.call(
    "theory",
    tests.map(({ method }) => ({ of: "exact-size" as const, method, n, m, r, alpha })),
  );
}
