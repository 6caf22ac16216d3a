// Tells the user, in words, what the reader assumed or skipped in the file as a whole.
import type { Note } from "../common/note.ts";
import type { BodySummary } from "./body.ts";
import { isNumber } from "./cells.ts";
import type { Convention } from "./column-plans.ts";
import { shorten } from "./grid.ts";
import type { Layout } from "./layout.ts";
import type { ReadSettings } from "./read-options.ts";
import type { SkippedRows } from "./table.ts";

export const MARKS = { ".": "point", ",": "comma" };
export const quote = (text: string): string => `"${shorten(text)}"`;
const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? "" : "s"}`;

export function list(items: string[]): string {
  return items.slice(0, 5).join(", ") + (items.length > 5 ? ` and ${items.length - 5} more` : "");
}

function describeSkipped({ from, to, reason, text }: SkippedRows): string {
  return `${from === to ? `row ${from}` : `rows ${from}–${to}`} (${reason}: ${quote(text)})`;
}

function headerNotes({ header, names, implicitLabels }: Layout): Note[] {
  if (!header) {
    const message =
      "No row of names was found, so the columns are called V1, V2 and so on. If there is one, choose the header row.";
    return [{ code: "no-header", message }];
  }
  if (implicitLabels) {
    const message =
      "The header has one name fewer than the rows have cells, so the names were given to the last columns, as in R's files. If a name is lacking, or a number holds the separator, correct the file.";
    return [{ code: "short-header", message }];
  }
  const numbers = names.filter((name) => isNumber(name) && !/^\d{4}$/.test(name));
  if (numbers.length === 0) return [];
  const message = `Row ${header.number} was taken for the names, though it holds numbers: ${list(numbers.map(quote))}. If it is data, set the header row to 0.`;
  return [{ code: "numeric-names", message }];
}

export function layoutNotes(layout: Layout, { skipped, shortRows }: BodySummary, settings: ReadSettings): Note[] {
  const notes = settings.headerRow === undefined || layout.implicitLabels ? headerNotes(layout) : [];
  if (layout.names.length === 1 && layout.numeric.length === 0) {
    const message =
      "Only one column was found. If there are more, separate them with commas, semicolons, tabs, pipes or spaces.";
    notes.push({ code: "one-column", message });
  }
  if (skipped.length > 0)
    notes.push({ code: "rows-skipped", message: `Skipped as not data: ${list(skipped.map(describeSkipped))}.` });
  if (shortRows.count > 0) {
    const message = `Found ${count(shortRows.count, "row")} with too few cells, first at row ${shortRows.first} of the file. The absent cells were taken to be the last ones, and are missing values.`;
    notes.push({ code: "short-rows", message });
  }
  return notes;
}

export function conventionNotes({ decimal, doubtful }: Convention): Note[] {
  if (doubtful === undefined) return [];
  const role = doubtful.includes(decimal) ? "the decimal mark" : "a thousands separator";
  const message = `Numbers such as ${quote(doubtful)} can be read two ways. The ${MARKS[doubtful.includes(",") ? "," : "."]} was taken as ${role}; if that is wrong, choose the other decimal mark.`;
  return [{ code: "decimal-assumed", message }];
}
