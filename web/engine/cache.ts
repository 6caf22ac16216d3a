// The last fit and its draws, kept by a caller who will ask again: a new alpha or one more test then redoes nothing.
import type { Table } from "../data/table.ts";
import { modelInput } from "./core-table.ts";
import type { FitData, Summary } from "./protocol.ts";
import type { Session } from "./session.ts";
import type { Spec } from "./spec.ts";

export interface WorkDone {
  results: Float64Array;
  redrawn: number;
}

export interface Fitted {
  fit: FitData;
  summary: Summary;
  /** By job, oldest first. */
  work: Map<string, WorkDone>;
}

/** It knows a table by identity, so do not change a table that it has seen. */
export class Cache {
  /** @internal */
  last?: { table: Table; key: string; fitted: Fitted };
}

export const createCache = (): Cache => new Cache();

const MOST_KEPT_NUMBERS = 3e7;

export function keepWork({ work }: Fitted, key: string, done: WorkDone): void {
  let kept = [...work.values()].reduce((sum, { results }) => sum + results.length, done.results.length);
  for (const [oldest, { results }] of work) {
    if (kept <= MOST_KEPT_NUMBERS) break;
    work.delete(oldest);
    kept -= results.length;
  }
  work.set(key, done);
}

export async function fitOnce(session: Session, table: Table, spec: Spec, cache?: Cache): Promise<Fitted> {
  const { model, variables, subset, panel, clusterBy, errorLags, weightBy, hypothesis } = spec;
  const key = JSON.stringify([model, variables, subset, panel, clusterBy, errorLags, weightBy, hypothesis]);
  if (cache?.last?.key === key && cache.last.table === table) return cache.last.fitted;
  const input = await modelInput(session, table, spec);
  const fitted: Fitted = { ...(await session.call("fit", { ...input, hypothesis: spec.hypothesis })), work: new Map() };
  if (cache) cache.last = { table, key, fitted };
  return fitted;
}
