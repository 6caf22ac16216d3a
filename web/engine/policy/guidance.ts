// Which tests suit a design, in codes. Nothing here reads a p-value of the hypothesis, or names a method.
import { allowsFor, TESTS, type Need } from "../catalogue.ts";
import { hasClusters, isSerial } from "../error-structure.ts";
import type { BareGuidance, TestedModel, Objection, TestResult } from "../report.ts";
import type { MethodOptions } from "../spec.ts";

export type Judged = MethodOptions & Pick<TestResult, "method" | "unavailable" | "sizeHolds">;
type Check = (test: Judged, design: TestedModel) => Objection | false;

/** Above this share of the units, regressors or restrictions count as many. */
export const MANY = 0.1;
/** Five clusters give 32 patterns of signs, of which two tie: too few to reject at 5%. */
const FEWEST_FOR_SIGNS = 6;
/**
 * The effective units that a sandwich needs, by its HC rule. They are about its degrees of freedom: on 12, a 5% test
 * rejects 7.4%. Rules 0 and 1 also understate the variance, and rule 3 overstates it.
 */
const FEWEST_FOR_SANDWICH = [20, 20, 12, 6] as const;
const KOENKER_LEVEL = 0.05;
const NOTABLE_SHRINKAGE = 0.9;
const HIGH_LEVERAGE = 0.2;
/** Past this m/n, HC3's excess costs much power. */
const CROWDED_FOR_HC3 = 0.25;
const CROWDED_FOR_LEAVING_OUT = 0.75;
/** Controls that explain more of the response than this add more noise to the leave-out variances than the errors do. */
const STRONG_CONTROLS = 0.8;
const FEWEST_FOR_NORMAL_LIMIT = 30;
const FEWEST_EVENTS = 20;
/** Past this product of autocorrelations, Newey and West's covariance is much too small in series of usual lengths. */
const PERSISTENT = 0.25;

export const variancesLookUnequal = ({
  diagnostics: { koenker },
}: {
  diagnostics: Pick<TestedModel["diagnostics"], "koenker">;
}): boolean => koenker !== null && koenker.pValue < KOENKER_LEVEL;

export const hasFewRestrictions = ({ r, diagnostics: { support } }: TestedModel): boolean =>
  r <= 2 || r <= support.units / 100;

/** Rounded as it is shown, so that six equal clusters count as six. */
export const carriers = ({ diagnostics: { support } }: TestedModel): number =>
  Math.round(10 * support.effectiveUnits) / 10;

export const restsOnFew = ({ diagnostics: { support } }: TestedModel): boolean => support.restsOnFew;

export const signsAreCoarse = (design: TestedModel): boolean =>
  (hasClusters(design.errors.kind) || isSerial(design.errors.kind)) && carriers(inStretches(design)) < FEWEST_FOR_SIGNS;

/** Under `errorLags`, the design with the stretches of time as its units. */
export const inStretches = (design: TestedModel): TestedModel => ({
  ...design,
  diagnostics: { ...design.diagnostics, support: design.diagnostics.stretches ?? design.diagnostics.support },
});

/** One endogenous coefficient is tested, and it has several instruments. */
export const hasSpareInstruments = ({ form, r, restrictions }: TestedModel): boolean =>
  form === "anderson-rubin" && restrictions.length === 1 && r > 1;

/** So few events are expected among the rows that carry a restriction, that some group may have none. */
export function eventsAreRare(design: TestedModel): boolean {
  const { rareEvents } = design.diagnostics;
  return (
    !!rareEvents &&
    !hasSpareInstruments(design) &&
    (rareEvents.share * rareEvents.effectiveRows) / design.r < FEWEST_EVENTS
  );
}

