// A gzipped file, or a zip archive of one data file, to the file inside.
import { InputError } from "../../common/input-error.ts";
import { list, quote } from "../layout/reading-notes.ts";
import { checkFileSize, MAX_FILE_BYTES, refuseUnpackedSize } from "../limits.ts";
import type { ReadingNote } from "../table.ts";
import { gunzip, isGzipped } from "./gzip.ts";
import { isZipped, zipEntries, type ZipEntry } from "./zip.ts";

interface Unwrapped {
  bytes: Uint8Array;
  notes: ReadingNote[];
}

/** Folders, and what macOS adds. */
const NO_FILE = /\/$|(^|\/)(\.|__MACOSX\/)/;
/** The parts of a workbook or of another program's document. */
const DOCUMENT_PART = /(^|\/)(workbook\.(xml|bin)|content\.xml|data\.bin)$|\.rels$/i;
const DATA_FILE = /\.(csv|tsv|dta|xlsx)$/i;

function dataFileAmong(files: ZipEntry[]): Unwrapped {
  const [file, ...others] = files.length === 1 ? files : files.filter(({ name }) => DATA_FILE.test(name));
  if (!file || others.length > 0) {
    const names = list(files.map(({ name }) => quote(name))) || "no file";
    const message = `This zip archive holds ${names}. Unpack it and choose the data file.`;
    throw new InputError("unsupported-format", message, { field: "data" });
  }
  checkFileSize(file.size, "Unpacked, the file is");
  const message = `The archive holds ${files.length} files, and ${quote(file.name)} was read.`;
  return { bytes: file.unpack(), notes: files.length > 1 ? [{ code: "file-assumed", message }] : [] };
}

function filesIn(bytes: Uint8Array): ZipEntry[] | null {
  try {
    const entries = zipEntries(bytes);
    return entries.some(({ name }) => DOCUMENT_PART.test(name))
      ? null
      : entries.filter(({ name }) => !NO_FILE.test(name));
  } catch {
    return null; // most likely a workbook, whose reader says that it is damaged
  }
}

/** Any other file, a workbook too, comes back as it is. */
export function unwrap(bytes: Uint8Array): Unwrapped {
  try {
    if (isGzipped(bytes)) return { bytes: gunzip(bytes, MAX_FILE_BYTES) ?? refuseUnpackedSize(), notes: [] };
    const files = isZipped(bytes) ? filesIn(bytes) : null;
    return files ? dataFileAmong(files) : { bytes, notes: [] };
  } catch (error) {
    if (error instanceof InputError) throw error;
    const message = `The compressed file is damaged or incomplete (${(error as Error).message}), or has a password. Get it again, or unpack it first.`;
    throw new InputError("damaged-archive", message, { field: "data" });
  }
}
