import * as v from "valibot";
import { InputError } from "../common/input-error.ts";
import { withoutRows, type RowRange } from "./row-ranges.ts";

/** A space stands for columns aligned with any number of spaces or tabs. */
export const SEPARATORS = { ",": "comma", ";": "semicolon", "\t": "tab", "|": "pipe", " ": "spaces" } as const;
export type Separator = keyof typeof SEPARATORS;

/** For a refusal that another separator may cure. */
export const splitAt = (separator: Separator): string =>
  `with ${SEPARATORS[separator].replace(/s?$/, "s")} taken as the separator`;

export const DECIMAL_MARKS = { ".": "point", ",": "comma" } as const;

/** The encodings worth offering in a menu. Any label that `TextDecoder` knows is accepted. */
export const ENCODINGS = [
  "utf-8",
  "utf-16le",
  "utf-16be",
  "windows-1252",
  "windows-1250",
  "windows-1251",
  "macintosh",
  "shift_jis",
  "gbk",
] as const;

/** Overrides of what the reader would detect. Plain data, so that they can be saved and shared. */
export interface ReadSettings {
  separator?: Separator;
  decimal?: "." | ",";
  encoding?: string;
  /** The row of the file or sheet that holds the names, from 1, blank rows included. 0 means that there is none. */
  headerRow?: number;
  /** A workbook's sheet, by name or by position from 1. The first sheet with a table is the default. */
  sheet?: string | number;
  /** By column name. With "number", cells that are not numbers become missing values. */
  types?: Record<string, "number" | "text">;
  /** Rows that are data, whatever they look like. An entry of `reading.skipped` will do. */
  keepRows?: RowRange[];
  /** Rows that are not data, unless `keepRows` has them too. */
  skipRows?: RowRange[];
  /** Numbers that stand for a missing value in any column, such as -999. */
  missingCodes?: number[];
  /** Whether the value of a workbook's merged cells goes to all of them, the default, or to the first alone. */
  mergedCells?: "all" | "first";
}

export interface ReadOptions extends ReadSettings {
  /** The reader may take the bytes instead of copying them, which can leave the caller's array empty. */
  transfer?: boolean;
  signal?: AbortSignal;
  onProgress?: (progress: { fraction: number; stage: string }) => void;
}

// Not valibot's `record`, which leaves out a column named __proto__ or constructor.
const isTypeMap = (value: unknown): boolean =>
  typeof value === "object" &&
  value !== null &&
  !Array.isArray(value) &&
  Object.values(value).every((type) => type === "number" || type === "text");

const wholeNumber = (least: number) => v.pipe(v.number(), v.integer(), v.minValue(least));

const ROW_RANGES = v.array(
  v.pipe(
    v.object({ from: wholeNumber(1), to: wholeNumber(1) }),
    v.check(({ from, to }) => from <= to),
  ),
);

const SCHEMA = v.strictObject({
  separator: v.optional(v.picklist(Object.keys(SEPARATORS))),
  decimal: v.optional(v.picklist([".", ","])),
  encoding: v.optional(v.string()),
  headerRow: v.optional(wholeNumber(0)),
  sheet: v.optional(v.union([v.string(), wholeNumber(1)])),
  types: v.optional(v.custom(isTypeMap)),
  keepRows: v.optional(ROW_RANGES),
  skipRows: v.optional(ROW_RANGES),
  missingCodes: v.optional(v.array(v.pipe(v.number(), v.finite()))),
  mergedCells: v.optional(v.picklist(["all", "first"])),
});

const EXPECTED = new Map<string, string>([
  ["separator", "a comma, a semicolon, a tab, a pipe or a space"],
  ["decimal", '"." or ","'],
  ["encoding", 'a name such as "utf-8" or "windows-1252"'],
  ["headerRow", "a row number from 1, or 0 for no header"],
  ["sheet", "a sheet's name, or its position from 1"],
  ["types", 'an object that maps column names to "number" or "text"'],
  ["keepRows", "a list of ranges of rows from 1, such as [{ from: 2, to: 4 }]"],
  ["skipRows", "a list of ranges of rows from 1, such as [{ from: 2, to: 4 }]"],
  ["missingCodes", "a list of numbers"],
  ["mergedCells", '"all" or "first"'],
]);

export function checkReadSettings(settings: unknown): ReadSettings {
  const issue = v.safeParse(SCHEMA, settings).issues?.[0];
  if (!issue) return settings as ReadSettings;
  const field = issue.path?.[0].key as string | undefined;
  if (field === undefined) throw new InputError("invalid-option", "The reading options must be an object.");
  const expected = EXPECTED.get(field);
  if (expected) throw new InputError("invalid-option", `The reading option "${field}" must be ${expected}.`, { field });
  const known = [...EXPECTED.keys()].join(", ");
  throw new InputError("unknown-option", `"${field}" is not a reading option. Use one of: ${known}.`, { field });
}

/** Numbers parted by spaces, semicolons, or a comma and a space or a minus; null for any other text. */
export function readMissingCodes(text: string): number[] | null {
  const items = text.split(/,?[\s;]+|,(?=-)/).filter((item) => item !== "");
  const codes = items.map((item) => Number(item.replace("−", "-")));
  return codes.every(Number.isFinite) ? codes : null;
}

/** The settings with a change made. Types, rows and codes are added to those already there. */
export function withChange(settings: ReadSettings, change: ReadSettings): ReadSettings {
  const { keepRows = [], skipRows = [], missingCodes = [] } = settings;
  // Types belong to the columns under their present names.
  const { types, ...unnamed } = settings;
  return {
    ...(change.headerRow === undefined ? settings : unnamed),
    ...change,
    ...(change.types && { types: { ...types, ...change.types } }),
    ...(change.keepRows && { keepRows: [...keepRows, ...change.keepRows] }),
    ...(change.skipRows && settings.keepRows && { keepRows: withoutRows(keepRows, change.skipRows) }),
    ...(change.skipRows && { skipRows: [...skipRows, ...change.skipRows] }),
    ...(change.missingCodes && { missingCodes: [...missingCodes, ...change.missingCodes] }),
  };
}
