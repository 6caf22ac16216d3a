// What the commands write besides their results, and the formats that they share.
import type { Note } from "../common/note.ts";
import { toLatex } from "../report/export/latex-table.ts";
import { oneLine, toHtml, toMarkdown, toPlainText, type TextTable } from "../report/export/text-table.ts";

export const TABLE_FORMATS = ["text", "markdown", "latex", "html"] as const;

export function renderTables(tables: TextTable[], format: (typeof TABLE_FORMATS)[number]): string {
  if (format === "html") return toHtml(...tables);
  if (format === "latex") return toLatex(...tables);
  return tables.map(format === "text" ? toPlainText : toMarkdown).join("\n");
}

const printed = new Set<string>();

/** A table, its regression and its reports share many notes. Each is printed once. */
export function printNotes(notes: Note[], prefix = ""): void {
  for (const { message } of notes) {
    if (printed.has(message) || printed.has(prefix + message)) continue;
    printed.add(prefix + message);
    process.stderr.write(`Note: ${oneLine(prefix + message)}\n`);
  }
}

/** For output that has no place for flags. A doubt that several results share is printed once. */
export function printDoubts(texts: string[]): void {
  for (const text of new Set(texts)) process.stderr.write(text);
}

/** A line under the note just printed. */
export const printHint = (text: string): void => void process.stderr.write(`  ${oneLine(text)}\n`);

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
