// An .xlsx workbook to a table.
import { InputError } from "../../common/input-error.ts";
import { isNumber } from "../columns/cells.ts";
import { filledCount, HEAD_ROWS, type Grid, type Row } from "../layout/grid.ts";
import { readGrid } from "../layout/read-grid.ts";
import type { ReadSettings } from "../read-options.ts";
import type { PackedTable, ReportProgress } from "../reader-protocol.ts";
import { list } from "../layout/reading-notes.ts";
import { isWithin, type RowRange } from "../row-ranges.ts";
import type { Reading, ReadingNote } from "../table.ts";
import { openWorkbook, type SheetEntry, type Workbook } from "./archive.ts";
import { gridOf, type SheetGrid } from "./sheet-grid.ts";
import { readSheet, type Sheet } from "./sheet.ts";

/** Each sheet that is looked at costs a pass through the archive's list of parts. */
const SHEETS_SEARCHED = 50;
const ROWS_OF_A_TABLE = 5;
/** No sheet this large is empty, short of formatting alone. */
const LARGE_SHEET_BYTES = 2 ** 20;
/** More would swell the saved settings. */
const MOST_HIDDEN_RANGES = 200;

interface Chosen {
  entry: SheetEntry;
  sheet: Sheet;
}

/** The first visible sheet with a table. A cover or a sheet of notes often comes before it, and has few numbers. */
function findTable(sheets: SheetEntry[], open: (entry: SheetEntry) => Chosen): Chosen {
  let best: Chosen | undefined;
  let most = -1;
  for (const entry of sheets.filter(({ hidden }) => !hidden).slice(0, SHEETS_SEARCHED)) {
    const opened = open(entry);
    const head = opened.sheet.rows.slice(0, HEAD_ROWS);
    const numericRows = head.filter(({ cells }) => cells.some(isNumber)).length;
    if (head.length > 0 && numericRows > most) [best, most] = [opened, numericRows];
    if (most >= ROWS_OF_A_TABLE) break;
  }
  return best ?? open(sheets[0]!);
}

function chooseSheet(workbook: Workbook, wanted: ReadSettings["sheet"], progress: ReportProgress): Chosen {
  const { sheets } = workbook;
  const open = (entry: SheetEntry): Chosen => ({ entry, sheet: readSheet(entry.xml(), workbook, progress) });
  if (wanted === undefined) return findTable(sheets, open);
  const found = sheets.find(({ name }) => name === wanted) ?? sheets[Number(wanted) - 1];
  if (found) return open(found);
  const message = `The workbook has no sheet "${wanted}". Choose one of: ${sheets.map(({ name }) => name).join(", ")}.`;
  throw new InputError("unknown-sheet", message, { field: "sheet" });
}

function sheetNotes({ sheets }: Workbook, { entry, sheet }: Chosen, settings: ReadSettings): ReadingNote[] {
  const notes: ReadingNote[] = [];
  const hasCells = ({ size, xml }: SheetEntry): boolean =>
    size > LARGE_SHEET_BYTES || (size > 0 && /<(\w+:)?(v|is)>/.test(xml()));
  const others = sheets.filter((other) => other !== entry).slice(0, SHEETS_SEARCHED);
  if (settings.sheet === undefined && others.some(hasCells)) {
    const message = `The workbook has ${sheets.length} sheets, and "${entry.name}" was read. Choose another sheet if the data are elsewhere.`;
    notes.push({ code: "sheet-assumed", message });
  }
  if (sheet.uncalculated) {
    const message =
      "Some formulas in the sheet were never calculated, and count as missing values. Open it in a spreadsheet and save it again.";
    notes.push({ code: "uncalculated-formulas", message });
  }
  return notes;
}

function mergeNotes({ filledMerges }: SheetGrid, headerRow: number): ReadingNote[] {
  const addresses = [...filledMerges.values()].filter(({ top }) => top > headerRow).map(({ address }) => address);
  if (addresses.length === 0) return [];
  const message = `The value of merged cells was given to each cell that they cover: ${list(addresses)}.`;
  const alternatives = [{ label: "Give it to the first cell only", read: { mergedCells: "first" as const } }];
  return [{ code: "merged-cells", message, alternatives }];
}

function hiddenNotes({ rows, hiddenRows }: Sheet, { headerRow, skipped }: Reading): ReadingNote[] {
  const isHiddenData = (number: number): boolean =>
    hiddenRows.has(number) && number > headerRow && !isWithin(skipped, number);
  const numbers = rows.map(({ number }) => number).filter(isHiddenData);
  if (numbers.length === 0) return [];
  const skipRows: RowRange[] = [];
  for (const number of numbers) {
    if (skipRows.at(-1)?.to === number - 1) skipRows.at(-1)!.to = number;
    else skipRows.push({ from: number, to: number });
  }
  const message = `Rows that are hidden in the sheet, by a filter or by hand, were read as data: ${list(numbers.map(String))}.`;
  const alternatives = skipRows.length <= MOST_HIDDEN_RANGES ? [{ label: "Skip them", read: { skipRows } }] : [];
  return [{ code: "hidden-rows", message, alternatives }];
}

/** A CSV file that the spreadsheet opened with another separator. Some of its lines could pass for numbers. */
function refuseUnsplit({ head }: Grid): void {
  const isLine = (row: Row): boolean => filledCount(row) === 1 && /\S[,;\t]\S/.test(String(row.cells[0]));
  if (head.length < 2 || !head.every(isLine) || isNumber(head[0]!.cells[0]!)) return;
  const message =
    "Each row of the sheet is in one cell, separators and all. Split it with Text to Columns, or choose the CSV file itself.";
  throw new InputError("unsplit-sheet", message, { field: "data" });
}

function openSheet(bytes: Uint8Array, settings: ReadSettings, progress: ReportProgress) {
  try {
    const workbook = openWorkbook(bytes);
    const chosen = chooseSheet(workbook, settings.sheet, progress);
    const sheets = workbook.sheets.map(({ name }) => name);
    return { ...chosen, sheets, notes: sheetNotes(workbook, chosen, settings) };
  } catch (error) {
    if (error instanceof InputError) throw error;
    const message = `The workbook is damaged or incomplete (${(error as Error).message}). Open it in a spreadsheet and save it again, or export it as CSV.`;
    throw new InputError("damaged-workbook", message, { field: "data" });
  }
}

export function readWorkbook(bytes: Uint8Array, settings: ReadSettings, progress: ReportProgress): PackedTable {
  const { entry, sheet, sheets, notes } = openSheet(bytes, settings, (fraction) => progress(0.8 * fraction));
  const grid = gridOf(settings.mergedCells === "first" ? { ...sheet, merges: [] } : sheet, settings.headerRow);
  refuseUnsplit(grid);
  const origin = { format: "xlsx" as const, encoding: null, sheets, sheet: entry.name, notes };
  const table = readGrid(grid, origin, settings, (fraction) => progress(0.8 + 0.2 * fraction));
  return {
    ...table,
    notes: [...table.notes, ...mergeNotes(grid, table.reading.headerRow), ...hiddenNotes(sheet, table.reading)],
  };
}
