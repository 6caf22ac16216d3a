// Undoes what programs do to a text file as a whole, before it is split into cells.
import type { Note } from "../../common/note.ts";
import { isNumber } from "../columns/cells.ts";

/** No byte-order mark, one kind of line end, and none of the end marks that old programs add. */
export function plainLines(text: string): string {
  let end = text.length;
  while (text[end - 1] === "\0" || text[end - 1] === "\x1a") end--;
  const trimmed = text.slice(text.startsWith("\ufeff") ? 1 : 0, end);
  if (trimmed.includes("\r")) return trimmed.replace(/\r\r\n|\r\n?/g, "\n");
  return trimmed.includes("\n") ? trimmed : trimmed.replace(/[\x85\u2028\u2029]/g, "\n");
}

const SAMPLE_LINES = 20;
const QUOTED_LINE = /^"([^"\n]*(?:""[^"\n]*)*)"$/gm;

function firstLines(text: string): string[] {
  const lines = text.slice(0, 2 ** 20).split("\n", SAMPLE_LINES + 1);
  return lines.slice(0, Math.max(1, lines.length - 1)).filter((line) => line !== "");
}

/**
 * A spreadsheet that expects another separator takes each line for one cell. Saved again, the lines are in quotation
 * marks, or end in the spreadsheet's own separator.
 */
export function unwrapLines(text: string): { text: string; notes: Note[] } {
  // A sentence can have semicolons of its own, and titles and blank lines have no commas.
  const opening = firstLines(text).filter((line) => !/(\p{L}+ ){4}\p{L}+; \p{Ll}/u.test(line.slice(0, 500)));
  const withCommas = opening.filter((line) => line.includes(",")).length;
  const padded = withCommas > opening.length / 3 && opening.every((line) => /^[^;]*;+$/.test(line));
  const bare = padded ? text.replace(/(?<!;);+$/gm, "") : text;
  const lines = firstLines(bare);
  const wrapped = lines.every((line) => line.match(QUOTED_LINE) && /[,;\t]/.test(line) && !isNumber(line.slice(1, -1)));
  if (lines.length < 2 || !wrapped) return { text: bare, notes: [] };
  const message = "Each line was in quotation marks, as if it were one cell. They were taken off.";
  return {
    text: bare.replace(QUOTED_LINE, (_, line: string) => line.replaceAll('""', '"')),
    notes: [{ code: "lines-unquoted", message }],
  };
}
