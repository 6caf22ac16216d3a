// Numbers and methods as people read them, the same on the page, in the terminal and in exports.
import { INTERVALS, optionChoices, TESTS, type Method, type OptionName } from "../engine/catalogue.ts";
import type { IntervalMethod, MethodOptions, TestMethod } from "../engine/spec.ts";

/** Stands for a value that could not be computed. */
export const NO_VALUE = "–";

type Value = number | null | undefined;

const withMinus = (text: string): string => text.replaceAll("-", "−");

/** `digits` significant digits, with an exponent only for the very small and the very large. */
export function formatNumber(value: Value, digits = 4): string {
  if (value == null) return NO_VALUE;
  if (value === 0) return "0";
  if (!Number.isFinite(value)) return value > 0 ? "∞" : "−∞";
  const size = Math.abs(Number(value.toPrecision(digits)));
  if (size < 1e-4 || size >= 1e9) return withMinus(value.toExponential(digits - 1).replace("+", ""));
  return withMinus(size >= 10 ** digits ? value.toFixed(0) : value.toPrecision(digits));
}

export const formatCount = (count: number): string => count.toLocaleString("en-US");

/** Three decimals, or more where rounding would hide which side of `alpha` the p-value is on. */
export function formatPValue(p: Value, alpha = 0.05): string {
  if (p == null) return NO_VALUE;
  if (p < 1e-300) return "< 1e−300";
  const write = (extra: number): string =>
    p < 1e-4 ? p.toExponential(1 + extra) : p < 0.01 ? p.toPrecision(2 + extra) : p.toFixed(3 + extra);
  let extra = 0;
  while (extra < 6 && Number(write(extra)) < alpha !== p < alpha) extra++;
  return withMinus(write(extra));
}

/** A bootstrap in which no draw exceeded the statistic shows "< 1/draws". */
export function formatP(test: { pValue: number | null; bootstrap?: { draws: number } }, alpha?: number): string {
  const { pValue, bootstrap } = test;
  return pValue === 0 && bootstrap ? `< 1/${formatCount(bootstrap.draws)}` : formatPValue(pValue, alpha);
}

/** A share from 0 to 1. Without `decimals`: at most one, but a chosen level such as 0.25% is kept whole. */
export function formatPercent(share: Value, decimals?: number): string {
  if (share == null) return NO_VALUE;
  if (decimals !== undefined) return `${withMinus((100 * share).toFixed(decimals))}%`;
  const chosen = Number((100 * share).toPrecision(12));
  const isRound = /^(0\.0*\d{1,2}|99\.9+5?)$/.test(String(chosen));
  return `${withMinus(String(isRound ? chosen : Number(chosen.toFixed(1))))}%`;
}

const WEIGHT_LAWS = {
  rademacher: "Rademacher",
  mammen: "Mammen",
  "mammen-continuous": "continuous Mammen",
  das: "Das",
  normal: "normal",
  webb: "Webb",
  gamma: "gamma",
};
const REFERENCES = { f: "F", chi2: "χ²", t: "t", normal: "normal" };

function optionPhrases(options: MethodOptions, clustered: boolean): Record<OptionName, string> {
  const { weights = "rademacher", reference = "f", tail } = options;
  return {
    hc: `${clustered ? "CV" : "HC"}${options.hc}`,
    weights: `${WEIGHT_LAWS[weights]} weights`,
    transform: `transform ${options.transform}`,
    residuals: `${options.residuals} residuals`,
    imposeNull: options.imposeNull ? "null imposed" : "null not imposed",
    absolute: options.absolute ? "absolute residuals" : "",
    tail: tail === "upper" || tail === "lower" ? `${tail} tail` : `${tail}`,
    reference: `${REFERENCES[reference]} reference`,
  };
}

/** The options that were set, in words. */
export function describeOptions(
  options: MethodOptions,
  clustered: boolean,
  keep?: (name: OptionName) => boolean,
): string {
  return (Object.entries(optionPhrases(options, clustered)) as [OptionName, string][])
    .filter(([name, phrase]) => options[name] !== undefined && phrase !== "" && (keep?.(name) ?? true))
    .map(([, phrase]) => phrase)
    .join(", ");
}

/** Defaults go unsaid, except a sandwich's rule, on which programs disagree. */
function label(method: Method, options: MethodOptions, clustered: boolean): string {
  const choices = optionChoices(method, clustered);
  const isSandwich = method.work === "formula" && choices.hc !== undefined;
  const used = isSandwich ? { hc: choices.hc?.[0], ...options } : options;
  const isDefault = (name: OptionName): boolean =>
    name === "residuals" && options.imposeNull === false
      ? options.residuals === "unrestricted"
      : options[name] === choices[name]?.[0];
  const details = describeOptions(
    used,
    clustered && !!method.clusterOptions,
    (name) => (name === "hc" && isSandwich) || !isDefault(name),
  );
  return details ? `${method.label} (${details})` : method.label;
}

/** For a request or a result: "Wild bootstrap (Webb weights)". */
export function testLabel(test: TestMethod | ({ method: TestMethod } & MethodOptions), clustered = false): string {
  const request = typeof test === "string" ? { method: test } : test;
  return label(TESTS[request.method], request, clustered);
}

export function intervalLabel(
  interval: IntervalMethod | ({ method?: IntervalMethod } & MethodOptions),
  clustered = false,
): string {
  const request = typeof interval === "string" ? { method: interval } : interval;
  return label(INTERVALS[request.method ?? "classical"], request, clustered);
}

type Ends = { lower: number | null; upper: number | null };

/** "[0.12, 0.48]", or the union of its pieces. */
export function formatInterval(interval: Ends & { pieces?: Ends[] }): string {
  if (interval.lower === null || interval.upper === null) return NO_VALUE;
  const piece = ({ lower, upper }: Ends): string =>
    `${lower === -Infinity ? "(" : "["}${formatNumber(lower)}, ${formatNumber(upper)}${upper === Infinity ? ")" : "]"}`;
  return (interval.pieces?.length ? interval.pieces : [interval]).map(piece).join(" ∪ ");
}
