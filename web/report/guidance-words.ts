// Why a test suits a design or does not. engine/policy/guidance.ts decides; this only words it.
import { TESTS } from "../engine/catalogue.ts";
import { lacksOnlyPower, restsOnFew } from "../engine/policy/guidance.ts";
import type { BareTest, TestedModel, Objection } from "../engine/report.ts";
import { ALLOWANCES, carriersInWords, ignoredDependence, unitNoun } from "./error-words.ts";
import { formatPercent, formatPValue, formatRatio } from "./format.ts";
import { counted } from "./grammar.ts";

type Reason = (test: BareTest, design: TestedModel) => string;

const withRegressors = ({ diagnostics }: TestedModel): string =>
  `With m/n = ${formatRatio(diagnostics.regressorRatio)}`;
const withRestrictions = (design: TestedModel): string =>
  `With ${counted(design.r, "restriction")} resting on ${carriersInWords(design)}`;

const wrongSize: Reason = ({ exactSize = 0 }, design) => {
  const rate =
    exactSize > 0.995
      ? "over 99%"
      : exactSize < 0.0005
        ? "under 0.1%"
        : formatPercent(exactSize, exactSize < 0.2 ? 1 : 0);
  const shape = `${withRegressors(design)} and r/n = ${formatRatio(design.diagnostics.restrictionRatio)}`;
  return `${shape}, this ${formatPercent(design.alpha)} test rejects a true null ${rate} of the time, even with normal errors.`;
};

const fewCarriers: Reason = (_, design) =>
  restsOnFew(design)
    ? `The hypothesis rests on ${carriersInWords(design)}, too few to tell an effect from their own noise.`
    : `The hypothesis rests on ${carriersInWords(design)}, too few for its approximation: it tends to reject too often.`;

const OBJECTIONS: Record<Objection, Reason> = {
  unavailable: ({ unavailable = "" }) => unavailable,
  "ignores-dependence": (_, { errors }) => `It ignores ${ignoredDependence(errors)}.`,
  "wrong-size": wrongSize,
  "heavy-tails": (_, { diagnostics: { calhoun } }) =>
    `Heavy tails and uneven leverage spread F wider than it assumes (Calhoun’s v = ${formatRatio(calhoun!.v)}).`,
  "unequal-variances": (_, { diagnostics: { koenker } }) =>
    `It assumes equal variances, which Koenker’s test rejects (p-value ${formatPValue(koenker!.pValue)}).`,
  "too-few-restrictions": (_, { r }) => `Its normal limit needs far more restrictions than ${r}.`,
  "known-to-fail": () => "It is known to fail, and is kept for teaching.",
  untestable: (_, { errors }) =>
    `On this design no test that allows for ${ALLOWANCES[errors.kind]} can tell an effect from noise.`,
  "few-carriers": fewCarriers,
  "rare-events": (_, { diagnostics: { rareEvents } }) =>
    `Only ${formatPercent(rareEvents!.share, 1)} of the rows differ from the usual outcome. A group with no events looks free of noise, so it can reject far too often.`,
  persistence: () =>
    "The regressor and the residuals are both persistent, so its covariance is too small: it rejects too often.",
  "unequal-effects": () =>
    "With several instruments, it also rejects when they move different people, whose effects differ.",
  "coarse-signs": (_, design) =>
    `The hypothesis rests on ${design.diagnostics.stretches ? "few stretches of time" : carriersInWords(design)}, which give too few patterns of signs. Use Webb weights.`,
  "noisy-sandwich": (_, design) =>
    `${withRestrictions(design)}, its covariance matrix is too noisy: the size can be far off.`,
  "high-leverage": ({ hc }, { diagnostics: { leverage } }) =>
    `HC${hc} understates the variance when leverage reaches ${formatRatio(leverage.max!)}.`,
  "long-lags": (_, design) =>
    `With ${counted(design.errors.lags, "lag")} in only ${counted(design.diagnostics.support.units, unitNoun(design))}, it understates the variance and tends to reject too often.`,
  "null-not-imposed": (_, design) =>
    `${withRegressors(design)}, draws that do not impose the null give an unreliable size.`,
  "collinear-resamples": (_, design) =>
    `${withRegressors(design)}, resampled regressors are nearly collinear, which distorts the draws.`,
  "biased-draws": () =>
    "With many restrictions or regressors, its draws miss F’s mean when the variances differ: it can reject far too often.",
  "overstated-variance": ({ method }, design) =>
    `${withRegressors(design)}, ${method === "jackknife" ? "it" : "HC3"} overstates the variance, which costs power.`,
  "diluted-power": (_, design) =>
    `${withRestrictions(design)}, it keeps its size but loses power: a large p-value says little.`,
  "strong-controls": (_, { diagnostics: { restrictedRSquared } }) =>
    `The controls explain ${formatPercent(restrictedRSquared)} of the response, which costs it much of its power: a large p-value says little.`,
  "few-spare-rows": (_, design) =>
    `${withRegressors(design)}, so few rows are spare that it loses power: a large p-value says little.`,
};

const support: Reason = ({ method, exactSize }, { alpha, errors, form }) => {
  const { needs, builtFrom } = TESTS[method];
  if (form === "wald") return "Valid in large samples, if the instruments are strong.";
  if (method === "f") return "Exact for normal errors of equal variance.";
  if (exactSize !== undefined)
    return `Its size is ${formatPercent(exactSize, alpha < 0.01 ? 3 : 1)} here, with normal errors of equal variance.`;
  if (needs.includes("equal-variances"))
    return "Valid with many regressors and restrictions, if the variances are equal.";
  const evidence = builtFrom ? " Its evidence is simulation." : "";
  return `Allows for ${ALLOWANCES[errors.kind]}, and this design meets its conditions.${evidence}`;
};

/** Whether the objection to a test bears on what it found. A lack of power does not, once it rejects. */
export const isInDoubt = ({ guidance, reject }: BareTest): boolean =>
  !guidance.suited && !(reject && lacksOnlyPower(guidance));

export const guidanceReason: Reason = (test, design) =>
  (test.guidance.objection === null ? support : OBJECTIONS[test.guidance.objection])(test, design);
