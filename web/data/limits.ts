import { InputError } from "./input-error.ts";

const MEGABYTE = 2 ** 20;
export const MAX_FILE_BYTES = 256 * MEGABYTE;

export function checkFileSize(bytes: number, subject = "The file is"): void {
  if (bytes <= MAX_FILE_BYTES) return;
  const sizes = `${Math.ceil(bytes / MEGABYTE)} MB, and the limit is ${MAX_FILE_BYTES / MEGABYTE} MB`;
  const message = `${subject} ${sizes}. Save only the rows and columns that the model needs.`;
  throw new InputError("file-too-large", message, { field: "data" });
}
