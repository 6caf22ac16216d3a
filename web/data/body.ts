// Walks a grid and tells its rows of data from blank rows, comments, repeated headers and footers.
import { InputError } from "../common/input-error.ts";
import { isWord, type Cell } from "./cells.ts";
import { excerpt, filledCount, isBlank, looksLikeComment, type Grid, type Row } from "./grid.ts";
import { tallyRow, type Layout } from "./layout.ts";
import type { SkippedRows } from "./table.ts";

export interface BodySummary {
  skipped: SkippedRows[];
  blankRows: number;
  /** Rows with fewer cells than the header: how many, and the first one's number. */
  shortRows: { count: number; first: number };
}

const SUMMARY = /^((grand |sub-?)?totals?|sum|mean|average):?$/i;
/** These could as well be labels, so they count only below a blank row or another summary. */
const FURTHER_SUMMARY =
  /^(total\b.*|median|min(imum)?|max(imum)?|n|count|variance|s\.?d\.?|st(an)?d(ard)?\.? ?dev.*):?$/i;
const REMARK = /^(sources?|notes?) ?:/i;
const MAX_FOOTER_ROWS = 200;

/** Whether the row would be a footer if no data came after it. `apart`: a blank row or such a row precedes it. */
function looksLikeFooter(row: Row, apart: boolean, layout: Layout): boolean {
  const column = row.cells.findIndex((cell) => cell !== "");
  const first = row.cells[column]!;
  if (typeof first === "number") return false;
  if (SUMMARY.test(first) || REMARK.test(first) || (apart && FURTHER_SUMMARY.test(first))) return true;
  const misshapen = row.cells.length !== layout.names.length;
  const displaced = layout.numeric.includes(column);
  if (!apart && !misshapen && !displaced && !(first.length > 40 && filledCount(row) === 1)) return false;
  if (!/[^-\d.,]/.test(first) || !isWord(first)) return false;
  const narrow = filledCount(row) <= layout.filled / 2;
  if (layout.numeric.length === 0 || layout.names.length === 1) return narrow || (apart && first.includes(" "));
  return tallyRow(row, layout).numbers === 0 || (apart && narrow);
}

/** A row that starts with # but is like the others is data with a label such as #ff0000, unless it was commented out. */
function isComment(row: Row, layout: Layout): boolean {
  const first = row.cells[0];
  if (typeof first === "string" && first[0] === "#" && layout.numeric[0] === 0 && /^#-?\d/.test(first)) return true;
  if (!looksLikeComment(row)) return false;
  return row.cells.length !== layout.names.length || tallyRow(row, layout).numbers === 0 || /^# /.test(String(first));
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
  grid: Pick<Grid, "forEach" | "spaced">,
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
  let started = false;
  /** Labels that looked like a footer but had data after them, as "Average" does among ratings. */
  const labels = new Set<Cell | undefined>();

  const skip = (row: Row, reason: SkippedRows["reason"]): void => {
    const last = summary.skipped.at(-1);
    if (last?.reason === reason && (last.to === row.number - 1 || reason === "another table")) last.to = row.number;
    else summary.skipped.push({ from: row.number, to: row.number, reason, text: excerpt(row) });
  };
  const accept = (row: Row, fraction: number): void => {
    if (row.cells.length > width && row.cells.slice(width).some((cell) => cell !== "")) refuseWidth(row, width);
    if (row.cells.length < width) {
      if (grid.spaced) refuseWidth(row, width);
      if (summary.shortRows.count++ === 0) summary.shortRows.first = row.number;
    }
    visit(row, fraction);
  };
  const reasonToSkip = (row: Row): SkippedRows["reason"] | null => {
    const belowHeader = row.number > (header?.number ?? firstRow - 1);
    if (isComment(row, layout) || (!belowHeader && looksLikeComment(row))) return "comment";
    if (row.number < firstRow && !looksLikeComment(row)) return header && belowHeader ? "extra header" : "title";
    if (row.number === layout.totalRow) return "footer";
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
    const doubtful = held.length < MAX_FOOTER_ROWS && looksLikeFooter(row, afterBlank || held.length > 0, layout);
    const isLabel = doubtful && SUMMARY.test(String(row.cells[0])) && (!started || labels.has(row.cells[0]));
    if (doubtful && !isLabel) held.push(row);
    else {
      if (isLabel) labels.add(row.cells[0]);
      for (const earlier of held) {
        if (!/total/i.test(String(earlier.cells[0]))) labels.add(earlier.cells[0]);
        accept(earlier, fraction);
      }
      held.length = 0;
      accept(row, fraction);
      started = true;
      summary.blankRows = blanksSeen; // so that those after the last row of data are not counted
    }
    afterBlank = false;
  });
  for (const row of held) skip(row, "footer");
  summary.skipped.sort((a, b) => a.from - b.from);
  return summary;
}
