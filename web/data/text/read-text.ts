// Delimited text to a table.
import { InputError } from "../../common/input-error.ts";
import { byteGrid, lineEnd } from "./byte-grid.ts";
import { NeedsWholeText, utf8Text } from "./cell-texts.ts";
import { decode, utf16Order, type Decoded } from "./decode.ts";
import { detectDialect, showsDialect } from "./dialect.ts";
import { refuseKnownBinary, refuseOtherText } from "./file-kind.ts";
import { excerpt, type Grid, type Row } from "../layout/grid.ts";
import { readGrid, type Origin } from "../layout/read-grid.ts";
import { splitAt, type ReadSettings, type Separator } from "../read-options.ts";
import type { PackedTable, ReportProgress } from "../reader-protocol.ts";
import { splitRows } from "./split.ts";
import { plainLines, unwrapLines } from "./tidy-text.ts";

const SEPARATOR_LINE = /^"?sep=([,;\t| ])"?[,;\t|]*(?=\n)/i;

const SHORTEST_OPENING = 2 ** 14;
const END_MARKS = [0, 0x1a];

function countFilledLines(text: string): number {
  let lines = 1;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) if (text[at - 1] !== "\n") lines++;
  return lines;
}

function refuseQuotation(row: Row, separator: Separator): never {
  const message = `Row ${row.number} of the file (${excerpt(row).split("\n")[0]}) has a quotation mark that is not closed at the end of its cell, ${splitAt(separator)}. Close it, double it if it is part of the text, or choose another separator.`;
  throw new InputError("unclosed-quote", message, { field: "data" });
}

function readWhole(decoded: Decoded, settings: ReadSettings, progress: ReportProgress): PackedTable {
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

/** Enough whole lines to judge the file by, unless that takes all of them. */
function openingOf(bytes: Uint8Array, headerRow: number | undefined): string | null {
  for (let size = SHORTEST_OPENING; size < bytes.length; size *= 2) {
    const text = plainLines(utf8Text(bytes, 0, lineEnd(bytes, size)));
    if (showsDialect(text, headerRow)) return text;
  }
  return null;
}

/** Null unless it is a long file in UTF-8, with a separator other than spaces and nothing to undo as a whole. */
function gridOfBytes(bytes: Uint8Array, { encoding, separator, headerRow }: ReadSettings): Grid | null {
  if ((encoding !== undefined && !/^utf-?8$/i.test(encoding)) || utf16Order(bytes) !== null) return null;
  const opening = openingOf(bytes, headerRow);
  if (opening === null || END_MARKS.includes(bytes.at(-1)!) || SEPARATOR_LINE.test(opening)) return null;
  refuseOtherText(opening);
  if (unwrapLines(opening).text !== opening) return null;
  const { dialect, head, misquoted } = detectDialect(opening, { separator, headerRow });
  if (misquoted || dialect.separator === " ") return null;
  const hasByteOrderMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  return byteGrid(bytes.subarray(hasByteOrderMark ? 3 : 0), head, dialect);
}

export function readText(content: Uint8Array | string, settings: ReadSettings, progress: ReportProgress): PackedTable {
  if (typeof content === "string") return readWhole({ text: content, encoding: null, notes: [] }, settings, progress);
  refuseKnownBinary(content);
  try {
    const grid = gridOfBytes(content, settings);
    const origin: Origin = { format: "text", encoding: "utf-8", sheets: [], sheet: null, notes: [] };
    if (grid) return readGrid(grid, origin, settings, progress);
  } catch (error) {
    if (!(error instanceof NeedsWholeText)) throw error;
  }
  return readWhole(decode(content, settings.encoding), settings, progress);
}
