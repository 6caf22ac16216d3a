// The flags that say how to read the data file.
import { SEPARATORS, type ReadSettings } from "../data/read-options.ts";
import { given, numberFlag, usageError } from "./arguments.ts";
import type { Flags } from "./flags.ts";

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
