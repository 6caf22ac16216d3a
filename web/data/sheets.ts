// The bytes of an .xlsx workbook to its sheets' values.
import { strFromU8, unzipSync, zipSync, type Unzipped } from "fflate";
import readExcelFile from "read-excel-file/universal";
import { InputError } from "../common/input-error.ts";
import { refuseArchive } from "./file-kind.ts";
import { checkCellCount, checkFileSize } from "./limits.ts";
import type { ReportProgress } from "./reader-protocol.ts";

export interface Sheet {
  sheet: string;
  data: unknown[][];
  hidden: boolean;
}

export interface Workbook {
  sheets: Sheet[];
  /** Some formula has no stored result, as in a file that a script wrote and no spreadsheet opened. */
  uncalculated: boolean;
}

const SHEET_TAG = /<(?:\w+:)?sheet\s(?:"[^"]*"|[^">])*>/g;
const UNCALCULATED = /<c (?![^<>]*t="str")[^<>]*><f[^<>]*>[^<]*<\/f>(?:<v ?\/>|<v><\/v>)?<\/c>/;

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

export async function readSheets(bytes: Uint8Array, progress: ReportProgress): Promise<Workbook> {
  try {
    const parts = unpack(bytes);
    let uncalculated = false;
    for (const name of Object.keys(parts).filter((path) => path.includes("worksheets/"))) {
      const xml = strFromU8(parts[name]!);
      checkExtent(xml);
      uncalculated ||= UNCALCULATED.test(xml);
    }
    const tags = strFromU8(parts["xl/workbook.xml"]!).match(SHEET_TAG) ?? [];
    progress(0.2);
    // Stored, not compressed: the library would start workers of its own to unpack large parts.
    const read: { sheet: string; data?: unknown[][] }[] = await readExcelFile(zipSync(parts, { level: 0 }).buffer);
    // A sheet that holds only a chart comes with no data.
    const sheets = read.map(({ sheet, data = [] }, at) => ({
      sheet,
      data,
      hidden: /state="(very)?hidden"/i.test(tags[at] ?? ""),
    }));
    return { sheets, uncalculated };
  } catch (error) {
    if (error instanceof InputError) throw error;
    const message = `The workbook is damaged or incomplete (${(error as Error).message}). Open it in a spreadsheet and save it again, or export it as CSV.`;
    throw new InputError("damaged-workbook", message, { field: "data" });
  }
}
