// The rows at the end of a table that are not data: sources, notes, totals and means.
import { isWord } from "../columns/cells.ts";
import { filledCount, type Row } from "./grid.ts";
import type { Layout } from "./layout.ts";
import { lacksLabel, tallyRow } from "./shape.ts";
import type { Figures } from "./summary-row.ts";

export const TOTAL = /^((grand |sub-?)?totals?|totaa?le?|(ins)?gesamt|summe|итого|合计):?$/i;
const SUMMARY = /^(sum|mean|average):?$/i;
/** These are labels more often than not, so they count only below a blank row or another summary. */
const FURTHER_SUMMARY =
  /^(total\b.*|median|min(imum)?|max(imum)?|n|count|variance|s\.?d\.?|st(an)?d(ard)?\.? ?dev.*):?$/i;
const REMARK = /^(sources?|notes?) ?:/i;
/** Alone in its row, a longer text is a sentence. */
const LONGEST_LABEL = 40;

/** A "remark" cannot be a row of this table. A "summary" can: only its label, such as Average, speaks against it. */
export type Look = "remark" | "summary" | "data";

export const labelOf = ({ cells }: Row): string => String(cells.find((cell) => cell !== ""));

/** What the row would be if no data came after it. `apart`: a blank row or a doubtful one precedes it. */
export function lookOf(row: Row, apart: boolean, layout: Layout): Look {
  const column = row.cells.findIndex((cell) => cell !== "");
  const first = row.cells[column]!;
  if (apart && column > layout.lastColumn) return "remark";
  if (typeof first === "number" || !/[^-\d.,]/.test(first)) return "data";
  const displaced = layout.numeric.includes(column);
  if (REMARK.test(first)) return "remark";
  if (TOTAL.test(first) || SUMMARY.test(first) || (apart && FURTHER_SUMMARY.test(first)))
    return displaced ? "remark" : "summary";
  const misshapen = row.cells.length !== layout.names.length;
  if (!apart && !misshapen && !displaced && !(first.length > LONGEST_LABEL && filledCount(row) === 1)) return "data";
  if (!isWord(first)) return "data";
  const narrow = filledCount(row) <= layout.filled / 2;
  if (layout.numeric.length === 0 || layout.names.length === 1)
    return narrow || (apart && first.includes(" ")) ? "remark" : "data";
  if (tallyRow(row, layout).numbers > 0) return apart && narrow ? "remark" : "data";
  // A full row of short words, straight below the data, is someone's answers.
  return apart || narrow || misshapen || first.split(" ").length > 4 ? "remark" : "data";
}

/** Whether a row of full width, straight below data, looks like data whatever follows its first filled cell. */
export function opensData(first: string, column: number, layout: Layout): boolean {
  if (REMARK.test(first) || TOTAL.test(first) || SUMMARY.test(first)) return false;
  return (first.length <= LONGEST_LABEL && !layout.numeric.includes(column)) || !isWord(first);
}

export interface Candidate {
  row: Row;
  look: Look;
  /** A blank row precedes it, and none parts the rows of data from each other. */
  setApart: boolean;
}

/** Whether the footer starts at this row, given how its numbers compare with the rows above. */
export function judgeFooter(
  { row, look, setApart }: Candidate,
  { compared, sums, chanceSums, means, outsized }: Figures,
  layout: Layout,
): "footer" | "doubtful" | "data" {
  if (look === "remark") return "footer";
  const others = compared - sums - chanceSums;
  const isUnlikeData = setApart || lacksLabel(row, layout);
  if (look === "data") {
    const isLabelled = layout.textual.length > 0 || compared < layout.numeric.length;
    if (sums >= 2 && (others === 0 || (sums >= others && (isLabelled || setApart)))) return "footer";
    if (sums === 0 || sums < others) return "data";
    return isUnlikeData && others === 0 ? "footer" : "doubtful";
  }
  const isTotal = TOTAL.test(labelOf(row)) || /^sum/i.test(labelOf(row));
  const addsUp = sums > 0 || (compared > 0 && others === 0) || outsized > compared / 2;
  return isUnlikeData || means > compared / 2 || (isTotal && addsUp) ? "footer" : "doubtful";
}
