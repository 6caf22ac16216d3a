// Delimited text to a table.
import { InputError } from "../../common/input-error.ts";
import { decode, type Decoded } from "./decode.ts";
import { detectDialect } from "./dialect.ts";
import { refuseKnownBinary, refuseOtherText } from "./file-kind.ts";
import { excerpt, type Grid, type Row } from "../layout/grid.ts";
import { readGrid, type Origin } from "../layout/read-grid.ts";
import { splitAt, type ReadSettings, type Separator } from "../read-options.ts";
import type { PackedTable, ReportProgress } from "../reader-protocol.ts";
import { splitRows } from "./split.ts";
import { plainLines, unwrapLines } from "./tidy-text.ts";

const SEPARATOR_LINE = /^"?sep=([,;\t| ])"?[,;\t|]*(?=\n)/i;

function textOf(content: Uint8Array | string, encoding: string | undefined): Decoded {
  if (typeof content === "string") return { text: content, encoding: null, notes: [] };
  refuseKnownBinary(content);
  return decode(content, encoding);
}

function countFilledLines(text: string): number {
  let lines = 1;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) if (text[at - 1] !== "\n") lines++;
  return lines;
}

function refuseQuotation(row: Row, separator: Separator): never {
  const message = `Row ${row.number} of the file (${excerpt(row).split("\n")[0]}) has a quotation mark that is not closed at the end of its cell, ${splitAt(separator)}. Close it, double it if it is part of the text, or choose another separator.`;
  throw new InputError("unclosed-quote", message, { field: "data" });
}

export function readText(content: Uint8Array | string, settings: ReadSettings, progress: ReportProgress): PackedTable {
  const decoded = textOf(content, settings.encoding);
  const whole = plainLines(decoded.text);
  refuseOtherText(whole);
  // Excel's "sep=" line is left blank, so that the rows keep their numbers.
  const [separatorLine = "", declared] = SEPARATOR_LINE.exec(whole) ?? [];
  const { text, notes } = unwrapLines(whole.slice(separatorLine.length));
  const { separator = declared as Separator | undefined, headerRow } = settings;
  const { dialect, head, misquoted } = detectDialect(text, { separator, headerRow });
  const grid: Grid = {
    head,
    capacity: countFilledLines(text),
    filled: text.length,
    separator: dialect.separator,
    forEach: (visit) =>
      splitRows(text, dialect, (row, end, broken) =>
        broken ? refuseQuotation(row, dialect.separator) : visit(row, end / text.length),
      ),
  };
  if (misquoted) grid.forEach(() => undefined); // name this fault, not its effects on the layout
  const origin: Origin = {
    format: "text",
    encoding: decoded.encoding,
    sheets: [],
    sheet: null,
    notes: [...decoded.notes, ...notes],
  };
  return readGrid(grid, origin, settings, progress);
}
