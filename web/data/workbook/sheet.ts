// A sheet's XML to its filled cells. Blank ones are never stored, so a far-off cell costs no more than a near one.
import type { Cell } from "../columns/cells.ts";
import type { ReportProgress } from "../reader-protocol.ts";
import type { Workbook } from "./archive.ts";
import { showSerialDate } from "./cell-dates.ts";
import { attributeNamed, cellText, richText, Tags } from "./xml.ts";

export interface SparseRow {
  /** From 1. */
  number: number;
  /** The column of each cell, from 0. */
  columns: number[];
  cells: Cell[];
}

/** Cells merged into one. Only the top left one stores the value. */
export interface Merge {
  address: string;
  top: number;
  bottom: number;
  left: number;
  right: number;
}

export interface Sheet {
  /** In order. */
  rows: SparseRow[];
  merges: Merge[];
  /** Some formula has no stored result, as in a file that a script wrote and no spreadsheet opened. */
  uncalculated: boolean;
  /** The numbers of the rows that a filter or a person has hidden. */
  hiddenRows: Set<number>;
}

const [ADDRESS, TYPE, STYLE] = [attributeNamed("r"), attributeNamed("t"), attributeNamed("s")];
const [RANGE, HIDDEN] = [attributeNamed("ref"), attributeNamed("hidden")];

/** "B7" is row 7 and column 1. */
function placeOf(address: string): { row: number; column: number } {
  const [, letters, row] = /^\$?([A-Z]{1,3})\$?(\d{0,9})$/i.exec(address) ?? [];
  if (letters === undefined) throw new Error("a cell has no valid address");
  let column = 0;
  for (let at = 0; at < letters.length; at++) column = 26 * column + (letters.charCodeAt(at) & 31);
  return { row: Number(row), column: column - 1 };
}

function valueOf(stored: string, type: string, style: number, workbook: Workbook): Cell {
  if (stored === "" || type === "e") return "";
  if (type === "b") return /^(1|true)$/i.test(stored) ? "TRUE" : "FALSE";
  if (type === "d") return stored.replace(/(T00:00(:00)?)?(\.0+)?Z?$/, "");
  if (type === "s") {
    const text = workbook.strings[Number(stored)];
    if (text === undefined) throw new Error("a cell refers to a text that is not there");
    return text;
  }
  const number = type === "n" ? Number(stored) : NaN;
  if (!Number.isFinite(number)) return stored;
  const format = workbook.dateFormats[style];
  return format ? showSerialDate(number, format, workbook.from1904) : number;
}

/** `result` is what is stored for a formula, if the cell has one that gives no text. */
function readCell(tags: Tags, workbook: Workbook): { cell: Cell; result?: string } {
  const [type = "n", style] = [tags.attribute(TYPE), tags.attribute(STYLE)];
  let stored = "";
  let hasFormula = false;
  while (tags.nextIn("c")) {
    if (tags.name === "v") stored ||= type === "str" ? cellText(tags.text()) : tags.text().trim();
    else if (tags.name === "is") stored = richText(tags);
    else if (tags.name === "f") hasFormula = true;
  }
  const cell = valueOf(stored, type, Number(style ?? 0), workbook);
  return { cell, result: hasFormula && type !== "str" ? stored : undefined };
}

/** A script that cannot calculate stores 0 for each formula. A column whose formulas are all 0 has only those. */
class Placeholders {
  private readonly zeros = new Map<number, SparseRow[]>();
  private readonly calculated = new Set<number>();

  add(row: SparseRow, column: number, result: string): void {
    if (result !== "0") this.calculated.add(column);
    else if (!this.zeros.get(column)?.push(row)) this.zeros.set(column, [row]);
  }

  /** Whether there were any. */
  blank(): boolean {
    const columns = [...this.zeros].filter(([column]) => !this.calculated.has(column));
    for (const [column, rows] of columns) for (const row of rows) row.cells[row.columns.lastIndexOf(column)] = "";
    return columns.length > 0;
  }
}

/** A row or a cell with no address comes straight after the one before it. */
function readRows(tags: Tags, workbook: Workbook, sheet: Sheet, progress: ReportProgress): void {
  const rows = new Map<number, SparseRow>();
  const placeholders = new Placeholders();
  let [number, column] = [0, -1];
  while (tags.nextIn("sheetData")) {
    if (tags.name === "row") {
      [number, column] = [Number(tags.attribute(ADDRESS)) || number + 1, -1];
      if (tags.isSet(HIDDEN)) sheet.hiddenRows.add(number);
      progress(tags.fraction);
    }
    if (tags.name !== "c") continue;
    const address = tags.attribute(ADDRESS);
    const place = address ? placeOf(address) : { row: number, column: column + 1 };
    [number, column] = [place.row || number, place.column];
    const { cell, result } = readCell(tags, workbook);
    if (result === "") sheet.uncalculated = true;
    if (cell === "") continue;
    let row = rows.get(number);
    if (!row) rows.set(number, (row = { number, columns: [], cells: [] }));
    row.columns.push(column);
    row.cells.push(cell);
    if (result && workbook.awaitsCalculation) placeholders.add(row, column, result);
  }
  if (placeholders.blank()) sheet.uncalculated = true;
  sheet.rows = [...rows.values()].sort((a, b) => a.number - b.number);
}

export function readSheet(xml: string, workbook: Workbook, progress: ReportProgress): Sheet {
  const tags = new Tags(xml);
  const sheet: Sheet = { rows: [], merges: [], uncalculated: false, hiddenRows: new Set() };
  if (tags.find("sheetData")) readRows(tags, workbook, sheet, progress);
  while (tags.find("mergeCell")) {
    const address = tags.attribute(RANGE) ?? "";
    const [first, last = first] = address.split(":").map(placeOf);
    sheet.merges.push({ address, top: first!.row, bottom: last!.row, left: first!.column, right: last!.column });
  }
  return sheet;
}
