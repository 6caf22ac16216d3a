import type { Note } from "../common/note.ts";
import type { ReadSettings, Separator } from "./read-options.ts";
import type { RowRange } from "./row-ranges.ts";

/** Another way to read the file: pass `read` to `readTable` in place of the options used before. */
export interface Alternative {
  label: string;
  read: ReadSettings;
}

export interface ReadingNote extends Note {
  /** Where the reader had to choose, the choices that it did not make. */
  alternatives?: Alternative[];
}

/** A cell that is not a number, in a column of numbers. Rows count from 1, below the header. */
export interface StrayCell {
  row: number;
  text: string;
}

interface ColumnBase {
  name: string;
  /** Row labels with no header, which `.` leaves out of a model. */
  rowLabels?: boolean;
  /** What the column holds, in words: a Stata file's variable label. */
  label?: string;
}

/** The name of one value of a column of numbers. */
export interface ValueLabel {
  value: number;
  label: string;
}

/** What a date counts from the start of 1960, as in Stata. A "year" is the year itself. */
export type DateUnit = (typeof DATE_UNITS)[number];
export const DATE_UNITS = ["millisecond", "day", "week", "month", "quarter", "half-year", "year"] as const;

export interface NumberColumn extends ColumnBase {
  type: "number";
  /** NaN or null is a missing value. `readTable` gives a Float64Array. */
  values: Float64Array | readonly (number | null)[];
  /** The first few stray cells, and how many there are. A model that uses such a column is refused. */
  strays?: { count: number; cells: StrayCell[] };
  /** Names for some or all of the values, in rising order of value. `factor()` names its levels by them. */
  valueLabels?: ValueLabel[];
  /** Present if the numbers are dates. They stay numbers in a model, and show as dates. */
  dateUnit?: DateUnit;
  /** Present if the numbers were stored with about seven digits. They are compared and named at that precision. */
  precision?: "single";
}

export interface TextColumn extends ColumnBase {
  type: "text";
  /** null is a missing value. */
  values: readonly (string | null)[];
}

export type Column = NumberColumn | TextColumn;

/** Rows of the file that were not read as data. "chosen" marks those of the option `skipRows`. */
export interface SkippedRows extends RowRange {
  reason: "title" | "comment" | "extra header" | "repeated header" | "another table" | "footer" | "chosen";
  /** How the first of them begins. */
  text: string;
}

/** How the file was read. */
export interface Reading {
  format: "text" | "xlsx" | "stata";
  /** null for a workbook, and for text that came already decoded. */
  encoding: string | null;
  /** null for a workbook or a Stata file. */
  separator: Separator | null;
  decimal: "." | ",";
  /** The row of the file that holds the names, from 1; 0 if there is none, as in a Stata file. */
  headerRow: number;
  /** A workbook's sheets, and the one that was read. */
  sheets: string[];
  sheet: string | null;
  skipped: SkippedRows[];
  blankRows: number;
  blankColumns: number;
  /** The numbers that were read as missing values, if the options named any. */
  missingCodes?: number[];
}

export interface Table {
  rows: number;
  columns: Column[];
  notes: ReadingNote[];
  /** Present in every table that `readTable` gives. */
  reading?: Reading;
}
