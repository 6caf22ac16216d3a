// Reads the command line's words as a command and its flags.
import { parseArgs } from "node:util";
import { InputError } from "../common/input-error.ts";
import { listed } from "../report/grammar.ts";
import { COMMANDS, FLAG_LIST, type Command, type Flags } from "./flags.ts";

export function usageError(message: string): InputError {
  return new InputError("usage", `${message} See manyreg --help.`);
}

export interface Invocation {
  command: Command | "help" | "version";
  operands: string[];
  flags: Flags;
}

const OPTIONS = Object.fromEntries(
  FLAG_LIST.map(([name, { value, repeats }]) => [
    name,
    { type: value ? "string" : "boolean", multiple: !!repeats } as const,
  ]),
);

export function parseInvocation(args: string[]): Invocation {
  // Not strict, so that a value can start with a minus and the messages can be ours.
  const { values, positionals, tokens } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  const [word = "serve", ...operands] = positionals;
  if (values.help || values.h || word === "help") return { command: "help", operands, flags: {} };
  if (values.version || values.v) return { command: "version", operands, flags: {} };
  const command = COMMANDS.find((name) => name === word);
  if (!command)
    throw usageError(
      `"${word}" is not a command. Use describe, regress, test or simulate, or none to serve the calculator.`,
    );
  const seen = new Set<string>();
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value } = token;
    const flag = FLAG_LIST.find(([known]) => known === name)?.[1];
    if (!flag) throw usageError(`${rawName} is not an option.`);
    if (!flag.commands.includes(command))
      throw usageError(`${rawName} belongs to ${listed(flag.commands.map((owner) => `"manyreg ${owner}"`))}.`);
    if (flag.value && (value === undefined || /^--[a-z]/.test(value))) throw usageError(`${rawName} needs a value.`);
    if (!flag.value && value !== undefined) throw usageError(`${rawName} takes no value.`);
    if (seen.has(name) && !flag.repeats?.includes(command))
      throw usageError(`${rawName} is given twice. Give it once.`);
    seen.add(name);
  }
  return { command, operands, flags: values };
}

type NumberFlag = "port" | "alpha" | "draws" | "seed" | "samples" | "workers" | "header-row" | "error-lags" | "digits";

export function numberFlag(flags: Flags, name: NumberFlag): number | undefined {
  const text = flags[name];
  if (text === undefined) return undefined;
  if (/^-?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text)) return Number(text);
  throw usageError(`--${name} must be a plain number, with a point for decimals, not "${text}".`);
}

/** Without its undefined entries, so that spreading it overrides only what was given. */
export function given<Values extends object>(values: Values): Partial<Values> {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Partial<Values>;
}

export function chosenFormat<Name extends string>(flags: Flags, formats: readonly Name[]): Name {
  if (flags.json && flags.format !== undefined && flags.format !== "json")
    throw usageError("Give --json or --format, not both.");
  const wanted = flags.json ? "json" : (flags.format ?? "text");
  const format = formats.find((name) => name === wanted);
  if (!format) throw usageError(`"${wanted}" is not a format of this command. Use one of: ${formats.join(", ")}.`);
  return format;
}
