// What a caller asks for. The catalogue says which options each method takes.

export type TestMethod =
  | "f"
  | "wald"
  | "lr"
  | "lm"
  | "lr-modified"
  | "lm-modified"
  | "lm-evans-savin"
  | "wald-edgeworth"
  | "lr-edgeworth"
  | "lm-edgeworth"
  | "f-corrected"
  | "lr-corrected"
  | "lm-corrected"
  | "f-normal"
  | "lr-normal"
  | "lm-normal"
  | "calhoun"
  | "calhoun-normal"
  | "robust"
  | "robust-corrected"
  | "jackknife"
  | "centred-score"
  | "leave-out"
  | "parametric"
  | "residual"
  | "heavy-tail"
  | "wild"
  | "wild-f"
  | "wild-centred"
  | "pairs"
  | "pairs-null";

export type IntervalMethod =
  | "classical"
  | "robust"
  | "residual-basic"
  | "residual-t"
  | "wild-basic"
  | "wild-t"
  | "wild-inversion"
  | "jackknife"
  | "centred-score";

export type WeightLaw = "rademacher" | "mammen" | "mammen-continuous" | "das" | "normal" | "webb" | "gamma";

export interface MethodOptions {
  /** The law of the wild bootstrap's multipliers. */
  weights?: WeightLaw;
  /** The HC rule that scales the residuals before they are drawn from. */
  transform?: 0 | 1 | 2 | 3;
  /** The HC rule inside the statistic. */
  hc?: 0 | 1 | 2 | 3;
  /** The residuals inside the statistic. */
  residuals?: "restricted" | "unrestricted";
  imposeNull?: boolean;
  absolute?: boolean;
  tail?: "two-sided" | "upper" | "lower" | "equal-tailed";
  /** "f" or "chi2" for a test; "t" or "normal" for an interval; "satterthwaite", which needs `hc: 2`, for both. */
  reference?: "f" | "chi2" | "t" | "normal" | "satterthwaite";
  /** Under `errorLags`, the number of stretches of time that are left out or flipped. */
  blocks?: number;
}

export type TestRequest = TestMethod | ({ method: TestMethod } & MethodOptions);

export interface IntervalRequest extends MethodOptions {
  /** A coefficient, or a linear combination such as "value - capital". */
  of: string;
  /** By default "robust" with clusters or `errorLags`, and "classical" otherwise. In `regress`, as the table's errors. */
  method?: IntervalMethod;
}

export const ESTIMATORS = ["2sls", "liml", "centred"] as const;
export type Estimator = (typeof ESTIMATORS)[number];

/** The regression: its variables, its rows, and how its errors depend on each other. */
export interface ModelSpec {
  model: string;
  /** New columns, each a name and an expression. They are computed in order, on all rows. */
  variables?: Record<string, string>;
  /** A condition that the rows to be used meet. */
  subset?: string;
  /** The columns that say whose row it is and of when, for lags and for `errorLags`. */
  panel?: { unit?: string; time?: string };
  /** One column or two. */
  clusterBy?: string | readonly string[];
  /** Allow for errors correlated up to this many periods apart. It cannot be combined with `clusterBy`. */
  errorLags?: number;
  weightBy?: string;
  /** How a model with instruments is estimated. By default "2sls". */
  estimator?: Estimator;
  /** The codes of doubts that the user has weighed. */
  dismiss?: readonly string[];
}

export interface Spec extends ModelSpec {
  hypothesis: string;
  tests?: readonly TestRequest[];
  /** Also run the tests that `lead` names, where `tests` lacks them, and find the verdict's interval. They are listed last. */
  leading?: boolean;
  intervals?: readonly IntervalRequest[];
  alpha?: number;
  draws?: number;
  seed?: number;
}

export interface StandardErrors extends MethodOptions {
  method: "classical" | "robust" | "jackknife";
}

export interface RegressionSpec extends ModelSpec, Pick<Spec, "intervals" | "draws" | "seed"> {
  /** By default "robust" with clusters or `errorLags`, and "classical" otherwise. */
  standardErrors?: Partial<StandardErrors>;
  /** The intervals cover with probability 1 - alpha. */
  alpha?: number;
  /** Also check each row by the jackknife, and look for doubts. */
  check?: boolean;
}

export interface Progress<Partial> {
  /** The share of the work that is done, from 0 to 1. */
  fraction: number;
  /** What is being computed: "fit", a method's name, or "samples". */
  stage: string;
  /** The result so far. Present whenever it has changed. */
  partial?: Partial;
}

export interface RunOptions<Partial> {
  /** Aborting rejects with the signal's reason, by default an error named "AbortError". */
  signal?: AbortSignal;
  onProgress?: (progress: Progress<Partial>) => void;
  /** How many workers share the work. Results do not depend on it. */
  workers?: number;
}
