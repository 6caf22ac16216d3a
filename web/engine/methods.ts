// A requested method, checked against the catalogue and with its defaults filled in.
import { InputError } from "../common/input-error.ts";
import { INTERVALS, optionChoices, TESTS, type Method } from "./catalogue.ts";
import type { IntervalMethod, MethodOptions, TestMethod } from "./spec.ts";

export type Resolved<Name extends string> = { method: Name } & MethodOptions;

const shown = (value: unknown): string => (typeof value === "string" ? `“${value}”` : String(JSON.stringify(value)));

function resolve<Name extends string>(
  catalogue: Record<Name, Method>,
  request: unknown,
  clustered: boolean,
  field: string,
): Resolved<Name> {
  const { method, ...given } = (typeof request === "object" ? { ...request } : { method: request }) as Record<
    string,
    unknown
  >;
  if (typeof method !== "string" || !Object.hasOwn(catalogue, method)) {
    const problem = method === undefined ? "The method is missing." : `There is no method ${shown(method)}.`;
    throw new InputError("unknown-method", `${problem} The methods are ${Object.keys(catalogue).join(", ")}.`, {
      field,
    });
  }
  const entry = catalogue[method as Name];
  const choices: Record<string, readonly unknown[]> = optionChoices(entry, clustered);
  const options = Object.fromEntries(Object.entries(choices).map(([name, values]) => [name, values[0]]));
  if (given.imposeNull === false && "residuals" in options) options.residuals = "unrestricted";

  for (const [name, value] of Object.entries(given)) {
    const place = { field: `${field}.${name}` };
    if (!Object.hasOwn(choices, name)) {
      const known = Object.keys(choices).join(", ");
      const remedy = known ? `Its options are ${known}.` : "It takes no options.";
      throw new InputError("unknown-option", `${method} has no option “${name}”. ${remedy}`, place);
    }
    if (value === undefined) continue;
    if (!choices[name]?.includes(value)) {
      const when = clustered && name in (entry.clusterOptions ?? {}) ? " with clusters" : "";
      const allowed = choices[name]?.map(String).sort().join(", ");
      throw new InputError(
        "bad-option",
        `The option ${name} of ${method} cannot be ${shown(value)}${when}. It takes ${allowed}.`,
        place,
      );
    }
    options[name] = value;
  }
  return { method: method as Name, ...options };
}

export function resolveTest(request: unknown, clustered: boolean, place: number): Resolved<TestMethod> {
  return resolve(TESTS, request, clustered, `tests.${place}`);
}

export function resolveInterval(request: unknown, clustered: boolean, place: number): Resolved<IntervalMethod> {
  const named =
    typeof request === "object" && request
      ? { ...request, method: (request as { method?: unknown }).method ?? "classical" }
      : request;
  return resolve(INTERVALS, named, clustered, `intervals.${place}`);
}
