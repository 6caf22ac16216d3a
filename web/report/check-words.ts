// A regression with its sentences: each cautioned row's reason, and the doubts.
import { holds } from "../engine/policy/verdict.ts";
import type { BareCaution, BareCoefficient, BareRegression, Regression } from "../engine/regression-result.ts";
import type { Interval } from "../engine/report.ts";
import { doubtsInWords } from "./doubt-words.ts";
import { formatInterval, formatNumber, formatPValue } from "./format.ts";

const checkerOf = (isEndogenous: boolean): string =>
  isEndogenous ? "The test that allows for weak instruments" : "The jackknife";

const holdsZero = ({ lower, upper, pieces }: Interval): boolean =>
  lower === null || upper === null || holds({ lower, upper, pieces }, 0);

/** For a combination of coefficients, where its interval excludes zero and that of its check does not. */
export function cautionOnInterval(interval: Interval, check: Interval, isEndogenous: boolean): string | undefined {
  if (holdsZero(interval) || !holdsZero(check)) return undefined;
  return check.unavailable ?? `${checkerOf(isEndogenous)} does not rule out zero: it gives ${formatInterval(check)}.`;
}

function cautionInWords(
  caution: BareCaution,
  { check, name }: BareCoefficient,
  { instruments }: BareRegression,
): string {
  if (caution.code === "no-check") return caution.reason;
  if (caution.code === "leans-on-endogenous")
    return `This estimate moves with that of ${instruments!.firstStage[0]!.name}, which the instruments do not pin down.`;
  const { estimate, pValue } = check!;
  const isEndogenous = instruments?.firstStage.length === 1 && instruments.firstStage[0]!.name === name;
  const checker = checkerOf(isEndogenous);
  const centred = estimate === undefined ? "" : ` The centred estimate is ${formatNumber(estimate)}.`;
  return {
    "not-confirmed": `${checker} does not rule out zero: it gives ${formatInterval(check!)}, with a p-value of ${formatPValue(pValue)}.`,
    "outside-check": `${checker} rules out this estimate: it gives ${formatInterval(check!)}.${centred}`,
    "rare-events":
      "The outcome is too rare among the rows that carry this estimate. A group with no events looks free of noise.",
  }[caution.code];
}

export function regressionInWords(regression: BareRegression): Regression {
  return {
    ...regression,
    coefficients: regression.coefficients.map(({ caution, ...row }) =>
      caution ? { ...row, caution: cautionInWords(caution, row, regression) } : row,
    ),
    ...doubtsInWords(regression),
  };
}
