// A requested method, checked against the catalogue and with its defaults filled in.
import { InputError } from "../common/input-error.ts";
import {
  defaultMethod,
  defaultOptions,
  INTERVALS,
  optionChoices,
  STANDARD_ERRORS,
  TESTS,
  type MethodEntry,
  type OptionName,
} from "./catalogue.ts";
import { isSerial, kindSeenBy, type ErrorKind } from "./error-structure.ts";
import type { IntervalMethod, MethodOptions, StandardErrors, TestMethod } from "./spec.ts";

export type Resolved<Name extends string> = { method: Name } & MethodOptions;

const shown = (value: unknown): string => (typeof value === "string" ? `“${value}”` : String(JSON.stringify(value)));

const CIRCUMSTANCES: Record<ErrorKind, string> = {
  independent: "",
  clustered: " with clusters",
  "two-way": " with two-way clusters",
  "newey-west": " with error lags",
  "driscoll-kraay": " with error lags",
};

function checkOption(
  method: string,
  entry: MethodEntry,
  kind: ErrorKind,
  [name, value]: [string, unknown],
  field: string,
): void {
  const choices: Record<string, readonly unknown[]> = optionChoices(entry, kind);
  const place = { field: `${field}.${name}` };
  if (!Object.hasOwn(choices, name)) {
    const known = Object.keys(choices).join(", ");
    const remedy = known ? `Its options are ${known}.` : "It takes no options.";
    throw new InputError("unknown-option", `${method} has no option “${name}”. ${remedy}`, place);
  }
  if (value === undefined || choices[name]!.includes(value)) return;
  const when = choices[name] === entry.options[name as OptionName] ? "" : CIRCUMSTANCES[kind];
  const allowed = choices[name]!.map(String).sort().join(", ");
  const message = `The option ${name} of ${method} cannot be ${shown(value)}${when}. It takes ${allowed}.`;
  throw new InputError("bad-option", message, place);
}

const MOST_BLOCKS = 1000;

function checkBlocks(blocks: unknown, kind: ErrorKind, field: string): void {
  if (blocks === undefined) return;
  const place = { field: `${field}.blocks` };
  if (!isSerial(kind))
    throw new InputError("bad-option", "The option blocks cuts time into stretches, so it needs errorLags.", place);
  if (typeof blocks === "number" && Number.isInteger(blocks) && blocks >= 2 && blocks <= MOST_BLOCKS) return;
  throw new InputError(
    "bad-option",
    `The option blocks must be a whole number from 2 to 1,000, not ${shown(blocks)}.`,
    place,
  );
}

function checkCombination({ reference, hc, residuals }: MethodOptions, field: string): void {
  if (reference !== "satterthwaite" || (hc === 2 && residuals !== "restricted")) return;
  const name = hc === 2 ? "residuals" : "hc";
  const message = `Satterthwaite’s degrees of freedom need hc 2 and unrestricted residuals. Leave ${name} out.`;
  throw new InputError("bad-option", message, { field: `${field}.${name}` });
}

function resolve<Name extends string>(
  catalogue: Record<Name, MethodEntry>,
  request: unknown,
  kind: ErrorKind,
  field: string,
  usualMethod?: Name,
): Resolved<Name> {
  const fields: Record<string, unknown> = typeof request === "object" ? { ...request } : { method: request };
  const { method: named, ...given } = fields;
  const method = named ?? (typeof request === "object" && request ? usualMethod : undefined);
  if (typeof method !== "string" || !Object.hasOwn(catalogue, method)) {
    const problem = method === undefined ? "The method is missing." : `There is no method ${shown(method)}.`;
    throw new InputError("unknown-method", `${problem} The methods are ${Object.keys(catalogue).join(", ")}.`, {
      field,
    });
  }
  const entry = catalogue[method as Name];
  for (const option of Object.entries(given)) {
    if (option[0] === "blocks" && entry.takesBlocks) checkBlocks(option[1], kind, field);
    else checkOption(method, entry, entry.takesBlocks ? kindSeenBy(given, kind) : kind, option, field);
  }
  const chosen = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  const options = { ...defaultOptions(entry, kind, chosen), ...chosen };
  checkCombination(options, field);
  return { method: method as Name, ...options };
}

export function resolveTest(request: unknown, kind: ErrorKind, place: number): Resolved<TestMethod> {
  return resolve(TESTS, request, kind, `tests.${place}`);
}

export function resolveInterval(request: unknown, kind: ErrorKind, place: number): Resolved<IntervalMethod> {
  return resolve(INTERVALS, request, kind, `intervals.${place}`, defaultMethod(kind));
}

/** For one coefficient, the robust test's F is t squared, and its χ² the normal squared. */
const SAME_REFERENCE: Partial<Record<string, MethodOptions["reference"]>> = { f: "t", chi2: "normal" };

/** Takes the options of the robust interval, or those of the robust test that say the same. */
export function resolveStandardErrors(request: Partial<StandardErrors> | undefined, kind: ErrorKind): StandardErrors {
  const options = { ...request };
  if (options.residuals === "unrestricted") delete options.residuals;
  if (options.reference) options.reference = SAME_REFERENCE[options.reference] ?? options.reference;
  return resolve(STANDARD_ERRORS, options, kind, "standardErrors", defaultMethod(kind));
}

/** The leverages of a second stage mean little, so with instruments a sandwich takes the rule 0 or 1, and 1 by default. */
export function withPlainSandwich<Request extends { method?: string } & MethodOptions>(request: Request): Request {
  return request.method === "robust" && request.hc === undefined && request.reference !== "satterthwaite"
    ? { ...request, hc: 1 }
    : request;
}
