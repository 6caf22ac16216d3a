// What an analysis gives back. No number in it is NaN.
import type { Note } from "../common/note.ts";
import type { BareDoubt, Doubt } from "./doubts/doubt.ts";
import type { ErrorStructure } from "./error-structure.ts";
import type { IntervalMethod, MethodOptions, TestMethod } from "./spec.ts";

export interface Coefficient {
  name: string;
  estimate: number;
  standardError: number;
}

export interface BootstrapSummary {
  /** The number of draws made: 2^n or 2^G if every sign vector was used once. */
  draws: number;
  enumerated: boolean;
  /** Draws equal to the observed statistic. */
  ties: number;
  /** The ties are more than 1% of the draws, and so count as exceeding the statistic. Fewer do not. */
  tiesExceed: boolean;
  /** Singular pairs resamples that were drawn again. */
  redrawn: number;
  /** The p-value's standard error; 0 when enumerated. */
  simulationError: number;
  /** Equal bins from `from` to `to`. `outside` counts the extreme draws that they leave out. */
  histogram: { from: number; to: number; counts: number[]; outside: number };
}

/** What speaks against a test on a design. */
export type Objection =
  | "unavailable"
  | "ignores-dependence"
  | "wrong-size"
  | "heavy-tails"
  | "unequal-variances"
  | "too-few-restrictions"
  | "known-to-fail"
  | "untestable"
  | "few-carriers"
  | "rare-events"
  | "persistence"
  | "unequal-effects"
  | "coarse-signs"
  | "noisy-sandwich"
  | "high-leverage"
  | "long-lags"
  | "null-not-imposed"
  | "collinear-resamples"
  | "biased-draws"
  | "overstated-variance"
  | "diluted-power"
  | "strong-controls"
  | "few-spare-rows";

/** Whether a test suits this design. It never depends on the test's p-value. */
export interface Guidance {
  suited: boolean;
  /** null for a test that is suited. */
  objection: Objection | null;
  reason: string;
}

/** A test's outcome, with the options that it used. */
export interface TestResult extends MethodOptions {
  method: TestMethod;
  statistic: number | null;
  criticalValue: number | null;
  pValue: number | null;
  reject: boolean | null;
  /** The degrees of freedom of its reference: two numbers for F, one for χ². */
  degrees?: number[];
  /** Why the values are null. */
  unavailable?: string;
  /** Only in the partial reports of `onProgress`: not computed yet. */
  pending?: true;
  /** Only with the option `defer`: not computed, because it would take about this long. */
  deferred?: { seconds: number };
  /** For tests that are functions of F: the exact rejection rate of a true null, with normal errors of one variance. */
  exactSize?: number;
  /** Whether `exactSize` is near alpha. */
  sizeHolds?: boolean;
  bootstrap?: BootstrapSummary;
  /** It ignores the dependence that the spec states: the clusters, their second way, or the correlation over time. */
  ignoresClusters?: true;
  guidance: Guidance;
}

/** The values that a test does not reject. */
export interface ValueSet {
  /** The ends of the whole set; they can be infinite. */
  lower: number;
  upper: number;
  /** Of an inverted test: the set's shape, its pieces in order, and the p-value of each null value on a grid. */
  shape?: "bounded" | "unbounded" | "split";
  pieces?: { lower: number; upper: number }[];
  curve?: { value: number; pValue: number }[];
}

export interface Interval extends MethodOptions, Omit<ValueSet, "lower" | "upper"> {
  of: string;
  method: IntervalMethod;
  estimate: number;
  /** The ends of the whole set; they can be infinite. */
  lower: number | null;
  upper: number | null;
  unavailable?: string;
  pending?: true;
  /** As for a test. */
  ignoresClusters?: true;
  /**
   * For one new observation, if `of` is a predict() that sets every regressor and the rows are independent and
   * unweighted. Whatever the method, it assumes normal errors with equal variances.
   */
  observation?: { lower: number; upper: number };
}

export interface LeverageSummary {
  mean: number;
  /** null where the fixed effects have too many levels for leverages. */
  max: number | null;
  /** The rows with the most leverage, largest first. Rows count from 1 in the table. */
  highest: { row: number; leverage: number }[];
}

