// The estimate that a lone restriction is about, and the values that the data accept for it, in words.
import type { Effect, ValueSet } from "../engine/report.ts";
import { holds } from "../engine/policy/verdict.ts";
import { formatNumber } from "./format.ts";

const USUAL_DIGITS = 3;
const MOST_DIGITS = 12;

export const hasSet = (effect: Effect): effect is Effect & ValueSet =>
  effect.lower !== undefined && effect.upper !== undefined;

/** Whether a set is one interval with two finite ends. */
export const isOrdinary = ({ lower, upper, pieces }: ValueSet): boolean =>
  Number.isFinite(upper - lower) && (pieces?.length ?? 1) === 1;

const magnitude = (value: number): number => Math.floor(Math.log10(Math.abs(value)));

/** To the decimal place that gives the interval's width three digits. */
function rounded(value: number, { lower, upper }: ValueSet): string {
  const digits = USUAL_DIGITS + magnitude(value) - magnitude(upper - lower);
  return formatNumber(value, Number.isFinite(digits) ? Math.min(Math.max(digits, 1), MOST_DIGITS) : USUAL_DIGITS);
}

/** "cdl is 0.088 (−0.042 to 0.218)". An estimate that the test rules out is not offered. */
export function effectInWords(effect: Effect): string {
  const { of, estimate } = effect;
  if (!hasSet(effect) || !isOrdinary(effect)) return `${of} is estimated at ${formatNumber(estimate, USUAL_DIGITS)}`;
  const [lower, upper] = [rounded(effect.lower, effect), rounded(effect.upper, effect)];
  if (!holds(effect, estimate)) return `${of} lies between ${lower} and ${upper}`;
  return `${of} is ${rounded(estimate, effect)} (${lower} to ${upper})`;
}

function pieceInWords({ lower, upper }: Pick<ValueSet, "lower" | "upper">): string {
  const [from, to] = [lower, upper].map((end) => formatNumber(end, USUAL_DIGITS));
  if (lower === -Infinity) return upper === Infinity ? "every value" : `every value below ${to}`;
  return upper === Infinity ? `every value above ${from}` : `the values from ${from} to ${to}`;
}

/** What a reader must know of a set that is no ordinary interval around the estimate; otherwise empty. */
export function setInWords(effect: Effect): string {
  if (!hasSet(effect)) return "";
  const { lower, upper, pieces = [{ lower, upper }], estimate } = effect;
  const accepted = pieces.map(pieceInWords).join(", and ");
  const shape = Number.isFinite(upper - lower)
    ? `The values that the data accept are in pieces: ${accepted}.`
    : `The data cannot rule out any large effect: they accept ${accepted}.`;
  const outside = `The test rules out the estimate itself, ${formatNumber(estimate, USUAL_DIGITS)}.`;
  return [!isOrdinary(effect) && shape, !holds(effect, estimate) && outside].filter(Boolean).join(" ");
}
