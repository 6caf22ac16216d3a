// Text to rows of trimmed cells, in a given dialect.
import Papa from "papaparse";
import type { Row } from "../layout/grid.ts";
import type { Separator } from "../read-options.ts";

export interface Dialect {
  separator: Separator;
  /** "" if quotation marks are ordinary characters. */
  quote: '"' | "'" | "";
  /** With spaces as the separator: it takes two to part cells, so that a label can hold one. */
  wideGaps?: boolean;
  /** With spaces as the separator: where in the line each column starts. */
  starts?: number[];
}

/** `end` is where the row ends in the text. `misquoted` marks a quotation that is not closed properly. */
export type RowVisitor = (row: Row, end: number, misquoted: boolean) => "stop" | void;

function splitAligned(text: string, { quote, wideGaps, starts }: Dialect, visit: RowVisitor): void {
  const bare = wideGaps ? String.raw`[^ \t]+(?: [^ \t]+)*` : String.raw`[^ \t]+`;
  const token = new RegExp(String.raw`${quote}((?:[^${quote}\\]|\\.|${quote}{2})*)${quote}(?!\S)|${bare}`, "g");
  const escapedQuote = new RegExp(String.raw`[\\${quote}]${quote}`, "g");
  for (let start = 0, number = 1; start < text.length; number++) {
    const newline = text.indexOf("\n", start);
    const end = newline < 0 ? text.length : newline;
    const line = text.slice(start, end);
    const cells = starts
      ? starts.map((from, column) => line.slice(from, starts[column + 1]).trim())
      : Array.from(line.matchAll(token), ([whole, quoted]) => (quoted?.replace(escapedQuote, quote) ?? whole).trim());
    if (visit({ number, cells }, end, false) === "stop") return;
    start = end + 1;
  }
}

function splitDelimited(text: string, { separator, quote }: Dialect, visit: RowVisitor): void {
  // Papa Parse takes a quotation mark as one only straight after the separator.
  const padded = quote !== "" && new RegExp(`[${separator}] +${quote}`).test(text);
  // Only a mark at the start of a cell opens a quotation. Any other, as in 5" pipe, is text.
  const quotation = `${quote}[^${quote}]*(?:${quote}${quote}[^${quote}]*)*${quote}?`;
  const padding = padded && new RegExp(`(^ *${quotation})|([${separator}]) *(${quotation})`, "gm");
  let number = 0;
  Papa.parse<string[]>(padding ? text.replace(padding, "$1$2$3") : text, {
    delimiter: separator,
    newline: "\n",
    quoteChar: quote || '"',
    fastMode: quote === "",
    step({ data: cells, errors, meta }, parser) {
      const spacedAsProse = cells[1]?.[0] === " " && cells[1][1] !== " ";
      for (let column = 0; column < cells.length; column++) cells[column] = cells[column]!.trim();
      if (visit({ number: ++number, cells, spacedAsProse }, meta.cursor, errors.length > 0) === "stop") parser.abort();
    },
  });
}

/** The text's lines must end in "\n". */
export function splitRows(text: string, dialect: Dialect, visit: RowVisitor): void {
  (dialect.separator === " " ? splitAligned : splitDelimited)(text, dialect, visit);
}