/** Kline and Santos's equation 6 from sample moments, and the skew of the robust t that it implies. */
export interface Misspecification {
  sigma2: number;
  kappa: number;
  /** One entry for each coefficient. */
  gamma0: number[];
  gamma1: number;
  /** The approximate mean and third cumulant of the robust t. */
  tMean: number;
  tThirdCumulant: number;
  /** The parts of those two that no wild bootstrap reproduces. */
  missedMean: number;
  missedThirdCumulant: number;
}

/** Davidson and Flachaire's equation 27, with variances fitted from the residuals. */
export interface DesignMeasures {
  c: number;
  d: number;
  /** The sum of E_i F_i, for restricted and for unrestricted residuals. */
  efRestricted: number;
  efUnrestricted: number;
  /** Their equation 26: a lower-tail wild test's rejection rate less alpha, for two laws of weights. */
  predictedError: {
    /** null where the approximation is out of its range. */
    rademacher: number | null;
    mammen: number | null;
  };
}

/** Who carries the hypothesis. The units are rows, clusters (the worse of two ways) or periods. */
export interface Support {
  /** The units' column; null for rows. */
  by: string | null;
  units: number;
  /** (sum of w)² / (sum of w²), where w is a unit's share of the evidence. It is 2 where two units carry it all. */
  effectiveUnits: number;
  /** Whether fewer than four effective units carry it, or three hold over two thirds. Only the jackknife then decides. */
  restsOnFew: boolean;
  /** Up to five, the largest share first. A label is a row's number from 1, or the unit's value in `by`. */
  heaviest: { label: string; share: number }[];
  /** The part of F's information that no pattern of variances or correlations can mimic; null if plainly ample. */
  testableShare: number | null;
  /** Whether that share is enough for any robust test. */
  testable: boolean;
}

export interface Diagnostics {
  /** m/n, r/n and r/(n - m). */
  regressorRatio: number;
  restrictionRatio: number;
  lambda: number;
  leverage: LeverageSummary;
  restrictedLeverage: LeverageSummary;
  /** The share of the response's variation that the model explains under the null. */
  restrictedRSquared: number;
  support: Support;
  /** Excess kurtosis, the sum of D_t over r, and the factor v by which F - 1 is shrunk. */
  calhoun: { kurtosis: number; imbalance: number; v: number } | null;
  /** Koenker's test of equal variances, on the model's regressors. */
  koenker: { statistic: number; degrees: number; pValue: number } | null;
  /** These two need a single restriction. */
  misspecification: Misspecification | null;
  designMeasures: DesignMeasures | null;
  /** With two ways, the one with fewer clusters. */
  clusters: { count: number; smallest: number; median: number; largest: number; sizes: number[] } | null;
  /** Under `errorLags`: who carries the hypothesis among the stretches of time. */
  stretches: Support | null;
  /** Where over half of the response is one value: the other rows' share, and the rows that carry the hypothesis. */
  rareEvents: { share: number; effectiveRows: number } | null;
  /** Of a series: the residuals' first autocorrelation times the tested regressor's, or 0 unless both are positive. */
  persistence: number | null;
}

/** Why the test for unequal variances leads or, with the last three, why none can. */
export type LeadGround =
  | "few-restrictions"
  | "many-restrictions"
  | "much-faster"
  | "two-way"
  | "serial"
  | "few-carriers"
  | "large-sample"
  | "no-leverages"
  | "several-instruments"
  | "wald"
  | "second-choice"
  | "untestable"
  | "too-few-carriers"
  | "none-can-run";

/** The tests that lead the answer. They follow from the design alone, whichever tests were asked for. */
export interface Lead {
  equalVariances: TestMethod;
  /** With clusters or `errorLags`, this is the test that allows for them, and it comes first. */
  unequalVariances: TestMethod;
  /** Options that `unequalVariances` needs on this design. */
  options?: MethodOptions;
  /** A published test to set beside `unequalVariances`, where that one is not. */
  published?: TestMethod;
  clustered: boolean;
  ground: LeadGround;
  /** Why the first choice for this design cannot be computed. */
  obstacle?: string;
  /** Why no robust test can be trusted, and what would help. `unequalVariances` is then only a name. */
  unavailable?: string;
  reason: string;
}

