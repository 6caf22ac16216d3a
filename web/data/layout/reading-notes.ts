// Tells the user, in words, what the reader assumed or skipped in the file as a whole.
import type { BodySummary } from "./body.ts";
import { isNumber } from "../columns/cells.ts";
import type { Convention } from "../columns/column-plans.ts";
import { excerpt, shorten } from "./grid.ts";
import type { Layout } from "./layout.ts";
import { DECIMAL_MARKS, type ReadSettings } from "../read-options.ts";
import type { RowRange } from "../row-ranges.ts";
import type { Alternative, ReadingNote, SkippedRows } from "../table.ts";

export const quote = (text: string): string => `"${shorten(text)}"`;
const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? "" : "s"}`;

export function list(items: string[]): string {
  return items.slice(0, 5).join(", ") + (items.length > 5 ? ` and ${items.length - 5} more` : "");
}

const rowsOf = ({ from, to }: RowRange): string => (from === to ? `row ${from}` : `rows ${from}–${to}`);
export const skipping = (range: RowRange): Alternative => ({
  label: `Skip ${rowsOf(range)}`,
  read: { skipRows: [range] },
});

const namingBy = (headerRow: number): Alternative => ({
  label: `Take the names from row ${headerRow}`,
  read: { headerRow },
});

/** More would crowd the note. The options can do the rest. */
export const MOST_ALTERNATIVES = 4;

function skippedNote({ skipped, restorable, secondHeader, doubtfulTable }: BodySummary): ReadingNote {
  const describe = (rows: SkippedRows): string => `${rowsOf(rows)} (${rows.reason}: ${quote(rows.text)})`;
  const alternatives = restorable
    .slice(0, MOST_ALTERNATIVES - 1)
    .map((range): Alternative => ({ label: `Read ${rowsOf(range)} as data`, read: { keepRows: [range] } }));
  const extra = skipped.find(({ reason }) => reason === "extra header");
  if (extra) alternatives.push(namingBy(extra.from));
  if (secondHeader)
    alternatives.push({ label: `Read the table at row ${secondHeader} instead`, read: { headerRow: secondHeader } });
  let message = `Skipped as not data: ${list(skipped.map(describe))}.`;
  if (doubtfulTable && doubtfulTable.to > doubtfulTable.from) {
    message += ` The rows below the repeated header were added to those above it, though they may be a second table.`;
    alternatives.push(skipping(doubtfulTable));
  }
  return { code: "rows-skipped", message, alternatives };
}

function headerNotes({ header, names, implicitLabels, firstRow }: Layout): ReadingNote[] {
  if (!header) {
    const message =
      "No row of names was found, so the columns are called V1, V2 and so on. If there is one, choose the header row.";
    return [{ code: "no-header", message, alternatives: [namingBy(firstRow)] }];
  }
  if (implicitLabels) {
    const message =
      "The header has one name fewer than the rows have cells, so the names were given to the last columns, as in R's files. If a name is lacking, or a number holds the separator, correct the file.";
    return [{ code: "short-header", message }];
  }
  const numbers = names.filter((name) => isNumber(name) && !/^\d{4}$/.test(name));
  if (numbers.length === 0) return [];
  const message = `Row ${header.number} was taken for the names, though it holds numbers: ${list(numbers.map(quote))}. If it is data, set the header row to 0.`;
  return [{ code: "numeric-names", message, alternatives: [{ label: "Read it as data", read: { headerRow: 0 } }] }];
}

export function layoutNotes(layout: Layout, body: BodySummary, settings: ReadSettings): ReadingNote[] {
  const { skipped, shortRows, doubtfulSummary } = body;
  const notes = settings.headerRow === undefined || layout.implicitLabels ? headerNotes(layout) : [];
  if (layout.names.length === 1 && layout.numeric.length === 0) {
    const message =
      "Only one column was found. If there are more, separate them with commas, semicolons, tabs, pipes or spaces.";
    notes.push({ code: "one-column", message });
  }
  if (skipped.length > 0) notes.push(skippedNote(body));
  if (doubtfulSummary) {
    const { number } = doubtfulSummary;
    const message = `Row ${number} of the file (${quote(excerpt(doubtfulSummary))}) was read as data, though it may sum up the rows above it.`;
    notes.push({ code: "possible-summary", message, alternatives: [skipping({ from: number, to: number })] });
  }
  if (shortRows.count > 0) {
    const message = `Found ${count(shortRows.count, "row")} with too few cells, first at row ${shortRows.first} of the file. The absent cells were taken to be the last ones, and are missing values.`;
    notes.push({ code: "short-rows", message });
  }
  return notes;
}

export function conventionNotes({ decimal, doubtful }: Convention): ReadingNote[] {
  if (doubtful === undefined) return [];
  const role = doubtful.includes(decimal) ? "the decimal mark" : "a thousands separator";
  const message = `Numbers such as ${quote(doubtful)} can be read two ways. The ${DECIMAL_MARKS[doubtful.includes(",") ? "," : "."]} was taken as ${role}; if that is wrong, choose the other decimal mark.`;
  const other = decimal === "." ? "," : ".";
  const alternatives = [{ label: `Use a decimal ${DECIMAL_MARKS[other]}`, read: { decimal: other } } as const];
  return [{ code: "decimal-assumed", message, alternatives }];
}
