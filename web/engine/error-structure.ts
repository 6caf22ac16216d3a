// How the errors may depend on each other.
import type { MethodOptions, ModelSpec } from "./spec.ts";

/** The last two allow for correlation over time: in one series, and in a panel. */
export type ErrorKind = "independent" | "clustered" | "two-way" | "newey-west" | "driscoll-kraay";

export interface ErrorStructure {
  kind: ErrorKind;
  /** The cluster columns, or the time column for Driscoll and Kraay, each with its number of values. */
  by: { name: string; count: number }[];
  lags: number;
}

export const clusterColumns = ({ clusterBy = [] }: Pick<ModelSpec, "clusterBy">): string[] => [clusterBy].flat();

export function errorKindOf(spec: Omit<ModelSpec, "model">): ErrorKind {
  const ways = clusterColumns(spec).length;
  if (ways > 0) return ways === 1 ? "clustered" : "two-way";
  if (spec.errorLags === undefined) return "independent";
  return spec.panel?.unit === undefined ? "newey-west" : "driscoll-kraay";
}

export const hasClusters = (kind: ErrorKind): boolean => kind === "clustered" || kind === "two-way";
export const isSerial = (kind: ErrorKind): boolean => kind === "newey-west" || kind === "driscoll-kraay";

/** A method that is given stretches of time takes them as its clusters. */
export const kindSeenBy = ({ blocks }: MethodOptions, kind: ErrorKind): ErrorKind =>
  blocks !== undefined && isSerial(kind) ? "clustered" : kind;
