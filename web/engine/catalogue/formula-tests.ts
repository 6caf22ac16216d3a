// The tests that need no draws.
import {
  BALANCED,
  CENTRED_SCORE,
  EQUAL,
  JACKKNIFE,
  FACTOR_OR_NONE,
  INDEPENDENT,
  SANDWICH,
  type TestEntry,
} from "./entry.ts";

const FORMULA = { options: {}, work: "formula" } as const;
const FUNCTION_OF_F = {
  ...FORMULA,
  needs: ["exact-size-near-level", "light-tails-or-even-leverage", "equal-variances"],
} as const;
const TEXTBOOK = {
  ...FUNCTION_OF_F,
  family: "classical",
  source: null,
  assumptions: "Equal variances, and few regressors for the number of rows.",
} as const;
const FOR_FEW = {
  ...FUNCTION_OF_F,
  family: "few",
  assumptions: "Equal variances and few restrictions; the regressors may be many.",
} as const;
const FOR_MANY = { ...FUNCTION_OF_F, family: "many", source: "anatolyev", assumptions: BALANCED } as const;
const CALHOUN = { ...FORMULA, family: "many", source: "calhoun", assumptions: EQUAL } as const;

export const FORMULA_TESTS = {
  f: {
    ...TEXTBOOK,
    label: "F",
    law: "f",
    assumptions: BALANCED,
    explanation: "Compares the fit with and without the restrictions. Exact when the errors are normal.",
  },
  wald: {
    ...TEXTBOOK,
    label: "Wald",
    law: "chi2",
    explanation: "Refers r times F to χ², as if the error variance were known.",
  },
  lr: { ...TEXTBOOK, label: "LR", law: "chi2", explanation: "Refers the likelihood ratio to χ²." },
  lm: { ...TEXTBOOK, label: "LM", law: "chi2", explanation: "Refers the score statistic of the restricted fit to χ²." },
  "lr-modified": {
    ...FOR_FEW,
    label: "Modified LR",
    source: "anatolyev",
    law: "chi2",
    explanation: "Scales LR by the share of degrees of freedom that the model leaves.",
  },
  "lm-modified": {
    ...FOR_FEW,
    label: "Modified LM",
    source: "anatolyev",
    law: "chi2",
    explanation: "Scales LM by the share of degrees of freedom that the model leaves.",
  },
  "lm-evans-savin": {
    ...FOR_FEW,
    label: "Evans–Savin LM",
    source: "evansSavin",
    law: "chi2",
    explanation: "LM with an unbiased estimate of the error variance.",
  },
  "wald-edgeworth": {
    ...FOR_FEW,
    label: "Edgeworth Wald",
    source: "evansSavin",
    law: "adjusted-chi2",
    explanation: "Wald with a second-order critical value.",
  },
  "lr-edgeworth": {
    ...FOR_FEW,
    label: "Edgeworth LR",
    source: "evansSavin",
    law: "chi2",
    explanation: "LR scaled to match χ² to second order.",
  },
  "lm-edgeworth": {
    ...FOR_FEW,
    label: "Edgeworth LM",
    source: "evansSavin",
    law: "adjusted-chi2",
    explanation: "The Evans–Savin LM with a second-order critical value.",
  },
  "f-corrected": {
    ...FOR_MANY,
    label: "Corrected F",
    law: "adjusted-chi2",
    explanation: "Wald with a critical value widened for the number of restrictions.",
  },
  "lr-corrected": {
    ...FOR_MANY,
    label: "Corrected LR",
    law: "adjusted-chi2",
    explanation: "LR with a critical value moved and widened for many regressors and restrictions.",
  },
  "lm-corrected": {
    ...FOR_MANY,
    label: "Corrected LM",
    law: "adjusted-chi2",
    explanation: "LM with a critical value moved and narrowed for many regressors and restrictions.",
  },
  "f-normal": {
    ...FOR_MANY,
    label: "Normal F",
    law: "normal",
    explanation: "Refers the centred, scaled F to its normal limit for very many restrictions.",
  },
  "lr-normal": {
    ...FOR_MANY,
    label: "Normal LR",
    law: "normal",
    explanation: "Refers the centred, scaled LR to its normal limit for very many restrictions.",
  },
  "lm-normal": {
    ...FOR_MANY,
    label: "Normal LM",
    law: "normal",
    explanation: "Refers the centred, scaled LM to its normal limit for very many restrictions.",
  },
  calhoun: {
    ...CALHOUN,
    label: "Calhoun’s F",
    law: "f",
    needs: ["equal-variances"],
    explanation: "Shrinks F toward 1 as far as heavy tails and uneven leverage have spread it.",
  },
  "calhoun-normal": {
    ...CALHOUN,
    label: "Calhoun’s normal",
    law: "normal",
    needs: ["equal-variances", "many-restrictions"],
    explanation: "Refers F, scaled by Calhoun’s variance, to the normal distribution.",
  },
  robust: {
    family: "robust",
    label: "Robust Wald",
    source: "mackinnonWhite",
    law: "f",
    assumptions: "Independent errors, few restrictions and low leverage.",
    needs: ["testable-hypothesis", "common-events", "precise-sandwich"],
    explanation: "The Wald test with a sandwich covariance matrix.",
    options: { ...SANDWICH, reference: ["f", "chi2", "satterthwaite"] },
    clusterOptions: { hc: [1, 0, 2, 3] },
    twoWayOptions: { ...FACTOR_OR_NONE, reference: ["f", "chi2"] },
    serialOptions: { ...FACTOR_OR_NONE, reference: ["f", "chi2"] },
    work: "formula",
  },
  "robust-corrected": {
    family: "robust",
    label: "Corrected robust Wald",
    source: "richard",
    law: "adjusted-chi2",
    assumptions: "None under which it is known to work.",
    needs: ["unknown"],
    explanation: "The robust Wald statistic with the corrected F’s critical value. It fails, and is kept for teaching.",
    options: SANDWICH,
    work: "formula",
  },
  jackknife: {
    ...JACKKNIFE,
    family: "robust",
    law: "f",
    needs: ["testable-hypothesis", "spare-rows-for-power"],
    explanation:
      "Leaves out each row, cluster or stretch of time in turn, and lowers its degrees of freedom where few of them carry the estimate. It tests one restriction.",
  },
  "centred-score": {
    ...CENTRED_SCORE,
    family: "robust",
    law: "f",
    needs: ["testable-hypothesis", "several-carriers"],
    explanation:
      "Tests one endogenous coefficient however weak or many its instruments are, even if they move people whose effects differ. The combination is this project’s own, and its evidence is simulation.",
  },
  "leave-out": {
    family: "robust",
    label: "Leave-out F",
    source: "leaveOut",
    law: "weighted-f",
    assumptions: `${INDEPENDENT} No row has leverage 1.`,
    needs: ["testable-hypothesis", "several-carriers", "weak-controls"],
    explanation:
      "Finds F’s critical value from fits that leave out up to three rows. Made for many restrictions with unequal variances.",
    options: {},
    work: "rows",
  },
} satisfies Record<string, TestEntry>;
