// Checks what callers pass. An unknown option is an error, and every error names its field.
import * as v from "valibot";
import { InputError } from "../common/input-error.ts";
import { Cache } from "./cache.ts";
import type { DescribeSpec } from "./description.ts";
import { DOUBT_CODES, type DoubtCode } from "./doubts/doubt.ts";
import { clusterColumns, errorKindOf } from "./error-structure.ts";
import type { Experiment, TheoryQuery } from "./experiment.ts";
import { resolveInterval, resolveStandardErrors, resolveTest } from "./methods.ts";
import { ESTIMATORS, type ModelSpec, type RegressionSpec, type Spec, type StandardErrors } from "./spec.ts";

const MOST_DRAWS = 10_000_000;
const MOST_ERROR_LAGS = 10_000;

function whole(least: number, most: number): v.GenericSchema<number> {
  const fits = (x: unknown): boolean => Number.isInteger(x) && (x as number) >= least && (x as number) <= most;
  return v.custom(fits, `a whole number from ${least.toLocaleString("en-US")} to ${most.toLocaleString("en-US")}`);
}

function numberWhere(fits: (x: number) => boolean, wanted: string): v.GenericSchema<number> {
  return v.custom((x) => Number.isFinite(x) && fits(x as number), wanted);
}

function oneOf(pattern: RegExp, wanted: string): v.GenericSchema<string> {
  return v.custom((x) => typeof x === "string" && pattern.test(x), wanted);
}

const text = v.string("text");
const list = v.pipe(v.array(v.unknown(), "a list"), v.maxLength(1000, "a list of at most 1,000"));
const share = numberWhere((x) => x > 0 && x < 1, "a number between 0 and 1");
const moderate = numberWhere((x) => Math.abs(x) <= 1e6, "a number between −1,000,000 and 1,000,000");
const count = whole(1, 25_000_000);
const samples = v.optional(whole(1, MOST_DRAWS));
const alpha = v.optional(numberWhere((x) => x >= 1e-9 && x < 1, "a number below 1 and at least 1e-9, such as 0.05"));
const seed = v.optional(v.custom<number>(Number.isSafeInteger, "a whole number"));
const common = { tests: v.optional(list), intervals: v.optional(list), alpha, draws: samples, seed };

const isObject = (x: unknown): x is object => typeof x === "object" && x !== null && !Array.isArray(x);
const isText = (x: unknown): boolean => typeof x === "string";
const isOneOrTwoNames = (x: unknown): boolean =>
  isText(x) || (Array.isArray(x) && [1, 2].includes(x.length) && x.every(isText));

const PANEL = { unit: v.optional(text), time: v.optional(text) };
const MODEL = {
  model: text,
  variables: v.optional(
    v.custom(
      (x) => isObject(x) && Object.values(x).every(isText),
      'an object of names and expressions, such as { rate: "deaths / people" }',
    ),
  ),
  subset: v.optional(text),
  panel: v.optional(v.custom(isObject, 'an object, such as { unit: "firm", time: "year" }')),
  clusterBy: v.optional(v.custom(isOneOrTwoNames, "a column’s name, or a list of one or two")),
  errorLags: v.optional(whole(0, MOST_ERROR_LAGS)),
  weightBy: v.optional(text),
  estimator: v.optional(v.picklist(ESTIMATORS, "2sls, liml or centred")),
  dismiss: v.optional(
    v.custom(
      (x) => Array.isArray(x) && x.every((code) => DOUBT_CODES.includes(code as DoubtCode)),
      `a list of some of ${DOUBT_CODES.join(", ")}`,
    ),
  ),
} satisfies Record<keyof ModelSpec, unknown>;

