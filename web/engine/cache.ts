// The last fit and its draws, kept by a caller who will ask again. A new hypothesis then refits nothing, and a new
// alpha or one more test redoes nothing.
import type { Table } from "../data/table.ts";
import type { Evidence } from "./doubts/doubt.ts";
import type { ModelInput, Summary } from "./workers/protocol.ts";

export interface WorkDone {
  results: Float64Array;
  redrawn: number;
}

/** The fit itself stays in the workers, which know it by `input`. */
export interface FittedModel {
  input: ModelInput;
  bytes: number;
  hasInstruments: boolean;
  /** How long one more worker would take to fit it. */
  seconds: number;
  /** Whether a second worker has fitted it too. */
  isInTwo: boolean;
  last?: Fitted;
  /** The draws of the regression's own intervals, by job. */
  work?: Fitted["work"];
  /** What was seen for the regression's doubts. */
  evidence?: Evidence;
}

/** A hypothesis about a fitted model. */
export interface Fitted extends Pick<FittedModel, "input" | "hasInstruments" | "seconds" | "isInTwo"> {
  hypothesis: string;
  summary: Summary;
  evidence: Evidence;
  /** By job, oldest first. */
  work: Map<string, WorkDone>;
}

/** It knows a table by identity, so do not change a table that it has seen. */
export class Cache {
  /** @internal */
  last?: { table: Table; fitKey: string; errorsKey: string; model: FittedModel };
}

export const createCache = (): Cache => new Cache();

const MOST_KEPT_NUMBERS = 3e7;

export function keepWork({ work }: Pick<Fitted, "work">, key: string, done: WorkDone): void {
  let kept = [...work.values()].reduce((sum, { results }) => sum + results.length, done.results.length);
  for (const [oldest, { results }] of work) {
    if (kept <= MOST_KEPT_NUMBERS) break;
    work.delete(oldest);
    kept -= results.length;
  }
  work.set(key, done);
}
