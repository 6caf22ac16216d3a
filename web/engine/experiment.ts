// Monte Carlo experiments: the lab's, on made-up designs, and the design check's, on the user's own.
import type { ErrorStructure } from "./error-structure.ts";
import type { BareGuidance, Guidance } from "./report.ts";
import type { IntervalMethod, MethodOptions, TestMethod, TestRequest } from "./spec.ts";

export interface Experiment {
  /** A constant and m - 1 regressors; the last r are tested. */
  n: number;
  m: number;
  r: number;
  /**
   * "normal" by default. "gregory": uniform on (-2.5, 2.5) with correlations 0.7^|i - j|, no constant, and the third
   * column tested first. "davidson-flachaire": their ten rows repeated, with m as their k (1 to 6) and x1 tested first.
   */
  regressors?: "normal" | "lognormal" | `t${number}` | "gregory" | "davidson-flachaire";
  /** Draw the regressors once instead of in each sample. */
  fixedRegressors?: boolean;
  /** "normal" by default; centred if they have a mean. "chi2" has two degrees of freedom and unit variance. */
  errors?: "normal" | "lognormal" | "exponential" | "chi2" | `t${number}`;
  /**
   * The errors' standard deviation. "mackinnon", the default: (sum of the row)^gamma, scaled to a mean variance of 1.
   * "calhoun": 1 + the CDF of a regressor. "gregory": 1/4 + (x2 + 2.5)^2. "davidson-flachaire": |x1|.
   */
  variance?: "mackinnon" | "calhoun" | "gregory" | "davidson-flachaire";
  gamma?: number;
  /** Each tested coefficient is delta / r^0.75. */
  delta?: number;
  /** A wrong conditional mean: this times the last regressor's square, less its best linear predictor. */
  curvature?: number;
  tests?: readonly TestRequest[];
  /** Intervals for the last coefficient, whose coverage is measured. They always use the full bootstrap. */
  intervals?: readonly (IntervalMethod | ({ method: IntervalMethod } & MethodOptions))[];
  /** "full", the default, makes `draws` draws in each sample; "warp" makes one and pools them. */
  bootstrap?: "full" | "warp";
  samples?: number;
  draws?: number;
  alpha?: number;
  seed?: number;
}

export interface RejectionRate extends MethodOptions {
  method: TestMethod;
  /** null if the test could be computed in no sample. */
  rejectionRate: number | null;
  standardError: number | null;
  /** The samples in which the test was computed. */
  samples: number;
  unavailable?: string;
  /** The exact rate, where theory gives it: a function of F, a true null and normal errors of one variance. */
  exactSize?: number;
  /** The rejection rate at each of the result's `levels`, for p-value discrepancy plots. */
  rates: number[];
}

export interface Coverage extends MethodOptions {
  method: IntervalMethod;
  coverage: number | null;
  standardError: number | null;
  samples: number;
}

export interface ExperimentResult {
  /** The samples done so far. */
  samples: number;
  alpha: number;
  levels: number[];
  tests: RejectionRate[];
  intervals: Coverage[];
}

/** "clustered" runs only with `clusterBy`, and "serial" only with `errorLags`. All but "power" are under the null. */
export type Scenario =
  | "normal"
  | "resampled"
  | "heavy-tails"
  | "fitted-variances"
  | "leverage-variances"
  | "severe"
  | "clustered"
  | "serial"
  | "power";

/** What the simulations show of a test: its largest size, whether that is near alpha or below, and its power. */
export interface Performance {
  worstSize: number | null;
  power: number | null;
  holdsLevel: boolean;
  /** The same over the scenarios with independent errors of one variance. */
  holdsLevelIfEqual: boolean;
  hasPower: boolean;
}

/** From best to worst. "unsuited": the simulations found no fault, but the guidance has one. */
export type Grade = "reliable" | "little-power" | "only-if-equal" | "unsuited" | "over-rejects" | "not-simulated";

export interface Verdict extends Performance {
  method: TestMethod;
  /** As `analyze` gives it for this test. */
  guidance: Guidance;
  /** The one verdict, from the simulations and the guidance together. */
  grade: Grade;
  reason: string;
}

export interface DesignCheck {
  /** The samples done so far in each scenario. */
  samples: number;
  alpha: number;
  errors: ErrorStructure;
  /** Each lists the tests in the order of the spec, and so do the verdicts. */
  scenarios: { name: Scenario; label: string; tests: RejectionRate[] }[];
  verdicts: Verdict[];
  /** Each test's verdict and its reason, the best first. */
  summary: string;
}

/** The design check in codes and numbers, as the engine gives it. The public function adds the words. */
export interface BareDesignCheck extends Pick<DesignCheck, "samples" | "alpha" | "errors"> {
  scenarios: { name: Scenario; tests: RejectionRate[] }[];
  verdicts: (Omit<Verdict, "guidance" | "reason"> & { guidance: BareGuidance })[];
}

/** A simulated rate beside a published one. An exact value has infinitely many samples. */
export interface RatePair {
  value: number | null;
  standardError: number;
  samples: number;
  published: number;
  publishedSamples: number;
  /** Half of the last printed digit. */
  rounding: number;
}

export interface Agreement {
  /** How far apart the two may lie: three standard errors of their difference, plus the rounding. */
  allowance: number;
  agrees: boolean;
}

/** Closed-form results of the papers, for `theory`. */
export type TheoryQuery =
  /** The exact size of a test that is a function of F, with normal errors. */
  | { of: "exact-size"; method: TestMethod; n: number; m: number; r: number; alpha?: number }
  /** Its limit as n grows with mu = m/n and rho = r/n fixed: Richard's equations 7 to 9 and their kin. */
  | { of: "limiting-size"; method: TestMethod; mu: number; rho: number; alpha?: number }
  /** Richard's equation 16, where `drift` is his Delta over the error variance. */
  | { of: "local-power"; lambda: number; drift: number; alpha?: number }
  /** Calhoun's figure 2: the F test's size where kurtosis times imbalance is `excess`. */
  | { of: "kurtosis-size"; n: number; m: number; r: number; excess: number; alpha?: number };