const SPEC = { ...MODEL, hypothesis: text, leading: v.optional(v.boolean("true or false")), ...common };
const REGRESSION = {
  ...MODEL,
  standardErrors: v.optional(v.custom(isObject, 'an object, such as { method: "robust", hc: 1 }')),
  check: v.optional(v.boolean("true or false")),
  intervals: common.intervals,
  alpha,
  draws: samples,
  seed,
};
const DESCRIBE = {
  columns: v.optional(v.custom((x) => Array.isArray(x) && x.every(isText), "a list of columns’ names")),
  by: v.optional(text),
  correlations: v.optional(v.boolean("true or false")),
  scatter: v.optional(v.custom(isObject, 'an object, such as { x: "age", y: "wage" }')),
  variables: MODEL.variables,
  subset: MODEL.subset,
  panel: MODEL.panel,
};
const DEFER = { seconds: numberWhere((x) => x >= 0, "zero or more"), except: v.optional(list) };

const EXPERIMENT = {
  n: count,
  m: count,
  r: count,
  regressors: v.optional(
    oneOf(
      /^(normal|lognormal|t[1-9]\d{0,5}|gregory|davidson-flachaire)$/,
      "normal, lognormal, t1, t2, …, gregory or davidson-flachaire",
    ),
  ),
  fixedRegressors: v.optional(v.boolean("true or false")),
  errors: v.optional(
    oneOf(/^(normal|lognormal|exponential|chi2|t[1-9]\d{0,5})$/, "normal, lognormal, exponential, chi2, t1, t2, …"),
  ),
  variance: v.optional(
    oneOf(/^(mackinnon|calhoun|gregory|davidson-flachaire)$/, "mackinnon, calhoun, gregory or davidson-flachaire"),
  ),
  gamma: v.optional(numberWhere((x) => x >= 0 && x <= 10, "a number from 0 to 10")),
  delta: v.optional(moderate),
  curvature: v.optional(moderate),
  ...common,
  bootstrap: v.optional(oneOf(/^(full|warp)$/, "full or warp")),
  samples,
};

const RUN_OPTIONS = {
  signal: v.optional(v.custom((x) => typeof (x as AbortSignal)?.addEventListener === "function", "an AbortSignal")),
  onProgress: v.optional(v.function("a function")),
  workers: v.optional(whole(1, 64)),
  cache: v.optional(v.instance(Cache, "what createCache() gives")),
  samples,
  partialOf: v.optional(text),
  defer: v.optional(v.strictObject(DEFER, "an object, such as { seconds: 2 }")),
};

const shape = { n: count, m: count, r: count };
const QUERIES: Record<TheoryQuery["of"], v.ObjectEntries> = {
  "exact-size": { method: text, ...shape },
  "limiting-size": { method: text, mu: share, rho: share },
  "local-power": { lambda: numberWhere((x) => x >= 0, "zero or more"), drift: moderate },
  "kurtosis-size": { ...shape, excess: numberWhere((x) => x > -2, "above −2") },
};

function bad(field: string, message: string): InputError {
  return new InputError("bad-option", message, { field });
}

function checkFields(value: unknown, entries: v.ObjectEntries, what: string, path = ""): void {
  if (!isObject(value)) {
    throw new InputError("bad-option", `${what} must be an object, with some of: ${Object.keys(entries).join(", ")}.`);
  }
  const unknown = Object.keys(value).find((name) => !Object.hasOwn(entries, name));
  if (unknown !== undefined) {
    const message = `There is no option “${path}${unknown}”. The options are ${Object.keys(entries).join(", ")}.`;
    throw new InputError("unknown-option", message, { field: path + unknown });
  }
  const [issue] = v.safeParse(v.object(entries), value).issues ?? [];
  if (!issue) return;
  const field = path + (v.getDotPath(issue) ?? "");
  throw bad(
    field,
    issue.input === undefined
      ? `The option ${field} is missing.`
      : `The option ${field} must be ${issue.message}, not ${issue.received}.`,
  );
}

function checkShape({ n, m, r }: { n: number; m: number; r: number }): void {
  if (m >= n) throw bad("m", `m = ${m} coefficients need more than n = ${n} rows. Raise n, or lower m.`);
  if (r > m) throw bad("r", `r = ${r} restrictions are more than the m = ${m} coefficients. Lower r, or raise m.`);
}

