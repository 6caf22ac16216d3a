// What the catalogue says of a method, and the phrases and options that several methods share.
import type { MethodOptions } from "../spec.ts";
import type { Source } from "./sources.ts";

export const FAMILIES = {
  classical: "Textbook",
  few: "Corrected for many regressors",
  many: "Corrected for many restrictions",
  robust: "Robust to unequal variances",
  resampling: "Bootstrap, equal variances",
  wild: "Bootstrap, unequal variances",
} as const;
export type Family = keyof typeof FAMILIES;

/** The options that are chosen from a list. */
export type OptionName = Exclude<keyof MethodOptions, "blocks">;
/** The values that each option takes, the default first. */
export type OptionChoices = { [Name in OptionName]?: readonly NonNullable<MethodOptions[Name]>[] };

export const OPTION_LABELS: Record<OptionName, string> = {
  weights: "Weights",
  transform: "Residual transform",
  hc: "HC rule",
  residuals: "Residuals in the statistic",
  imposeNull: "Impose the null",
  absolute: "Absolute residuals",
  tail: "Tail",
  reference: "Reference distribution",
};

export interface MethodEntry {
  label: string;
  /** What it does, in plain words. */
  explanation: string;
  assumptions: string;
  /** null for the classical methods, and for one that is this project's own. */
  source: Source | null;
  /** Present if the method is this project's own: the published parts that it combines. */
  builtFrom?: readonly Source[];
  options: OptionChoices;
  /** Present if the method allows for clusters: the choices that then replace those of `options`. */
  clusterOptions?: OptionChoices;
  /** Present if it allows for clusters in two ways: the choices that then replace those again. */
  twoWayOptions?: OptionChoices;
  /** Present if it allows for errors correlated over time: the choices that then replace those of `options`. */
  serialOptions?: OptionChoices;
  /** Under `errorLags` it takes `blocks`, and then treats those stretches of time as clusters. */
  takesBlocks?: true;
  /** It needs a model with instruments. */
  needsInstruments?: true;
  /** How it is computed: at once, from bootstrap draws, or as a sum over the rows. */
  work: "formula" | "draws" | "rows";
}

/** What a test can need of a design. guidance.ts holds the check of each. */
export type Need =
  | "equal-variances"
  | "exact-size-near-level"
  | "light-tails-or-even-leverage"
  | "many-restrictions"
  | "unknown"
  | "testable-hypothesis"
  | "several-carriers"
  | "common-events"
  | "spare-rows-for-power"
  | "precise-sandwich"
  | "sound-wild-draws"
  | "few-regressors"
  | "few-restrictions-for-size"
  | "few-restrictions-for-power"
  | "weak-controls";

export interface TestEntry extends MethodEntry {
  family: Family;
  /** The test suits a design only if all of these hold. They are checked in order, so list the gravest first. */
  needs: readonly [Need, ...Need[]];
  /** The law that its statistic is referred to. "adjusted-chi2" is χ² with a corrected critical value. */
  law: "f" | "chi2" | "adjusted-chi2" | "normal" | "weighted-f" | "draws";
}

export const BALANCED = "Equal variances, with near-normal errors or near-equal leverages.";
export const EQUAL = "Independent errors with one distribution.";
export const INDEPENDENT = "Independent errors; their variances may differ.";

export const WEIGHTS = ["rademacher", "mammen", "mammen-continuous", "das", "normal", "webb", "gamma"] as const;
export const WILD_DRAWS = { weights: WEIGHTS, transform: [3, 0, 1, 2], imposeNull: [true, false] } as const;
export const WILD_TEST = {
  ...WILD_DRAWS,
  hc: [1, 0, 2, 3],
  residuals: ["restricted", "unrestricted"],
  tail: ["two-sided", "upper", "lower", "equal-tailed"],
} as const;
export const CLUSTERED_WILD = { transform: [3, 0], hc: [1, 0, 3], residuals: ["unrestricted", "restricted"] } as const;
export const SANDWICH = { hc: [3, 0, 1, 2], residuals: ["unrestricted", "restricted"] } as const;
/** Two ways and time have no rule that uses leverages: only a small-sample factor, or none. */
export const FACTOR_OR_NONE = { hc: [1, 0] } as const;

const FOR_ANY_ERRORS = {
  options: {},
  clusterOptions: {},
  twoWayOptions: {},
  serialOptions: {},
  work: "formula",
} as const;

// Each of these is both a test and an interval.
export const JACKKNIFE = {
  ...FOR_ANY_ERRORS,
  label: "Jackknife",
  source: "hansenJackknife",
  assumptions: "Independent rows, clusters or stretches of time; their variances may differ.",
  takesBlocks: true,
} as const;

export const CENTRED_SCORE = {
  ...FOR_ANY_ERRORS,
  label: "Centred score",
  source: null,
  builtFrom: ["rao", "kolesar", "yap"],
  assumptions: "Valid instruments for one endogenous regressor.",
  needsInstruments: true,
} as const;
