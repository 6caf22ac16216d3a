// The tests whose p-value comes from draws.
import {
  CLUSTERED_WILD,
  EQUAL,
  FACTOR_OR_NONE,
  INDEPENDENT,
  WEIGHTS,
  WILD_DRAWS,
  WILD_TEST,
  type TestEntry,
} from "./entry.ts";

const RESAMPLING = { family: "resampling", law: "draws", options: {}, work: "draws" } as const;
const WILD = { family: "wild", law: "draws", assumptions: INDEPENDENT, work: "draws" } as const;
const PAIRS = {
  ...WILD,
  assumptions: "Independent rows and few regressors.",
  needs: ["testable-hypothesis", "several-carriers", "few-regressors"],
  options: { hc: [1, 0] },
} as const;

export const BOOTSTRAP_TESTS = {
  parametric: {
    ...RESAMPLING,
    label: "Parametric bootstrap",
    source: "richard",
    assumptions: "Normal errors with one variance.",
    needs: ["light-tails-or-even-leverage", "equal-variances"],
    explanation: "Simulates F with normal errors. Its p-value serves F, LR and LM alike.",
  },
  residual: {
    ...RESAMPLING,
    label: "Residual bootstrap",
    source: "richard",
    assumptions: EQUAL,
    needs: ["equal-variances"],
    explanation: "Simulates F by resampling the restricted residuals. Its p-value serves F, LR and LM alike.",
  },
  "heavy-tail": {
    ...RESAMPLING,
    label: "Heavy-tail bootstrap",
    source: "paretoTails",
    assumptions: EQUAL,
    needs: ["equal-variances"],
    explanation: "The residual bootstrap with fitted Pareto tails. Its p-value serves F, LR and LM alike.",
  },
  wild: {
    ...WILD,
    label: "Wild bootstrap",
    source: "tamed",
    needs: [
      "testable-hypothesis",
      "several-carriers",
      "common-events",
      "sound-wild-draws",
      "few-restrictions-for-power",
    ],
    explanation:
      "Simulates the robust Wald statistic by flipping each residual’s sign, so every row keeps its own variance.",
    options: { ...WILD_TEST, absolute: [false, true] },
    clusterOptions: { ...CLUSTERED_WILD, absolute: [false] },
    twoWayOptions: FACTOR_OR_NONE,
    takesBlocks: true,
  },
  "wild-f": {
    ...WILD,
    label: "Wild bootstrap of F",
    source: "mammen",
    assumptions: `${INDEPENDENT} Few restrictions and few regressors.`,
    needs: ["testable-hypothesis", "several-carriers", "sound-wild-draws", "few-restrictions-for-size"],
    explanation:
      "The same sign flips applied to F. With many restrictions and unequal variances the draws miss F’s mean, and it can reject far too often. Its p-value serves F, LR and LM alike.",
    options: { ...WILD_DRAWS, absolute: [false, true] },
    clusterOptions: { transform: [3, 0], absolute: [false] },
  },
  "wild-centred": {
    ...WILD,
    label: "Centred wild bootstrap",
    source: null,
    builtFrom: ["rao", "manyCovariates", "tamed"],
    needs: ["testable-hypothesis", "several-carriers", "sound-wild-draws"],
    explanation:
      "Takes out of F the part that unequal variances can shift, and simulates the rest by flipping signs. Made for many restrictions. The combination is this project’s own, and its evidence is simulation.",
    options: { weights: WEIGHTS },
    clusterOptions: {},
    takesBlocks: true,
  },
  pairs: {
    ...PAIRS,
    label: "Pairs bootstrap",
    source: "freedman",
    explanation: "Resamples whole rows and centres the robust Wald statistic at the estimate.",
  },
  "pairs-null": {
    ...PAIRS,
    label: "Pairs bootstrap, null imposed",
    source: "flachaire",
    explanation: "Resamples regressors together with their restricted residuals, so the null holds in the draws.",
  },
} satisfies Record<string, TestEntry>;
