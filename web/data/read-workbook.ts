// An .xlsx workbook to a table.
import { strFromU8, unzipSync, zipSync, type Unzipped } from "fflate";
import readExcelFile from "read-excel-file/universal";
import { isNumber, type Cell } from "./cells.ts";
import { refuseArchive } from "./file-kind.ts";
import { HEAD_ROWS, isBlank, type Grid, type Row } from "./grid.ts";
import { InputError } from "./input-error.ts";
import { checkCellCount, checkFileSize } from "./limits.ts";
import { readGrid } from "./read-grid.ts";
import type { PackedTable, ReadJob, ReportProgress } from "./reader-protocol.ts";
import type { Note } from "./table.ts";

interface Sheet {
  sheet: string;
  data: unknown[][];
}

/** The workbook's XML parts. The sizes are checked first, and no part can unpack to more than it declares. */
function unpack(bytes: Uint8Array): Unzipped {
  const entries: string[] = [];
  let size = 0;
  unzipSync(bytes, {
    filter({ name, originalSize }) {
      entries.push(name);
      size += originalSize;
      return false;
    },
  });
  if (!entries.includes("xl/workbook.xml")) refuseArchive(entries);
  checkFileSize(size, "Unpacked, the workbook is");
  return unzipSync(bytes, { filter: ({ name }) => /\.(xml|rels)$/.test(name) });
}

/** The library fills a sheet's whole rectangle, which one far-off cell can make enormous. */
function checkExtent(sheetXml: string): void {
  let [rows, columns] = [0, 0];
  for (const [, letters = "", row] of sheetXml.matchAll(/<(?:\w+:)?c [^<>]*?r="([A-Z]+)(\d+)"[^<>/]*>/g)) {
    rows = Math.max(rows, Number(row));
    columns = Math.max(
      columns,
      [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0),
    );
  }
  checkCellCount(rows, columns);
}

async function readSheets(bytes: Uint8Array, progress: ReportProgress): Promise<Sheet[]> {
  try {
    const parts = unpack(bytes);
    for (const [name, part] of Object.entries(parts)) if (name.includes("worksheets/")) checkExtent(strFromU8(part));
    progress(0.2);
    // Stored, not compressed: the library would start workers of its own to unpack large parts.
    return await readExcelFile(zipSync(parts, { level: 0 }).buffer);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const message = `The workbook is damaged or incomplete (${(error as Error).message}). Open it in a spreadsheet and save it again, or export it as CSV.`;
    throw new InputError("damaged-workbook", message, { field: "data" });
  }
}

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
    allowsShortRows: true,
    forEach: (visit) => data.forEach((values, at) => visit(toRow(values, at), at / data.length)),
  };
}

function chooseSheet(sheets: Sheet[], wanted: string | number | undefined): Sheet {
  if (wanted === undefined) {
    // A cover or a sheet of notes often comes first, and has few numbers.
    const numericRows = sheets.map((sheet) => gridOf(sheet).head.filter(({ cells }) => cells.some(isNumber)).length);
    const enough = Math.min(5, Math.max(...numericRows));
    const found = sheets.find(({ data }, at) => data.length > 0 && numericRows[at]! >= enough);
    return found ?? sheets[0] ?? { sheet: "", data: [] };
  }
  const found = sheets.find(({ sheet }) => sheet === wanted) ?? sheets[Number(wanted) - 1];
  if (found) return found;
  const message = `The workbook has no sheet "${wanted}". Choose one of: ${sheets.map(({ sheet }) => sheet).join(", ")}.`;
  throw new InputError("unknown-sheet", message, { field: "sheet" });
}

export async function readWorkbook({ content, settings }: ReadJob, progress: ReportProgress): Promise<PackedTable> {
  const all = await readSheets(new Uint8Array(content as ArrayBuffer), progress);
  const chosen = chooseSheet(all, settings.sheet);
  const notes: Note[] = [];
  if (settings.sheet === undefined && all.filter(({ data }) => data.length > 0).length > 1) {
    const message = `The workbook has ${all.length} sheets, and "${chosen.sheet}" was read. Choose another sheet if the data are elsewhere.`;
    notes.push({ code: "sheet-assumed", message });
  }
  const sheets = all.map(({ sheet }) => sheet);
  const origin = { format: "xlsx" as const, encoding: null, separator: null, sheets, sheet: chosen.sheet, notes };
  return readGrid(gridOf(chosen, settings.headerRow), origin, settings, (fraction) => progress(0.8 + 0.2 * fraction));
}