const checkSandwich: Check = ({ hc = 0, reference }, design) => {
  const { r, errors, diagnostics } = design;
  const isRows = errors.kind === "independent";
  const adapts = reference === "satterthwaite"; // its degrees of freedom fall with the effective units
  if (restsOnFew(design) || (!adapts && carriers(design) < FEWEST_FOR_SANDWICH[hc])) return "few-carriers";
  if (errors.lags > MANY * diagnostics.support.units) return "long-lags";
  if (isSerial(errors.kind) && (diagnostics.persistence ?? 0) > PERSISTENT) return "persistence";
  if (r > 1 && !adapts && r > MANY * carriers(design)) return "noisy-sandwich";
  if (isRows && r > 1 && diagnostics.restrictionRatio > MANY / 2) return "noisy-sandwich";
  if (isRows && hc < 2 && (diagnostics.leverage.max ?? 0) > HIGH_LEVERAGE) return "high-leverage";
  return isRows && hc === 3 && diagnostics.regressorRatio > CROWDED_FOR_HC3 && "overstated-variance";
};

const CHECKS: Record<Need, Check> = {
  "equal-variances": (_, design) => variancesLookUnequal(design) && "unequal-variances",
  "exact-size-near-level": ({ sizeHolds }) => sizeHolds === false && "wrong-size",
  "light-tails-or-even-leverage": (_, { diagnostics: { calhoun } }) =>
    calhoun !== null && calhoun.v < NOTABLE_SHRINKAGE && "heavy-tails",
  "many-restrictions": (_, { r }) => r < FEWEST_FOR_NORMAL_LIMIT && "too-few-restrictions",
  unknown: () => "known-to-fail",
  "testable-hypothesis": ({ method, blocks }, design) =>
    !(blocks !== undefined || method === "jackknife" ? inStretches(design) : design).diagnostics.support.testable &&
    "untestable",
  "common-events": (_, design) => eventsAreRare(design) && "rare-events",
  "spare-rows-for-power": (_, { errors, diagnostics }) =>
    errors.kind === "independent" && diagnostics.regressorRatio > CROWDED_FOR_HC3 && "overstated-variance",
  "several-carriers": (_, design) => restsOnFew(design) && "few-carriers",
  "precise-sandwich": checkSandwich,
  "sound-wild-draws": ({ imposeNull, weights }, design) => {
    if (imposeNull === false && design.diagnostics.regressorRatio > MANY) return "null-not-imposed";
    return weights === "rademacher" && signsAreCoarse(design) && "coarse-signs";
  },
  "few-regressors": (_, { diagnostics }) => diagnostics.regressorRatio > MANY && "collinear-resamples",
  "few-restrictions-for-size": (_, design) =>
    (!hasFewRestrictions(design) || design.diagnostics.regressorRatio > MANY) && "biased-draws",
  "few-restrictions-for-power": (_, design) => design.r > 2 && design.r > MANY * carriers(design) && "diluted-power",
  "weak-controls": (_, { diagnostics }) => {
    if (diagnostics.restrictedRSquared > STRONG_CONTROLS) return "strong-controls";
    return diagnostics.regressorRatio > CROWDED_FOR_LEAVING_OUT && "few-spare-rows";
  },
};

function objectionTo(test: Judged, design: TestedModel): Objection | null {
  const entry = TESTS[test.method];
  if (test.unavailable !== undefined) return "unavailable";
  if (!allowsFor(entry, design.errors.kind, test)) return "ignores-dependence";
  if (hasSpareInstruments(design) && !entry.needsInstruments) return "unequal-effects";
  return entry.needs.map((need) => CHECKS[need](test, design)).find((found) => found !== false) ?? null;
}

export function guidanceFor(test: Judged, design: TestedModel): BareGuidance {
  const objection = objectionTo(test, design);
  return { suited: objection === null, objection };
}

const COSTS_ONLY_POWER: readonly Objection[] = [
  "overstated-variance",
  "diluted-power",
  "strong-controls",
  "few-spare-rows",
];

/** Such a test keeps its size, so its rejections still count. */
export const lacksOnlyPower = ({ objection }: BareGuidance): boolean =>
  objection !== null && COSTS_ONLY_POWER.includes(objection);

/** Whether a rejection by the test is in doubt. */
export const mayOverReject = (guidance: BareGuidance): boolean => !guidance.suited && !lacksOnlyPower(guidance);
