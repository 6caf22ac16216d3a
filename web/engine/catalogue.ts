// The one list of methods. Validation, menus, the command line's help and the manual's table all read it.
import type { IntervalMethod, MethodOptions, TestMethod } from "./spec.ts";

export const FAMILIES = {
  classical: "Textbook",
  few: "Corrected for many regressors",
  many: "Corrected for many restrictions",
  robust: "Robust to unequal variances",
  resampling: "Bootstrap, equal variances",
  wild: "Bootstrap, unequal variances",
} as const;
export type Family = keyof typeof FAMILIES;

export const SOURCES = {
  anatolyev:
    "Anatolyev, S. (2012). Inference in regression models with many regressors. Journal of Econometrics 170, 368–382.",
  leaveOut:
    "Anatolyev, S. and Sølvsten, M. (2023). Testing many restrictions under heteroskedasticity. Journal of Econometrics 236.",
  calhoun:
    "Calhoun, G. (2011). Hypothesis testing in linear regression when k/n is large. Journal of Econometrics 165.",
  paretoTails:
    "Davidson, R. and Flachaire, E. (2007). Asymptotic and bootstrap inference for inequality and poverty measures. Journal of Econometrics 141, 141–166.",
  tamed:
    "Davidson, R. and Flachaire, E. (2008). The wild bootstrap, tamed at last. Journal of Econometrics 146, 162–169.",
  evansSavin:
    "Evans, G. B. A. and Savin, N. E. (1982). Conflict among the criteria revisited: the W, LR and LM tests. Econometrica 50, 737–748.",
  flachaire: "Flachaire, E. (1999). A better way to bootstrap pairs. Economics Letters 64.",
  freedman: "Freedman, D. A. (1981). Bootstrapping regression models. Annals of Statistics 9.",
  gregory: "Gregory, K. Lecture notes on the wild bootstrap for linear regression.",
  mackinnonWhite:
    "MacKinnon, J. G. and White, H. (1985). Some heteroskedasticity-consistent covariance matrix estimators with improved finite sample properties. Journal of Econometrics 29, 305–325.",
  clusters:
    "MacKinnon, J. G., Nielsen, M. Ø. and Webb, M. D. (2023). Fast and reliable jackknife and bootstrap methods for cluster-robust inference. Journal of Applied Econometrics 38.",
  mammen:
    "Mammen, E. (1993). Bootstrap and wild bootstrap for high dimensional linear models. Annals of Statistics 21, 255–285.",
  richard: "Richard, P. (2014). Bootstrap tests in linear models with many regressors. Working paper.",
} as const;
export type Source = keyof typeof SOURCES;

export type OptionName = keyof MethodOptions;
/** The values that each option takes, the default first. */
export type OptionChoices = { [Name in OptionName]?: readonly NonNullable<MethodOptions[Name]>[] };

export interface Method {
  label: string;
  /** What it does, in plain words. */
  explanation: string;
  assumptions: string;
  /** null for the classical methods. */
  source: Source | null;
  options: OptionChoices;
  /** Present if the method allows for clusters: the choices that then replace those of `options`. */
  clusterOptions?: OptionChoices;
  /** How it is computed: at once, from bootstrap draws, or as a sum over the rows. */
  work: "formula" | "draws" | "rows";
}

export interface TestEntry extends Method {
  family: Family;
}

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

const weights = ["rademacher", "mammen", "mammen-continuous", "das", "normal", "webb", "gamma"] as const;
const wildDraws = { weights, transform: [3, 0, 1, 2], imposeNull: [true, false] } as const;
const wildTest = {
  ...wildDraws,
  hc: [1, 0, 2, 3],
  residuals: ["restricted", "unrestricted"],
  tail: ["two-sided", "upper", "lower", "equal-tailed"],
} as const;
const clusteredWild = { transform: [3, 0], hc: [1, 0, 3], residuals: ["unrestricted", "restricted"] } as const;
const absolute = [false, true] as const;
const sandwich = { hc: [3, 0, 1, 2], residuals: ["unrestricted", "restricted"] } as const;

const FEW_REGRESSORS = "Equal variances, and few regressors for the number of rows.";
const FEW_RESTRICTIONS = "Equal variances and few restrictions; the regressors may be many.";
const BALANCED = "Equal variances, with near-normal errors or near-equal leverages.";
const EQUAL = "Independent errors with one distribution.";
const INDEPENDENT = "Independent errors; their variances may differ.";

function formula(
  family: Family,
  label: string,
  source: Source | null,
  assumptions: string,
  explanation: string,
): TestEntry {
  return { family, label, source, assumptions, explanation, options: {}, work: "formula" };
}

