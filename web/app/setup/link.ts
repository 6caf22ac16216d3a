// Parameters in a URL's fragment, which browsers never send to a server.
import { InputError } from "../../common/input-error.ts";
import { checkVersion, PARAMETER_NAMES, VERSION, type Parameters } from "./parameters.ts";

/** Mail programs and course sites begin to cut links at the first length; at the second, browsers refuse them. */
export const LONG_LINK = 2_000;
export const MAX_LINK = 60_000;

/** The version comes last, so that a link that was cut short is never read as another analysis. */
export function writeFragment(parameters: Parameters): string {
  return `#${new URLSearchParams({ ...parameters, v: String(VERSION) }).toString()}`;
}

export function readFragment(fragment: string): Parameters {
  const parameters: Parameters = Object.fromEntries(new URLSearchParams(fragment.replace(/^#/, "")));
  const damaged = (cause: string): InputError =>
    new InputError("damaged-link", `This link is damaged: ${cause}. Copy the whole link again, or ask for a new one.`);
  if (!/^\d+$/.test(parameters.v ?? ""))
    throw damaged(`it should end in “v=${VERSION}”, so it may have been cut short`);
  checkVersion(parameters.v);
  const unknown = Object.keys(parameters).find((name) => !PARAMETER_NAMES.some((known) => known === name));
  if (unknown !== undefined) throw damaged(`“${unknown.slice(0, 40)}” is not a setting`);
  return parameters;
}
