// What `describe` takes and gives.
import type { Note } from "../common/note.ts";
import type { DateUnit } from "../data/table.ts";
import type { ModelSpec } from "./spec.ts";

export interface DescribeSpec extends Pick<ModelSpec, "variables" | "subset" | "panel"> {
  /** By default, every column and new variable but row labels. */
  columns?: readonly string[];
  /** A column, or a combination such as "region:year". */
  by?: string;
  /** True by default. */
  correlations?: boolean;
  /** Two columns of numbers to plot. */
  scatter?: { x: string; y: string };
}

interface Counted {
  name: string;
  label?: string;
  n: number;
  missing: number;
}

/** A figure is null where there are too few numbers. The quartiles are those of R's `quantile`. */
export interface NumberSummary extends Counted {
  type: "number";
  mean: number | null;
  sd: number | null;
  min: number | null;
  lowerQuartile: number | null;
  median: number | null;
  upperQuartile: number | null;
  max: number | null;
  /** Counts in equal steps from `min` to `max`. */
  histogram: number[];
  dateUnit?: DateUnit;
}

export interface TextSummary extends Counted {
  type: "text";
  distinct: number;
  /** Of the 100 most frequent labels, in that order. */
  counts: { label: string; count: number }[];
}

export type ColumnSummary = NumberSummary | TextSummary;

/** The line is fitted to all `n` rows that have both values. The points are about 2,000 of them at most. */
export interface Scatter {
  x: string;
  y: string;
  n: number;
  correlation: number | null;
  intercept: number | null;
  slope: number | null;
  points: { row: number; x: number; y: number }[];
}

export interface Description {
  /** Those in the subset. */
  rows: number;
  columns: ColumnSummary[];
  by?: string;
  groups: { label: string; rows: number; columns: ColumnSummary[] }[];
  /** Of the columns of numbers. Each pair uses the rows that have both. */
  correlations: { names: string[]; values: (number | null)[][] } | null;
  scatter?: Scatter;
  notes: Note[];
}

/** As the core gives it. */
export interface CoreDescription extends Pick<Description, "rows" | "notes"> {
  columns: CoreColumnSummary[];
  groups: { label: string; rows: number; columns: CoreColumnSummary[] }[];
  correlations: Float64Array;
  scatter: { line: Omit<Scatter, "x" | "y" | "points">; rows: Int32Array; x: Float64Array; y: Float64Array } | null;
}

export type CoreColumnSummary = Omit<NumberSummary, "type" | "histogram"> &
  Omit<TextSummary, "type"> & { isText: boolean; histogram: Int32Array };
