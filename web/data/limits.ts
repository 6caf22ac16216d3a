// What is refused before the memory is taken.
import { InputError } from "../common/input-error.ts";

const MEGABYTE = 2 ** 20;
export const MAX_FILE_BYTES = 256 * MEGABYTE;
const SAVE_LESS = "Save only the rows and columns that the model needs.";

/** The most data that a link, an embed or a saved page can carry. */
export const MAX_SHARED_BYTES = 5 * MEGABYTE;

export function checkFileSize(bytes: number, subject = "The file is"): void {
  if (bytes <= MAX_FILE_BYTES) return;
  const sizes = `${Math.ceil(bytes / MEGABYTE)} MB, and the limit is ${MAX_FILE_BYTES / MEGABYTE} MB`;
  throw new InputError("file-too-large", `${subject} ${sizes}. ${SAVE_LESS}`, { field: "data" });
}

export function refuseUnpackedSize(): never {
  const message = `Unpacked, the file is over the limit of ${MAX_FILE_BYTES / MEGABYTE} MB. ${SAVE_LESS}`;
  throw new InputError("file-too-large", message, { field: "data" });
}

export const MAX_COLUMNS = 32_767;

export function checkColumnCount(columns: number): void {
  if (columns <= MAX_COLUMNS) return;
  const counts = `${columns.toLocaleString("en")} columns, and the limit is ${MAX_COLUMNS.toLocaleString("en")}`;
  const message = `The file has ${counts}. Save only the columns that the model needs, with one observation to a row.`;
  throw new InputError("too-many-columns", message, { field: "data" });
}

const MAX_CELLS = 150_000_000;
/** Blank cells take memory too, so a small file may not stand for a vast table. */
const MAX_SPARSE_CELLS = 4_000_000;

/** `filled` is no fewer than the cells that hold something. */
export function checkCellCount(rows: number, columns: number, filled: number): void {
  const isSparse = rows * columns > 100 * filled;
  if (rows * columns <= (isSparse ? MAX_SPARSE_CELLS : MAX_CELLS)) return;
  const limit = isSparse
    ? `${MAX_SPARSE_CELLS / 1e6} million cells where over 99% of them are blank. Delete any cells that lie far from the data.`
    : `${MAX_CELLS / 1e6} million cells. ${SAVE_LESS}`;
  const message = `The table spans ${rows} rows by ${columns} columns, and the limit is ${limit}`;
  throw new InputError("too-many-cells", message, { field: "data" });
}