function bootstrap(...description: Parameters<typeof formula>): TestEntry {
  return { ...formula(...description), work: "draws" };
}

export const TESTS: Record<TestMethod, TestEntry> = {
  f: formula(
    "classical",
    "F",
    null,
    BALANCED,
    "Compares the fit with and without the restrictions. Exact when the errors are normal.",
  ),
  wald: formula(
    "classical",
    "Wald",
    null,
    FEW_REGRESSORS,
    "Refers r times F to χ², as if the error variance were known.",
  ),
  lr: formula("classical", "LR", null, FEW_REGRESSORS, "Refers the likelihood ratio to χ²."),
  lm: formula("classical", "LM", null, FEW_REGRESSORS, "Refers the score statistic of the restricted fit to χ²."),
  "lr-modified": formula(
    "few",
    "Modified LR",
    "anatolyev",
    FEW_RESTRICTIONS,
    "Scales LR by the share of degrees of freedom that the model leaves.",
  ),
  "lm-modified": formula(
    "few",
    "Modified LM",
    "anatolyev",
    FEW_RESTRICTIONS,
    "Scales LM by the share of degrees of freedom that the model leaves.",
  ),
  "lm-evans-savin": formula(
    "few",
    "Evans–Savin LM",
    "evansSavin",
    FEW_RESTRICTIONS,
    "LM with an unbiased estimate of the error variance.",
  ),
  "wald-edgeworth": formula(
    "few",
    "Edgeworth Wald",
    "evansSavin",
    FEW_RESTRICTIONS,
    "Wald with a second-order critical value.",
  ),
  "lr-edgeworth": formula(
    "few",
    "Edgeworth LR",
    "evansSavin",
    FEW_RESTRICTIONS,
    "LR scaled to match χ² to second order.",
  ),
  "lm-edgeworth": formula(
    "few",
    "Edgeworth LM",
    "evansSavin",
    FEW_RESTRICTIONS,
    "The Evans–Savin LM with a second-order critical value.",
  ),
  "f-corrected": formula(
    "many",
    "Corrected F",
    "anatolyev",
    BALANCED,
    "Wald with a critical value widened for the number of restrictions.",
  ),
  "lr-corrected": formula(
    "many",
    "Corrected LR",
    "anatolyev",
    BALANCED,
    "LR with a critical value moved and widened for many regressors and restrictions.",
  ),
  "lm-corrected": formula(
    "many",
    "Corrected LM",
    "anatolyev",
    BALANCED,
    "LM with a critical value moved and narrowed for many regressors and restrictions.",
  ),
  "f-normal": formula(
    "many",
    "Normal F",
    "anatolyev",
    BALANCED,
    "Refers the centred, scaled F to its normal limit for very many restrictions.",
  ),
  "lr-normal": formula(
    "many",
    "Normal LR",
    "anatolyev",
    BALANCED,
    "Refers the centred, scaled LR to its normal limit for very many restrictions.",
  ),
  "lm-normal": formula(
    "many",
    "Normal LM",
    "anatolyev",
    BALANCED,
    "Refers the centred, scaled LM to its normal limit for very many restrictions.",
  ),
  calhoun: formula(
    "many",
    "Calhoun’s F",
    "calhoun",
    EQUAL,
    "Shrinks F toward 1 as far as heavy tails and uneven leverage have spread it.",
  ),
  "calhoun-normal": formula(
    "many",
    "Calhoun’s normal",
    "calhoun",
    EQUAL,
    "Refers F, scaled by Calhoun’s variance, to the normal distribution.",
  ),
  robust: {
    ...formula(
      "robust",
      "Robust Wald",
      "mackinnonWhite",
      "Independent errors, few restrictions and low leverage.",
      "The Wald test with a sandwich covariance matrix.",
    ),
    options: { ...sandwich, reference: ["f", "chi2"] },
    clusterOptions: { hc: [1, 0, 3] },
  },
  "robust-corrected": {
    ...formula(
      "robust",
      "Corrected robust Wald",
      "richard",
      "None under which it is known to work.",
      "The robust Wald statistic with the corrected F’s critical value. It fails, and is kept for teaching.",
    ),
    options: sandwich,
  },
  "leave-out": {
    ...formula(
      "robust",
      "Leave-out F",
      "leaveOut",
      `${INDEPENDENT} No row has leverage 1.`,
      "Finds F’s critical value from fits that leave out up to three rows. Made for many restrictions with unequal variances.",
    ),
    work: "rows",
  },
  parametric: bootstrap(
    "resampling",
    "Parametric bootstrap",
    "richard",
    "Normal errors with one variance.",
    "Simulates F with normal errors. Its p-value serves F, LR and LM alike.",
  ),
  residual: bootstrap(
    "resampling",
    "Residual bootstrap",
    "richard",
    EQUAL,
    "Simulates F by resampling the restricted residuals. Its p-value serves F, LR and LM alike.",
  ),
  "heavy-tail": bootstrap(
    "resampling",
    "Heavy-tail bootstrap",
    "paretoTails",
    EQUAL,
    "The residual bootstrap with fitted Pareto tails. Its p-value serves F, LR and LM alike.",
  ),
  wild: {
    ...bootstrap(
      "wild",
      "Wild bootstrap",
      "tamed",
      INDEPENDENT,
      "Simulates the robust Wald statistic by flipping each residual’s sign, so every row keeps its own variance.",
    ),
    options: { ...wildTest, absolute },
    clusterOptions: { ...clusteredWild, absolute: [false] },
  },
  "wild-f": {
    ...bootstrap(
      "wild",
      "Wild bootstrap of F",
      "mammen",
      INDEPENDENT,
      "The same sign flips applied to F, which keeps its power with many restrictions. Its p-value serves F, LR and LM alike.",
    ),
    options: { ...wildDraws, absolute },
    clusterOptions: { transform: [3, 0], absolute: [false] },
  },
  pairs: {
    ...bootstrap(
      "wild",
      "Pairs bootstrap",
      "freedman",
      "Independent rows and few regressors.",
      "Resamples whole rows and centres the robust Wald statistic at the estimate.",
    ),
    options: { hc: [1, 0] },
  },
  "pairs-null": {
    ...bootstrap(
      "wild",
      "Pairs bootstrap, null imposed",
      "flachaire",
      "Independent rows and few regressors.",
      "Resamples regressors together with their restricted residuals, so the null holds in the draws.",
    ),
    options: { hc: [1, 0] },
  },
};

