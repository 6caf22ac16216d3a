// A file of any kind to a table. The kind is told by the content, never by the file's name.
import { unwrap } from "./compressed/unwrap.ts";
import { isZipped } from "./compressed/zip.ts";
import { readText } from "./text/read-text.ts";
import { withChange, type ReadSettings } from "./read-options.ts";
import type { PackedTable, ReadJob, ReportProgress } from "./reader-protocol.ts";
import { readStata } from "./stata/read-stata.ts";
import { isStata } from "./stata/structure.ts";
import type { ReadingNote } from "./table.ts";
import { readWorkbook } from "./workbook/read-workbook.ts";
import { applyMissingCodes } from "./columns/missing-codes.ts";

function readByKind({ content, settings }: ReadJob, progress: ReportProgress): PackedTable {
  if (typeof content === "string") return readText(content, settings, progress);
  const { bytes, notes } = unwrap(new Uint8Array(content));
  const table = (isZipped(bytes) ? readWorkbook : isStata(bytes) ? readStata : readText)(bytes, settings, progress);
  return { ...table, notes: [...notes, ...table.notes] };
}

/** A note's alternatives are made as changes. Given out, each holds all the settings that it takes. */
function withSettings(note: ReadingNote, settings: ReadSettings): ReadingNote {
  const { alternatives = [], ...plain } = note;
  if (alternatives.length === 0) return plain;
  return {
    ...plain,
    alternatives: alternatives.map(({ label, read }) => ({ label, read: withChange(settings, read) })),
  };
}

export function readContent(job: ReadJob, progress: ReportProgress): PackedTable {
  const table = applyMissingCodes(readByKind(job, progress), job.settings);
  return { ...table, notes: table.notes.map((note) => withSettings(note, job.settings)) };
}
