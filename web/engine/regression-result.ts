// What `regress` gives back. No number in it is NaN.
import type { Note } from "../common/note.ts";
import type { ErrorStructure } from "./error-structure.ts";
import type { Interval, ValueSet } from "./report.ts";
import type { BareDoubt, Doubt } from "./doubts/doubt.ts";
import type { Estimator, StandardErrors } from "./spec.ts";

/** A row's jackknife. For an endogenous regressor, it is the test that holds when the instruments are weak. */
export interface Check extends ValueSet {
  standardError: number;
  degrees: number;
  pValue: number;
  /** Holm's, among the rows of one term. */
  adjustedPValue: number;
  /** Bonferroni's, which holds for all the rows of one term at once. */
  band: { lower: number; upper: number };
  /** The centred estimate, where the check is the centred score. */
  estimate?: number;
}

export interface FTest {
  statistic: number;
  degrees: [number, number];
  pValue: number;
}

/** All are under errors of the same kind as the table's, but `f`, which is classical. */
export interface InstrumentTests {
  count: number;
  /** `effectiveF` is null where it cannot be computed at this size. */
  firstStage: { name: string; f: number; effectiveF: number | null }[];
  /** Sargan's test, or Hansen's under robust errors; null without a spare instrument, or if it cannot be computed. */
  overidentification: { statistic: number; degrees: number; pValue: number } | null;
  /** Wu and Hausman's test. */
  endogeneity: FTest | null;
}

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
  /** With `check`: null where there can be none, and left out where it would take too long. */
  check?: Check | null;
  /** With `check`: why the row's own standard error and p-value should not be relied on. */
  caution?: string;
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
  /**
   * The test that all coefficients but the intercept are zero, with the table's kind of standard error; null where
   * that has no joint test, or it would take long.
   */
  f: FTest | null;
  /** These two only with instruments. */
  estimator?: Estimator;
  instruments?: InstrumentTests;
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
  /** Empty without `check`. */
  doubts: Doubt[];
  notes: Note[];
}

// The engine gives these, in codes. The public function adds the words.

export type BareCaution =
  | { code: "no-check"; reason: string }
  | { code: "not-confirmed" | "outside-check" | "rare-events" | "leans-on-endogenous" };
export type BareCoefficient = Omit<RegressionCoefficient, "caution"> & { caution?: BareCaution };
export type BareRegression = Omit<Regression, "coefficients" | "doubts"> & {
  coefficients: BareCoefficient[];
  doubts: BareDoubt[];
};
