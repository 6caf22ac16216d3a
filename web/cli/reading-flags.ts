// The flags that say how to read the data file.
import { DECIMAL_MARKS, readMissingCodes, SEPARATORS, withChange, type ReadSettings } from "../data/read-options.ts";
import { readRanges, withoutRows, writeRanges, type RowRange } from "../data/row-ranges.ts";
import { given, numberFlag, usageError } from "./arguments.ts";
import type { Flags } from "./flags.ts";
import { shellWord } from "./shell.ts";

function parseType(text: string): [string, string] {
  const [, column, type] = /^(.+)=(number|text)$/s.exec(text) ?? [];
  if (column === undefined || type === undefined)
    throw usageError(`Write --type as COLUMN=number or COLUMN=text, not "${text}".`);
  return [column, type];
}

function rowsFlag(flags: Flags, name: "keep-rows" | "skip-rows"): RowRange[] | undefined {
  const text = flags[name]?.join(",");
  const ranges = text === undefined ? undefined : readRanges(text);
  if (ranges === null) throw usageError(`Write --${name} as rows from 1 and ranges, such as 2,14-20, not "${text}".`);
  return ranges;
}

function parseCodes(text: string): number[] {
  const codes = readMissingCodes(text);
  if (!codes) throw usageError(`--missing-code must be a plain number, with a point for decimals, not "${text}".`);
  return codes;
}

/** `readTable` checks the values. */
export function readingFlags(flags: Flags, saved: ReadSettings = {}): ReadSettings {
  const byName = (names: Record<string, string>, text?: string): string | undefined =>
    Object.entries(names).find(([, name]) => name === text)?.[0] ?? text?.replace("\\t", "\t");
  const overrides = given({
    separator: byName(SEPARATORS, flags.separator),
    decimal: byName(DECIMAL_MARKS, flags.decimal),
    encoding: flags.encoding,
    headerRow: numberFlag(flags, "header-row"),
    sheet: flags.sheet,
    types: flags.type && { ...saved.types, ...Object.fromEntries(flags.type.map(parseType)) },
    mergedCells: flags["merged-cells"],
  });
  const chosen = { ...saved, ...overrides } as ReadSettings;
  const skipRows = rowsFlag(flags, "skip-rows");
  const keepRows = rowsFlag(flags, "keep-rows");
  const missingCodes = flags["missing-code"]?.flatMap(parseCodes);
  return withChange(withChange(chosen, given({ skipRows })), given({ keepRows, missingCodes }));
}

/** The flags that turn the reading `now` into the reading `wanted`. */
export function flagsFor(wanted: ReadSettings, now: ReadSettings): string {
  const changed = <Name extends keyof ReadSettings>(name: Name): ReadSettings[Name] | undefined =>
    wanted[name] === now[name] ? undefined : wanted[name];
  const moreRows = (name: "keepRows" | "skipRows"): string =>
    writeRanges(withoutRows(wanted[name] ?? [], now[name] ?? []));
  const decimal = changed("decimal");
  const types = Object.entries(wanted.types ?? {}).filter(([column, type]) => now.types?.[column] !== type);
  const codes = (wanted.missingCodes ?? []).filter((code) => !now.missingCodes?.includes(code));
  const values: [keyof Flags, string | undefined][] = [
    ["decimal", decimal && DECIMAL_MARKS[decimal]],
    ["header-row", changed("headerRow")?.toString()],
    ["keep-rows", moreRows("keepRows")],
    ["skip-rows", moreRows("skipRows")],
    ["missing-code", codes.join(" ")],
    ["merged-cells", changed("mergedCells")],
    ...types.map(([column, type]): [keyof Flags, string] => ["type", `${column}=${type}`]),
  ];
  return values.flatMap(([flag, value]) => (value ? `--${flag} ${shellWord(value)}` : [])).join(" ");
}