export const INTERVALS: Record<IntervalMethod, Method> = {
  classical: {
    label: "Classical",
    source: null,
    assumptions: BALANCED,
    explanation: "The estimate plus or minus a t quantile times its standard error.",
    options: { reference: ["t", "normal"] },
    work: "formula",
  },
  robust: {
    label: "Robust",
    source: "mackinnonWhite",
    assumptions: INDEPENDENT,
    explanation: "The estimate plus or minus a t quantile times a sandwich standard error.",
    options: { hc: sandwich.hc, reference: ["t", "normal"] },
    clusterOptions: { hc: [1, 0, 3] },
    work: "formula",
  },
  "residual-basic": {
    label: "Residual bootstrap, basic",
    source: "gregory",
    assumptions: EQUAL,
    explanation: "From the quantiles of the estimate’s error when residuals are resampled.",
    options: {},
    work: "draws",
  },
  "residual-t": {
    label: "Residual bootstrap, t",
    source: "gregory",
    assumptions: EQUAL,
    explanation: "From the quantiles of the classical t when residuals are resampled.",
    options: {},
    work: "draws",
  },
  "wild-basic": {
    label: "Wild bootstrap, basic",
    source: "gregory",
    assumptions: INDEPENDENT,
    explanation: "From the quantiles of the estimate’s error in wild draws.",
    options: { weights },
    clusterOptions: {},
    work: "draws",
  },
  "wild-t": {
    label: "Wild bootstrap, t",
    source: "gregory",
    assumptions: INDEPENDENT,
    explanation: "From the quantiles of the robust t in wild draws.",
    options: { weights, hc: [0, 1, 2, 3] },
    clusterOptions: { hc: [1, 0, 3] },
    work: "draws",
  },
  "wild-inversion": {
    label: "Inverted wild test",
    source: "tamed",
    assumptions: INDEPENDENT,
    explanation: "Every value that the wild bootstrap test does not reject. It can be unbounded or in pieces.",
    options: wildTest,
    clusterOptions: clusteredWild,
    work: "draws",
  },
};

export const DEFAULT_TESTS: readonly TestMethod[] = [
  "f",
  "wald",
  "lr",
  "lm",
  "f-corrected",
  "lr-corrected",
  "lm-corrected",
  "calhoun",
  "robust",
  "residual",
  "wild",
  "wild-f",
];

export const DEFAULTS = { alpha: 0.05, draws: 9999, seed: 1 } as const;

/** The values that a method's options take, the default first. */
export function optionChoices(method: Method, clustered: boolean): OptionChoices {
  return { ...method.options, ...(clustered ? method.clusterOptions : {}) };
}
