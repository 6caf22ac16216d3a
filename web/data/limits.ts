import { InputError } from "../common/input-error.ts";

const MEGABYTE = 2 ** 20;
const MAX_FILE_BYTES = 256 * MEGABYTE;

export function checkFileSize(bytes: number, subject = "The file is"): void {
  if (bytes <= MAX_FILE_BYTES) return;
  const sizes = `${Math.ceil(bytes / MEGABYTE)} MB, and the limit is ${MAX_FILE_BYTES / MEGABYTE} MB`;
  const message = `${subject} ${sizes}. Save only the rows and columns that the model needs.`;
  throw new InputError("file-too-large", message, { field: "data" });
}

/** More than a full file within the size limit can hold, so only a mostly empty table gets here. */
const MAX_CELLS = 150_000_000;

export function checkCellCount(rows: number, columns: number): void {
  if (rows * columns <= MAX_CELLS) return;
  const shape = `${rows} rows by ${columns} columns, and the limit is ${MAX_CELLS / 1e6} million cells`;
  const message = `The table spans ${shape}. Delete any cells that lie far from the data.`;
  throw new InputError("too-many-cells", message, { field: "data" });
}
