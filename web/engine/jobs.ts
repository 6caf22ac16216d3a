// Runs one test or interval: shares its draws among the workers, and turns the core's conclusion into a result.
import type { Note } from "../common/note.ts";
import { keepWork, type Fitted, type WorkDone } from "./cache.ts";
import { allowsFor, type MethodEntry } from "./catalogue.ts";
import { Unavailable } from "./workers/pool.ts";
import type { CoreSet, JobInput, Range } from "./workers/protocol.ts";
import type { Interval, Report, TestResult, ValueSet } from "./report.ts";
import type { Session } from "./workers/session.ts";
import type { MethodOptions } from "./spec.ts";

export interface JobContext {
  session: Session;
  fitted: Pick<Fitted, "work" | "seconds" | "isInTwo">;
  alpha: number;
  /** The report's notes, which a method may add to. */
  notes: Note[];
  /** Called with the share of this job that is done. */
  onProgress: (fraction: number) => void;
}

export interface Step {
  stage: string;
  isQuick: boolean;
  run(context: JobContext): Promise<void>;
}

export type TestValues = Omit<TestResult, "method" | "guidance">;
export type IntervalValues = Omit<Interval, "of" | "method" | "estimate"> & { estimate?: number };

export const NO_TEST_VALUES = { statistic: null, criticalValue: null, pValue: null, reject: null };
export const NO_INTERVAL_VALUES = { lower: null, upper: null };

export const dependenceMark = (
  entry: MethodEntry,
  options: MethodOptions,
  { errors }: Pick<Report, "errors">,
): { ignoresClusters?: true } => (allowsFor(entry, errors.kind, options) ? {} : { ignoresClusters: true });

async function doWork(
  { session, fitted, onProgress }: JobContext,
  input: JobInput,
  isQuick: boolean,
): Promise<WorkDone> {
  if (isQuick) return { results: new Float64Array(), redrawn: 0 };
  const kept = fitted.work.get(input.key);
  if (kept) return kept;
  const { units, width, grain, seconds } = await session[fitted.isInTwo ? "callInTwo" : "call"]("workload", input);
  const done = { results: new Float64Array(units * width), redrawn: 0 };
  let finished = 0;
  const run = async (range: Range): Promise<void> => {
    const { results, redrawn } = await session.call("work", { ...input, ...range });
    done.results.set(results, range.first * width);
    done.redrawn += redrawn;
    onProgress((finished += range.count) / units);
  };
  // Another worker is called in only for work that outlasts its own fit.
  const mostWorkers = seconds > fitted.seconds ? Infinity : fitted.isInTwo ? 2 : 1;
  await session.share(units, grain, run, { mostWorkers, prepare: () => session.call("workload", input) });
  keepWork(fitted, input.key, done);
  return done;
}

function addNotes({ notes }: JobContext, added: Note[]): void {
  notes.push(...added.filter(({ code }) => !notes.some((note) => note.code === code)));
}

function reasonOf(error: unknown): { unavailable: string } {
  if (error instanceof Unavailable) return { unavailable: error.message };
  throw error;
}

export async function runTest(context: JobContext, job: JobInput["job"], isQuick: boolean): Promise<TestValues> {
  const input = { key: JSON.stringify(job), job };
  try {
    const { results, redrawn } = await doWork(context, input, isQuick);
    const outcome = await context.session.call("concludeTest", { ...input, results, alpha: context.alpha });
    const { degrees, exactSize, sizeHolds, bootstrap, notes, ...values } = outcome;
    addNotes(context, notes);
    const histogram = bootstrap && { ...bootstrap.histogram, counts: Array.from(bootstrap.histogram.counts) };
    return {
      ...values,
      ...(degrees.length > 0 && { degrees: Array.from(degrees) }),
      ...(exactSize !== null && { exactSize, sizeHolds: sizeHolds === true }),
      ...(histogram && { bootstrap: { ...bootstrap, redrawn, histogram } }),
    };
  } catch (error) {
    return { ...NO_TEST_VALUES, ...reasonOf(error) };
  }
}

/** Only the set of an inverted test, which has a curve, can be other than one bounded piece. */
export function setValues({ pieces, curve, estimate }: CoreSet): ValueSet & { estimate?: number } {
  const ends = { ...(estimate !== null && { estimate }), lower: pieces[0]!.lower, upper: pieces.at(-1)!.upper };
  if (curve.length === 0) return ends;
  const shape = pieces.length > 1 ? "split" : Number.isFinite(ends.upper - ends.lower) ? "bounded" : "unbounded";
  return { ...ends, shape, pieces, curve };
}

export async function runInterval(
  context: JobContext,
  job: JobInput["job"],
  isQuick: boolean,
): Promise<IntervalValues> {
  const input = { key: JSON.stringify(job), job };
  try {
    const { results } = await doWork(context, input, isQuick);
    const set = await context.session.call("concludeInterval", { ...input, results, alpha: context.alpha });
    addNotes(context, set.notes);
    return setValues(set);
  } catch (error) {
    return { ...NO_INTERVAL_VALUES, ...reasonOf(error) };
  }
}
