// An .xlsx workbook to a table.
import { InputError } from "../common/input-error.ts";
import type { Note } from "../common/note.ts";
import { isNumber, type Cell } from "./cells.ts";
import { filledCount, HEAD_ROWS, isBlank, type Grid, type Row } from "./grid.ts";
import { readGrid } from "./read-grid.ts";
import type { PackedTable, ReadJob, ReportProgress } from "./reader-protocol.ts";
import { readSheets, type Sheet } from "./sheets.ts";

function toCell(value: unknown): Cell {
  if (typeof value === "number" || typeof value === "string") return value;
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  if (!(value instanceof Date) || Number.isNaN(value.getTime())) return "";
  return value.toISOString().replace(/(T00:00:00)?\.000Z$|Z$/, "");
}

function gridOf({ data }: Sheet, headerRow = 0): Grid {
  const toRow = (values: unknown[], at: number): Row => ({ number: at + 1, cells: values.map(toCell) });
  const head: Row[] = [];
  for (let at = 0; at < data.length && head.length < HEAD_ROWS + headerRow; at++) {
    const row = toRow(data[at]!, at);
    if (!isBlank(row)) head.push(row);
  }
  return {
    head,
    capacity: data.length,
    spaced: false,
    forEach: (visit) => data.forEach((values, at) => visit(toRow(values, at), at / data.length)),
  };
}

function chooseSheet(sheets: Sheet[], wanted: string | number | undefined): Sheet {
  if (wanted === undefined) {
    // A cover or a sheet of notes often comes first, and has few numbers.
    const shown = sheets.filter(({ hidden, data }) => !hidden && data.length > 0);
    const numericRows = shown.map((sheet) => gridOf(sheet).head.filter(({ cells }) => cells.some(isNumber)).length);
    const enough = Math.min(5, Math.max(...numericRows));
    const found = shown.find((_, at) => numericRows[at]! >= enough);
    return found ?? sheets[0] ?? { sheet: "", data: [], hidden: false };
  }
  const found = sheets.find(({ sheet }) => sheet === wanted) ?? sheets[Number(wanted) - 1];
  if (found) return found;
  const message = `The workbook has no sheet "${wanted}". Choose one of: ${sheets.map(({ sheet }) => sheet).join(", ")}.`;
  throw new InputError("unknown-sheet", message, { field: "sheet" });
}

/** A CSV file that the spreadsheet opened with another separator. Some of its lines could pass for numbers. */
function refuseUnsplit({ head }: Grid): void {
  const isLine = (row: Row): boolean => filledCount(row) === 1 && /\S[,;\t]\S/.test(String(row.cells[0]));
  if (head.length < 2 || !head.every(isLine) || isNumber(head[0]!.cells[0]!)) return;
  const message =
    "Each row of the sheet is in one cell, separators and all. Split it with Text to Columns, or choose the CSV file itself.";
  throw new InputError("unsplit-sheet", message, { field: "data" });
}

export async function readWorkbook({ content, settings }: ReadJob, progress: ReportProgress): Promise<PackedTable> {
  const { sheets: all, uncalculated } = await readSheets(new Uint8Array(content as ArrayBuffer), progress);
  const chosen = chooseSheet(all, settings.sheet);
  const notes: Note[] = [];
  if (settings.sheet === undefined && all.filter(({ data }) => data.length > 0).length > 1) {
    const message = `The workbook has ${all.length} sheets, and "${chosen.sheet}" was read. Choose another sheet if the data are elsewhere.`;
    notes.push({ code: "sheet-assumed", message });
  }
  if (uncalculated) {
    const message =
      "Some formulas in the workbook have no stored result, and count as missing values. Open it in a spreadsheet and save it again.";
    notes.push({ code: "uncalculated-formulas", message });
  }
  const grid = gridOf(chosen, settings.headerRow);
  refuseUnsplit(grid);
  const sheets = all.map(({ sheet }) => sheet);
  const origin = { format: "xlsx" as const, encoding: null, separator: null, sheets, sheet: chosen.sheet, notes };
  return readGrid(grid, origin, settings, (fraction) => progress(0.8 + 0.2 * fraction));
}
