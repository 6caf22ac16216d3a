// What the commands that work on a data file share: reading it, and saying where their input is at fault.
import { InputError } from "../common/input-error.ts";
import { shorten } from "../data/layout/grid.ts";
import type { ReadSettings } from "../data/read-options.ts";
import type { Table } from "../data/table.ts";
import type { Spec } from "../engine/spec.ts";
import { rDataFile, readTable, rScript, type ModelSpec, type Regression, type Report } from "../index.ts";
import { usageError } from "./arguments.ts";
import { readBytes } from "./files.ts";
import type { Flags } from "./flags.ts";
import { flagsFor, readingFlags } from "./reading-flags.ts";
import { printHint, printNotes, TABLE_FORMATS, withProgress } from "./terminal.ts";

export const DATA_FORMATS = [...TABLE_FORMATS, "json", "csv", "methods", "r", "r-data"] as const;
export type DataFormat = (typeof DATA_FORMATS)[number];

export function dataPath([path, extra]: string[], example: string): string {
  if (path === undefined) throw usageError(`Name the data file, as in: ${example}`);
  if (extra !== undefined)
    throw usageError(`"${extra}" was not expected. Put quotation marks around a model or hypothesis with spaces.`);
  return path;
}

/** More would bury the notes. */
const LONGEST_FLAGS = 500;

export async function loadTable(path: string, flags: Flags, saved?: ReadSettings): Promise<Table> {
  const reading = readingFlags(flags, saved);
  const table = await withProgress(async (onProgress) =>
    readTable(await readBytes(path), { ...reading, onProgress, transfer: true }),
  );
  for (const note of table.notes) {
    printNotes([note]);
    for (const { label, read } of note.alternatives ?? []) {
      const more = flagsFor(read, reading);
      if (more && more.length <= LONGEST_FLAGS) printHint(`${label}: ${more}`);
    }
  }
  return table;
}

/** The R script, or the file that it reads when the data is too large to carry. */
export function forR(
  format: "r" | "r-data",
  result: Report | Regression,
  spec: ModelSpec,
  table: Table,
  path: string,
): string {
  const fileName = path === "-" ? undefined : path;
  const { name, isNeeded, text } = rDataFile(result, spec, table, fileName);
  if (format === "r-data") return text();
  const message = `The script reads its data from a file. Run this again with --format r-data > ${name}`;
  if (isNeeded) printNotes([{ code: "r-data", message }]);
  return rScript(result, spec, table, fileName);
}

/** The texts that the user typed, by the field that an error names, each with what to call it. */
function typedTexts(spec: Partial<Spec>): [field: string, name: string, text?: string][] {
  return [
    ...(["model", "hypothesis", "subset"] as const).map((name): [string, string, string?] => [name, name, spec[name]]),
    ...Object.entries(spec.variables ?? {}).map(([name, text]): [string, string, string] => [
      `variables.${name}`,
      `variable ${name}`,
      text,
    ]),
    ...(spec.intervals ?? []).map(({ of }, at): [string, string, string] => [`intervals.${at}.of`, "interval", of]),
  ];
}

const CONTEXT = 30;

/** The page marks the faulty place in the text itself. Here the message has to show it. */
export function withPlace(error: unknown, spec: Partial<Spec>): unknown {
  if (!(error instanceof InputError) || error.start === undefined) return error;
  const { code, field, message, start, end = start } = error;
  const [, name, text] = typedTexts(spec).find(([known]) => known === field) ?? [];
  if (text === undefined) return error;
  const before = start > CONTEXT ? `…${text.slice(start - CONTEXT, start)}` : text.slice(0, start);
  return new InputError(code, `${message} In the ${name}: ${before}»${shorten(text.slice(start, end))}«`, error);
}