/** The left side of a lone restriction, and the value that the hypothesis gives it. */
export interface Effect extends Partial<ValueSet> {
  of: string;
  estimate: number;
  value: number;
}

/** All that the headline says. */
export interface HypothesisVerdict {
  decision: "rejected" | "not-rejected" | "none";
  method?: TestMethod;
  pValue?: number;
  /** Why there is no decision. */
  reason?: string;
  /** While a doubt stands: what the leading test gives, if the doubt is groundless. */
  conditional?: { method: TestMethod; pValue: number };
  /** With `leading`, it has the values that the leading test does not reject. */
  effect?: Effect;
  /** A test that suits the design and rejects, where the verdict does not. */
  dissent?: TestMethod;
}

/**
 * How the hypothesis is tested. "anderson-rubin": it fixes every endogenous coefficient, and the tests are of the
 * instruments' part in y − dθ. "wald": any other hypothesis with instruments. "imputation": beside att() or event().
 */
export type HypothesisForm = "least-squares" | "imputation" | "anderson-rubin" | "wald";

export interface Report {
  n: number;
  m: number;
  r: number;
  form: HypothesisForm;
  /** The hypothesis as it was understood. */
  restrictions: string[];
  /** The same as r independent equations: the sum of weight × coefficient equals `value`. */
  restrictionMatrix: { terms: { coefficient: string; weight: number }[]; value: number }[];
  coefficients: Coefficient[];
  /** The textbook F test, whichever tests were asked for; null if it cannot be computed. */
  f: { statistic: number; degrees: [number, number]; pValue: number } | null;
  tests: TestResult[];
  intervals: Interval[];
  droppedRows: number;
  droppedColumns: string[];
  errors: ErrorStructure;
  diagnostics: Diagnostics;
  lead: Lead;
  verdict: HypothesisVerdict;
  doubts: Doubt[];
  notes: Note[];
  alpha: number;
  draws: number;
  seed: number;
}

/** What guidance may read: the design, and nothing of a test's outcome. */
export type TestedModel = Pick<Report, "n" | "m" | "r" | "form" | "restrictions" | "errors" | "diagnostics" | "alpha">;

// The engine gives these, in codes and numbers. The public functions add the words.
export type BareGuidance = Omit<Guidance, "reason">;
export type BareTest = Omit<TestResult, "guidance"> & { guidance: BareGuidance };
export type BareLead = Omit<Lead, "reason" | "unavailable">;
export type BareReport = Omit<Report, "tests" | "lead" | "verdict" | "doubts"> & {
  tests: BareTest[];
  lead: BareLead;
  doubts: BareDoubt[];
  effect: Effect | null;
};

/** A model's terms, for pickers and completion. Names are written as a hypothesis would write them. */
export interface ModelOutline {
  response: string;
  intercept: boolean;
  /**
   * In R's order, without the intercept. `columns` are the columns and new variables that the term reads.
   * `coefficients` is empty if there are more than 5,000. `written` is as a model writes it, with an event's window.
   */
  terms: { name: string; columns: string[]; coefficients: string[]; written: string }[];
  /** How many of the first terms have instruments, and those instruments. */
  endogenous: number;
  instruments: { name: string; columns: string[] }[];
  /** The fixed effects, after the bar. */
  effects: { name: string; columns: string[] }[];
  /**
   * The hypothesis's items, each with its range of the text, and the whole terms and single coefficients that it sets
   * to zero. Any other equation lists nothing, and so does an item that cannot be read.
   */
  items: { start: number; end: number; terms: string[]; coefficients: string[] }[];
}

/** Points for the diagnostic plots: at most about 2,000 rows, which include the extreme ones. */
export interface PlotData {
  /** How many rows the fit has. */
  n: number;
  points: {
    row: number;
    fitted: number;
    residual: number;
    leverage: number;
    restrictedLeverage: number;
    /** The standardised residual, and the normal quantile of its rank among all rows. */
    standardized: number;
    normalQuantile: number;
    /** For the coefficient asked for: its regressor, and the residual plus that regressor's part of the fit. */
    regressor: number;
    partialResidual: number;
  }[];
  /** That coefficient's name and estimate: the partial residuals scatter around slope × regressor. */
  partialOf: string;
  slope: number;
  /** Only without a hypothesis, whose report would have it. */
  koenker: Diagnostics["koenker"];
}
