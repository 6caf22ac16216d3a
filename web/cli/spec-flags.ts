// The flags that say what to compute, as the API's options. The engine checks the values.
import { DOUBT_CODES } from "../engine/doubts/doubt.ts";
import { errorKindOf } from "../engine/error-structure.ts";
import type { ModelSpec, RegressionSpec } from "../engine/spec.ts";
import { checkRegressionSpec, modelSpecOf } from "../engine/validation.ts";
import type { Settings } from "../report/settings.ts";
import { given, numberFlag, usageError } from "./arguments.ts";
import type { Flags } from "./flags.ts";

/** "wild:weights=webb,hc=3" as a request. */
export function parseMethod(text: string): object {
  const [method, ...options] = text.split(/[:,]/).map((part) => part.trim());
  const entries = options.map((option) => {
    const [, name, value = ""] = /^([^=]+)=(.+)$/.exec(option) ?? [];
    if (name === undefined || name === "method")
      throw usageError(
        `In "${text}", write options as in wild:weights=webb,hc=3, and repeat the flag for another method.`,
      );
    return [name, /^(0|[1-9]\d*|true|false)$/.test(value) ? (JSON.parse(value) as unknown) : value] as const;
  });
  return { method, ...Object.fromEntries(entries) };
}

/** The flags that an analysis and an experiment share. */
export function commonSettings(flags: Flags): object {
  const [alpha, draws, seed] = (["alpha", "draws", "seed"] as const).map((name) => numberFlag(flags, name));
  return given({ tests: flags.method?.map(parseMethod), alpha, draws, seed });
}

export function intervalFlags(flags: Flags): object[] | undefined {
  const methods = flags["interval-method"]?.map(parseMethod);
  if (methods && !flags.interval)
    throw usageError("--interval-method needs --interval, to say what the interval is for.");
  return flags.interval?.flatMap((of) => (methods ?? [{}]).map((method) => ({ ...method, of })));
}

function parseVariables(texts: string[]): Record<string, string> {
  const variables = new Map<string, string>();
  for (const text of texts) {
    const [, quoted, name = quoted, expression] = /^\s*(?:`([^`]+)`|([^`=<>!]+?))\s*=(?!=)(.*)$/s.exec(text) ?? [];
    if (name === undefined || expression === undefined)
      throw usageError(`Write --variable as NAME=EXPRESSION, such as "rate = deaths / people", not "${text}".`);
    if (variables.has(name)) throw usageError(`--variable defines "${name}" twice. Give the second one another name.`);
    variables.set(name, expression.trim());
  }
  return Object.fromEntries(variables);
}

/** Clusters and error lags exclude each other, so either flag replaces both of the saved settings. */
function dependenceFlags(flags: Flags): Pick<ModelSpec, "clusterBy" | "errorLags"> {
  const columns = flags["cluster-by"];
  const errorLags = numberFlag(flags, "error-lags");
  if (columns === undefined && errorLags === undefined) return {};
  if (columns && columns.length > 2) throw usageError("--cluster-by can be given twice at most, for two ways.");
  return { clusterBy: columns?.length === 1 ? columns[0] : columns, errorLags };
}

function dismissed(codes: string[], saved: readonly string[] = []): string[] {
  const unknown = codes.find((code) => !DOUBT_CODES.some((known) => known === code));
  if (unknown !== undefined) throw usageError(`"${unknown}" is not a doubt. Use one of: ${DOUBT_CODES.join(", ")}.`);
  return [...new Set([...saved, ...codes])];
}

/** The saved settings, overridden by the flags that prepare the rows and describe the errors. */
export function withModelFlags<Saved extends ModelSpec>(flags: Flags, saved: Saved | undefined): Partial<Saved> {
  const panel = given({ unit: flags.unit, time: flags.time });
  return given({
    ...saved,
    ...dependenceFlags(flags),
    ...given({
      variables: flags.variable && { ...saved?.variables, ...parseVariables(flags.variable) },
      subset: flags.subset,
      panel: Object.keys(panel).length > 0 ? { ...saved?.panel, ...panel } : undefined,
      weightBy: flags["weight-by"],
      estimator: flags.estimator,
      dismiss: flags.dismiss && dismissed(flags.dismiss, saved?.dismiss),
    }),
  } as Saved);
}

export const missing = (name: "model" | "hypothesis"): Error =>
  usageError(`The ${name} is missing. Give --${name}, or --spec with settings that hold one.`);

export function regressionSpecOf(spec: ModelSpec & { alpha?: number }, flags: Flags, saved: Settings): RegressionSpec {
  const chosen = flags["standard-errors"];
  // The saved standard errors were chosen for the saved dependence.
  const kept = errorKindOf(spec) === errorKindOf(saved.spec ?? {}) ? saved.standardErrors : undefined;
  const standardErrors = chosen === undefined ? kept : parseMethod(chosen);
  return checkRegressionSpec({ ...modelSpecOf(spec), ...given({ standardErrors, alpha: spec.alpha }), check: true });
}
