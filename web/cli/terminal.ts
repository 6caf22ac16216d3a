// What the commands write besides their results, and the formats that they share.
import type { Note } from "../common/note.ts";
import { oneLine, toLatex, toMarkdown, toPlainText, type TextTable } from "../report/export/text-table.ts";

const TABLE_FORMATS = { text: toPlainText, markdown: toMarkdown, latex: toLatex };

export const renderTables = (tables: TextTable[], format: keyof typeof TABLE_FORMATS): string =>
  tables.map(TABLE_FORMATS[format]).join("\n");

export function printNotes(notes: Note[]): void {
  for (const { message } of notes) process.stderr.write(`Note: ${oneLine(message)}\n`);
}

const CLEAR_LINE = "\r\x1b[K";

/** Runs `work` with a line of progress, which only a terminal gets, and clears it afterwards. */
export async function withProgress<Result>(
  work: (onProgress: (progress: { fraction: number; stage: string }) => void) => Promise<Result>,
): Promise<Result> {
  const show = (text: string): void => void (process.stderr.isTTY && process.stderr.write(CLEAR_LINE + text));
  try {
    return await work(({ fraction, stage }) => show(`${Math.floor(100 * fraction)}% ${stage}`));
  } finally {
    show("");
  }
}
