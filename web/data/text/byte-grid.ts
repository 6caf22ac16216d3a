// A long UTF-8 file as a grid, without ever holding it as text. It has the same rows as that text would give.
import type { BlockVisitor, Grid, Row } from "../layout/grid.ts";
import { NeedsWholeText, utf8Text } from "./cell-texts.ts";
import { LineScanner, NEWLINE, RETURN } from "./line-scanner.ts";
import { splitRows, type Dialect } from "./split.ts";

/** Lines that are not regular come together, so at least this much is split as text at a time. */
const STRETCH_BYTES = 2048;

/** Just after the first line feed from `at` on, or the end. */
export const lineEnd = (bytes: Uint8Array, at: number): number => bytes.indexOf(NEWLINE, at) + 1 || bytes.length;

function countFilledLines(bytes: Uint8Array): number {
  let lines = 1;
  for (let start = 0, end; (end = bytes.indexOf(NEWLINE, start)) >= 0; start = end + 1)
    if (end - start > 2 || bytes.subarray(start, end).some((byte) => byte !== RETURN)) lines++;
  return lines;
}

/** The rows of some whole lines, numbered from 1. It takes more lines if those end within a quotation. */
function splitStretch(bytes: Uint8Array, start: number, dialect: Dialect): { rows: Row[]; end: number } {
  for (let size = STRETCH_BYTES; ; size *= 2) {
    const end = lineEnd(bytes, start + size);
    const text = utf8Text(bytes, start, end).replace(/\r\r?\n/g, "\n");
    if (text.includes("\r")) throw new NeedsWholeText();
    const rows: Row[] = [];
    let misquotedRow = 0;
    splitRows(text, dialect, (row, _, misquoted) => {
      rows.push(row);
      if (misquoted) misquotedRow ||= row.number;
    });
    if (misquotedRow === 0) return { rows: text.endsWith("\n") ? rows.slice(0, -1) : rows, end };
    if (misquotedRow < rows.length || end === bytes.length) throw new NeedsWholeText();
  }
}

/** `head` and `dialect` were found from the file's opening. */
export function byteGrid(bytes: Uint8Array, head: Row[], dialect: Dialect): Grid {
  const wholeLines = bytes.subarray(0, bytes.lastIndexOf(NEWLINE) + 1);
  const forEach = (visit: (row: Row, fraction: number) => void, blocks?: BlockVisitor): void => {
    const scanner = blocks && new LineScanner(wholeLines, dialect, blocks.marks);
    for (let at = 0, passed = 0; at < bytes.length;) {
      if (scanner) at = scanner.scan(at, passed + 1);
      if (scanner?.rows) {
        blocks!.visit(scanner, at / bytes.length);
        passed += scanner.rows;
      } else {
        const { rows, end } = splitStretch(bytes, at, dialect);
        for (const { cells } of rows) visit({ number: ++passed, cells }, end / bytes.length);
        at = end;
      }
    }
  };
  return { head, capacity: countFilledLines(bytes), filled: bytes.length, separator: dialect.separator, forEach };
}
