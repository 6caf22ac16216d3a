// The intervals of an analysis or a regression: each one's estimate at once, and a step that finds its ends.
import { InputError } from "../common/input-error.ts";
import { INTERVALS } from "./catalogue.ts";
import { dependenceMark, NO_INTERVAL_VALUES, runInterval, type JobContext, type Step } from "./jobs.ts";
import { resolveInterval, withPlainSandwich } from "./methods.ts";
import type { Report } from "./report.ts";
import type { Session } from "./workers/session.ts";
import type { IntervalRequest } from "./spec.ts";

async function estimateOf(session: Session, of: string, place: number): Promise<number> {
  try {
    return await session.call("estimate", { of });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.code, error.message, {
      field: `intervals.${place}.of`,
      start: error.start,
      end: error.end,
    });
  }
}

/** Lists the intervals in `result` as pending. Each step replaces its own. */
export async function planIntervals(
  session: Session,
  requests: readonly IntervalRequest[] = [],
  result: Pick<Report, "intervals" | "errors" | "alpha" | "draws" | "seed">,
  hasInstruments: boolean,
): Promise<Step[]> {
  const { alpha, draws, seed, errors } = result;
  const steps: Step[] = [];
  for (const [place, { of, ...request }] of requests.entries()) {
    const method = resolveInterval(hasInstruments ? withPlainSandwich(request) : request, errors.kind, place);
    const entry = INTERVALS[method.method];
    const isQuick = entry.work === "formula";
    const estimate = await estimateOf(session, of, place);
    const isPrediction = errors.kind === "independent" && !hasInstruments && /^\s*predict\s*\(/.test(of);
    const observation = isPrediction ? await session.call("observation", { of, alpha }) : null;
    const known = {
      of,
      ...method,
      estimate,
      ...(observation && { observation }),
      ...dependenceMark(entry, method, result),
    };
    result.intervals.push({ ...known, ...NO_INTERVAL_VALUES, pending: true });
    const run = async (context: JobContext): Promise<void> => {
      result.intervals[place] = { ...known, ...(await runInterval(context, { method, of, draws, seed }, isQuick)) };
    };
    steps.push({ stage: method.method, isQuick, run });
  }
  return steps;
}
