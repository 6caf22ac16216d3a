// The command line's flags, and their translation to the API's options.
import { parseArgs } from "node:util";
import { InputError } from "../common/input-error.ts";
import { SEPARATORS, type ReadSettings } from "../data/read-options.ts";

export type Command = "serve" | "test" | "simulate";

interface Flag {
  /** What stands for its value in the help; absent for a switch. */
  value?: string;
  repeats?: true;
  commands: readonly Command[];
  help: string;
}

const test = ["test"] as const;
const both = ["test", "simulate"] as const;

const FLAGS = {
  port: { value: "N", commands: ["serve"], help: "the port; 0 takes any free one" },
  model: { value: "TEXT", commands: test, help: 'the regression, such as "y ~ x1 + factor(g)"' },
  hypothesis: { value: "TEXT", commands: test, help: 'the null, such as "factor(g)" or "x1 = x2"' },
  spec: { value: "FILE", commands: both, help: "settings saved from the page; other flags override them" },
  method: { value: "NAME", repeats: true, commands: both, help: "a test, with any options: wild:weights=webb,hc=3" },
  interval: { value: "TEXT", repeats: true, commands: test, help: "a coefficient or contrast to give an interval for" },
  "interval-method": {
    value: "NAME",
    repeats: true,
    commands: test,
    help: "how to compute each interval, with any options",
  },
  alpha: { value: "P", commands: both, help: "the level" },
  draws: { value: "N", commands: both, help: "bootstrap draws" },
  seed: { value: "N", commands: both, help: "the seed of the draws" },
  "cluster-by": { value: "COLUMN", commands: test, help: "allow for errors correlated within these groups" },
  "weight-by": { value: "COLUMN", commands: test, help: "weighted least squares" },
  check: { commands: test, help: "also simulate each test's size and power on this design" },
  samples: { value: "N", commands: both, help: "simulated samples, for an experiment or for --check" },
  coefficients: { commands: test, help: "also print the coefficients" },
  format: { value: "NAME", commands: both, help: "text, json, markdown or latex; for test also csv, methods or r" },
  json: { commands: both, help: "the same as --format json" },
  workers: { value: "N", commands: both, help: "threads to use; results do not depend on it" },
  separator: { value: "NAME", commands: test, help: Object.values(SEPARATORS).join(", ") },
  decimal: { value: "NAME", commands: test, help: "point or comma" },
  encoding: { value: "NAME", commands: test, help: "such as utf-8 or windows-1252" },
  "header-row": { value: "N", commands: test, help: "the row that holds the names; 0 for none" },
  sheet: { value: "NAME", commands: test, help: "a workbook's sheet, by name or position" },
  type: { value: "COLUMN=TYPE", repeats: true, commands: test, help: "read a column as number or as text" },
} as const satisfies Record<string, Flag>;

type FlagName = keyof typeof FLAGS;
type ValueOf<F> = F extends { repeats: true } ? string[] : F extends { value: string } ? string : boolean;
export type Flags = { [Name in FlagName]?: ValueOf<(typeof FLAGS)[Name]> };
export const FLAG_LIST: [string, Flag][] = Object.entries(FLAGS);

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
  const [command = "serve", ...operands] = positionals;
  if (values.help || values.h || command === "help") return { command: "help", operands, flags: {} };
  if (values.version || values.v) return { command: "version", operands, flags: {} };
  if (command !== "serve" && command !== "test" && command !== "simulate")
    throw usageError(`"${command}" is not a command. Use test or simulate, or none to serve the calculator.`);
  const seen = new Set<string>();
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value } = token;
    const flag = FLAG_LIST.find(([known]) => known === name)?.[1];
    if (!flag) throw usageError(`${rawName} is not an option.`);
    if (!flag.commands.includes(command))
      throw usageError(`${rawName} belongs to "manyreg ${flag.commands.join('" and "manyreg ')}".`);
    if (flag.value && (value === undefined || /^--[a-z]/.test(value))) throw usageError(`${rawName} needs a value.`);
    if (!flag.value && value !== undefined) throw usageError(`${rawName} takes no value.`);
    if (seen.has(name) && !flag.repeats) throw usageError(`${rawName} is given twice. Give it once.`);
    seen.add(name);
  }
  return { command, operands, flags: values };
}

type NumberFlag = "port" | "alpha" | "draws" | "seed" | "samples" | "workers" | "header-row";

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

/** "wild:weights=webb,hc=3" as a request. The engine checks the names and the values. */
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

function parseType(text: string): [string, string] {
  const [, column, type] = /^(.+)=(number|text)$/s.exec(text) ?? [];
  if (column === undefined || type === undefined)
    throw usageError(`Write --type as COLUMN=number or COLUMN=text, not "${text}".`);
  return [column, type];
}

/** `readTable` checks the values. */
export function readingFlags(flags: Flags, saved: ReadSettings = {}): ReadSettings {
  const byName = (names: Record<string, string>, text?: string): string | undefined =>
    Object.entries(names).find(([, name]) => name === text)?.[0] ?? text?.replace("\\t", "\t");
  const overrides = given({
    separator: byName(SEPARATORS, flags.separator),
    decimal: byName({ ".": "point", ",": "comma" }, flags.decimal),
    encoding: flags.encoding,
    headerRow: numberFlag(flags, "header-row"),
    sheet: flags.sheet,
    types: flags.type && { ...saved.types, ...Object.fromEntries(flags.type.map(parseType)) },
  });
  return { ...saved, ...overrides } as ReadSettings;
}

export function chosenFormat<Name extends string>(flags: Flags, formats: readonly Name[]): Name {
  if (flags.json && flags.format !== undefined && flags.format !== "json")
    throw usageError("Give --json or --format, not both.");
  const wanted = flags.json ? "json" : (flags.format ?? "text");
  const format = formats.find((name) => name === wanted);
  if (!format) throw usageError(`"${wanted}" is not a format of this command. Use one of: ${formats.join(", ")}.`);
  return format;
}
