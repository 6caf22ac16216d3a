// Numbers and methods as people read them, the same on the page, in the terminal and in exports.
import {
  defaultMethod,
  defaultOptions,
  INTERVALS,
  TESTS,
  type MethodEntry,
  type OptionName,
} from "../engine/catalogue.ts";
import { isSerial, kindSeenBy, type ErrorKind } from "../engine/error-structure.ts";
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

/** A ratio such as m/n, to two decimals, or to one digit if it is smaller than that. */
export const formatRatio = (value: number): string => (value < 0.01 ? value.toPrecision(1) : value.toFixed(2));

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
const REFERENCES = { f: "F", chi2: "χ²", t: "t", normal: "normal", satterthwaite: "Satterthwaite’s" };

/** The errors that a method's sandwich is built for: those stated, as far as it allows for them. */
export function sandwichKind(method: MethodEntry, kind: ErrorKind): ErrorKind {
  if (isSerial(kind)) return method.serialOptions ? kind : "independent";
  if (!method.clusterOptions) return "independent";
  return kind === "two-way" && !method.twoWayOptions ? "clustered" : kind;
}

/** "HC3", "CV1", "Newey–West". */
export function sandwichName(hc: MethodOptions["hc"], kind: ErrorKind): string {
  const factor = hc === 0 ? " without the small-sample factor" : "";
  return {
    independent: `HC${hc}`,
    clustered: `CV${hc}`,
    "two-way": `two-way CV${hc}`,
    "newey-west": `Newey–West${factor}`,
    "driscoll-kraay": `Driscoll–Kraay${factor}`,
  }[kind];
}

function optionPhrases(options: MethodOptions, kind: ErrorKind): Record<OptionName, string> {
  const { weights = "rademacher", reference = "f", tail } = options;
  return {
    hc: sandwichName(options.hc, kind),
    weights: `${WEIGHT_LAWS[weights]} weights`,
    transform: `transform ${options.transform}`,
    residuals: `${options.residuals} residuals`,
    imposeNull: options.imposeNull ? "null imposed" : "null not imposed",
    absolute: options.absolute ? "absolute residuals" : "",
    tail: tail === "upper" || tail === "lower" ? `${tail} tail` : `${tail}`,
    reference: `${REFERENCES[reference]} ${reference === "satterthwaite" ? "degrees" : "reference"}`,
  };
}

/** "8 stretches of time", without the number where the usual one is meant. */
export const stretchesInWords = ({ blocks }: MethodOptions): string =>
  `${blocks === undefined ? "" : `${formatCount(blocks)} `}stretches of time`;

/** The options that were set, in words. */
export function describeOptions(
  method: MethodEntry,
  options: MethodOptions,
  kind: ErrorKind,
  keep?: (name: OptionName) => boolean,
): string {
  const phrases = optionPhrases(options, sandwichKind(method, kindSeenBy(options, kind)));
  const chosen = (Object.entries(phrases) as [OptionName, string][])
    .filter(([name, phrase]) => options[name] !== undefined && phrase !== "" && (keep?.(name) ?? true))
    .map(([, phrase]) => phrase);
  return [...chosen, ...(options.blocks === undefined ? [] : [stretchesInWords(options)])].join(", ");
}

/** Defaults go unsaid, except a sandwich's rule, on which programs disagree. */
function label(method: MethodEntry, options: MethodOptions, kind: ErrorKind): string {
  const defaults = defaultOptions(method, kind, options);
  const used = { ...defaults, ...options };
  const isSaid = (name: OptionName): boolean =>
    (name === "hc" && method.work === "formula") || used[name] !== defaults[name];
  const details = describeOptions(method, used, kind, isSaid);
  return details ? `${method.label} (${details})` : method.label;
}

/** For a request or a result: "Wild bootstrap (Webb weights)". */
export function testLabel(
  test: TestMethod | ({ method: TestMethod } & MethodOptions),
  kind: ErrorKind = "independent",
): string {
  const request = typeof test === "string" ? { method: test } : test;
  return label(TESTS[request.method], request, kind);
}

export function intervalLabel(
  interval: IntervalMethod | ({ method?: IntervalMethod } & MethodOptions),
  kind: ErrorKind = "independent",
): string {
  const request = typeof interval === "string" ? { method: interval } : interval;
  return label(INTERVALS[request.method ?? defaultMethod(kind)], request, kind);
}

type Ends = { lower: number | null; upper: number | null };

/** "[0.12, 0.48]", or the union of its pieces. */
export function formatInterval(interval: Ends & { pieces?: Ends[] }): string {
  if (interval.lower === null || interval.upper === null) return NO_VALUE;
  const piece = ({ lower, upper }: Ends): string =>
    `${lower === -Infinity ? "(" : "["}${formatNumber(lower)}, ${formatNumber(upper)}${upper === Infinity ? ")" : "]"}`;
  return (interval.pieces?.length ? interval.pieces : [interval]).map(piece).join(" ∪ ");
}

export const observationInWords = (ends: Ends): string =>
  `For one new observation the interval is ${formatInterval(ends)}, if the errors are normal with equal variances.`;