function checkModel(spec: ModelSpec): void {
  if (spec.panel) checkFields(spec.panel, PANEL, "The panel", "panel.");
  const [first, second] = clusterColumns(spec);
  if (first !== undefined && first === second)
    throw bad("clusterBy", `The clusters name “${first}” twice. Give one column, or two different ones.`);
  if (first !== undefined && spec.errorLags !== undefined)
    throw bad(
      "errorLags",
      "Choose clusters or error lags, not both. Clusters already allow for any correlation over time within them.",
    );
}

/** Only the fields that define the model, as `regress` and a cache's key need them. */
export function modelSpecOf(spec: ModelSpec): ModelSpec {
  const names = Object.keys(MODEL) as (keyof ModelSpec)[];
  const given = names.flatMap((name) => (spec[name] === undefined ? [] : [[name, spec[name]] as const]));
  return { model: spec.model, ...Object.fromEntries(given) };
}

function checkIntervals(spec: RegressionSpec, usual?: StandardErrors): void {
  spec.intervals?.forEach((interval, place) => {
    const { of, ...request } = { ...interval };
    if (typeof of !== "string")
      throw bad(`intervals.${place}.of`, "An interval needs “of”: a coefficient, or a combination such as “a - b”.");
    resolveInterval(request.method ? request : { ...usual, ...request }, errorKindOf(spec), place);
  });
}

export function checkRegressionSpec(value: unknown): RegressionSpec {
  checkFields(value, REGRESSION, "The settings");
  const spec = value as RegressionSpec;
  checkModel(spec);
  checkIntervals(spec, resolveStandardErrors(spec.standardErrors, errorKindOf(spec)));
  return spec;
}

export function checkDescribeSpec(value: unknown): void {
  checkFields(value, DESCRIBE, "The settings");
  const { panel, scatter } = value as DescribeSpec;
  if (panel) checkFields(panel, PANEL, "The panel", "panel.");
  if (scatter) checkFields(scatter, { x: text, y: text }, "The scatter", "scatter.");
}

export function checkSpec(value: unknown): Spec {
  checkFields(value, SPEC, "The settings");
  const spec = value as Spec;
  checkModel(spec);
  const kind = errorKindOf(spec);
  spec.tests?.forEach((test, place) => resolveTest(test, kind, place));
  checkIntervals(spec);
  return spec;
}

export function checkExperiment(value: unknown): Experiment {
  checkFields(value, EXPERIMENT, "The experiment");
  const experiment = value as Experiment;
  checkShape(experiment);
  const { regressors, variance = "mackinnon", gamma, n, m } = experiment;
  if (regressors === "davidson-flachaire") {
    if (m > 6) throw bad("m", "Davidson and Flachaire’s design has at most m = 6 regressors.");
    if (n % 10 !== 0)
      throw bad("n", "Davidson and Flachaire’s design repeats ten rows, so n must be a multiple of 10.");
    if (variance === "calhoun") throw bad("variance", "Calhoun’s variances need random regressors.");
  }
  if (gamma && variance !== "mackinnon") throw bad("gamma", "gamma applies only to the variance “mackinnon”.");
  experiment.tests?.forEach((test, place) => resolveTest(test, "independent", place));
  experiment.intervals?.forEach((interval, place) => resolveInterval(interval, "independent", place));
  return experiment;
}

/** Every run takes `signal` and `workers`; `others` names what else this one takes. */
export function checkRunOptions(value: unknown, ...others: (keyof typeof RUN_OPTIONS)[]): void {
  const names = ["signal", "workers", ...others] as const;
  checkFields(value, Object.fromEntries(names.map((name) => [name, RUN_OPTIONS[name]])), "The options");
}

export function checkQueries(value: unknown): void {
  if (!Array.isArray(value)) throw new InputError("bad-option", "The queries must be a list.");
  for (const query of value as TheoryQuery[]) {
    if (!Object.hasOwn(QUERIES, query?.of)) throw bad("of", `“of” must be one of ${Object.keys(QUERIES).join(", ")}.`);
    checkFields(query, { of: text, alpha, ...QUERIES[query.of] }, "A query");
    if ("n" in query) checkShape(query);
    if ("method" in query) resolveTest(query.method, "independent", 0);
    if ("mu" in query && query.rho > query.mu) throw bad("rho", "rho cannot be above mu.");
  }
}
