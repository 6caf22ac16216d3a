// Walks a grid and tells its rows of data from blank rows, comments, repeated headers and footers.
import { isWord } from "./cells.ts";
import { excerpt, filledCount, isBlank, looksLikeComment, type Grid, type Row } from "./grid.ts";
import { InputError } from "./input-error.ts";
import { tallyRow, type Layout } from "./layout.ts";
import type { SkippedRows } from "./table.ts";

export interface BodySummary {
  skipped: SkippedRows[];
  blankRows: number;
  /** Rows with fewer cells than the header: how many, and the first one's number. */
  shortRows: { count: number; first: number };
}

const FOOTER_WORDS = /^((grand )?totals?|sum|mean|average):?$|^(sources?|notes?) ?:/i;
const MAX_FOOTER_ROWS = 200;

/** Whether the row would be a footer if no data came after it. `apart`: a blank row or such a row precedes it. */
function looksLikeFooter(row: Row, apart: boolean, layout: Layout): boolean {
  const column = row.cells.findIndex((cell) => cell !== "");
  const first = row.cells[column]!;
  if (typeof first === "number") return false;
  if (FOOTER_WORDS.test(first)) return true;
  const misshapen = row.cells.length !== layout.names.length;
  const displaced = layout.numeric.includes(column);
  if (!apart && !misshapen && !displaced && !(first.length > 40 && filledCount(row) === 1)) return false;
  if (!/[^-\d.,]/.test(first) || !isWord(first)) return false;
  const narrow = filledCount(row) <= layout.filled / 2;
  if (layout.numeric.length === 0 || layout.names.length === 1) return narrow || (apart && first.includes(" "));
  return tallyRow(row, layout).numbers === 0 || (apart && narrow);
}

function refuseWidth(row: Row, width: number): never {
  const counts = `Row ${row.number} of the file ("${excerpt(row)}") has ${row.cells.length} cells, but the table has ${width} columns.`;
  const remedy =
    row.cells.length > width
      ? "Put quotation marks around cells that hold the separator, or choose another separator or header row."
      : "With spaces as the separator, write NA in an empty cell.";
  throw new InputError("ragged-row", `${counts} ${remedy}`, { field: "data" });
}

export function walkBody(
  grid: Pick<Grid, "forEach" | "allowsShortRows">,
  layout: Layout,
  visit: (row: Row, fraction: number) => void,
): BodySummary {
  const { header, firstRow } = layout;
  const width = layout.names.length;
  const summary: BodySummary = { skipped: [], blankRows: 0, shortRows: { count: 0, first: 0 } };
  const held: Row[] = [];
  let afterBlank = false;
  let ended = false;
  let blanksSeen = 0;

  const skip = (row: Row, reason: SkippedRows["reason"]): void => {
    const last = summary.skipped.at(-1);
    if (last?.reason === reason && (last.to === row.number - 1 || reason === "another table")) last.to = row.number;
    else summary.skipped.push({ from: row.number, to: row.number, reason, text: excerpt(row) });
  };
  const accept = (row: Row, fraction: number): void => {
    if (row.cells.length > width && row.cells.slice(width).some((cell) => cell !== "")) refuseWidth(row, width);
    if (row.cells.length < width) {
      if (!grid.allowsShortRows) refuseWidth(row, width);
      if (summary.shortRows.count++ === 0) summary.shortRows.first = row.number;
    }
    visit(row, fraction);
  };
  const reasonToSkip = (row: Row): SkippedRows["reason"] | null => {
    const comment = looksLikeComment(row);
    if (row.number < firstRow)
      return comment ? "comment" : row.number > (header?.number ?? Infinity) ? "extra header" : "title";
    if (comment && (row.cells.length !== width || tallyRow(row, layout).numbers === 0)) return "comment";
    const repeats = width > 1 && layout.numeric.length > 0 && header?.cells.every((name, at) => name === row.cells[at]);
    return repeats ? "repeated header" : null;
  };

  grid.forEach((row, fraction) => {
    if (row.number === header?.number) return;
    if (isBlank(row)) {
      afterBlank = row.number > firstRow;
      if (afterBlank) blanksSeen++;
      return;
    }
    // Names after a caption start another table, whose rows must not be added to this one's.
    ended ||= held.length > 0 && tallyRow(row, layout).words >= Math.max(2, layout.numeric.length - 1);
    const reason = ended ? "another table" : reasonToSkip(row);
    if (reason) return skip(row, reason);
    if (held.length < MAX_FOOTER_ROWS && looksLikeFooter(row, afterBlank || held.length > 0, layout)) held.push(row);
    else {
      while (held.length > 0) accept(held.shift()!, fraction);
      accept(row, fraction);
      summary.blankRows = blanksSeen; // so that those after the last row of data are not counted
    }
    afterBlank = false;
  });
  for (const row of held) skip(row, "footer");
  summary.skipped.sort((a, b) => a.from - b.from);
  return summary;
}
