// What `regress` gives back. No number in it is NaN.
import type { Note } from "../common/note.ts";
import type { ErrorStructure } from "./error-structure.ts";
import type { Interval } from "./report.ts";
import type { StandardErrors } from "./spec.ts";

/** The values are null where they cannot be computed, and a note says why. */
export interface RegressionCoefficient {
  name: string;
  estimate: number;
  standardError: number | null;
  /** t, and the degrees of freedom of its reference. */
  statistic: number | null;
  degrees: number | null;
  pValue: number | null;
  lower: number | null;
  upper: number | null;
  /** Its value depends on which collinear level was dropped, so it supports no conclusion. */
  arbitrary?: true;
}

export interface RegressionTerm {
  name: string;
  /** Its places in `coefficients`. The intercept is in no term. */
  first: number;
  count: number;
  /** Of a term that is one factor or one range of lags: in order, the base included. Otherwise empty. */
  levels: string[];
  base: string | null;
}

export interface Regression {
  response: string;
  n: number;
  /** The model's rank, with the fixed effects. */
  m: number;
  /** Centred only if the model has a constant or effects, and weighted if the model is. */
  rSquared: number;
  adjustedRSquared: number;
  /** The share explained of what the effects after the bar leave; null without a bar. */
  withinRSquared: number | null;
  rss: number;
  residualStandardError: number;
  alpha: number;
  errors: ErrorStructure;
  /** With the defaults filled in. */
  standardErrors: StandardErrors;
  coefficients: RegressionCoefficient[];
  /** Those that the spec asks for. */
  intervals: Interval[];
  terms: RegressionTerm[];
  /** The fixed effects after the bar. */
  effects: { name: string; levels: number }[];
  droppedRows: number;
  droppedColumns: string[];
  notes: Note[];
}
