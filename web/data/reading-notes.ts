// Tells the user, in words, whatever the reader assumed, skipped or changed.
import type { BodySummary } from "./body.ts";
import type { Convention } from "./column-plans.ts";
import type { ColumnReader } from "./column-reader.ts";
import { shorten } from "./grid.ts";
import type { Note, SkippedRows } from "./table.ts";

export interface ReadColumn {
  name: string;
  /** The name in the file. */
  written: string;
  reader: ColumnReader;
  /** The user chose its type. */
  forced: boolean;
  rowLabels: boolean;
}

const MARKS = { ".": "point", ",": "comma" };
const quote = (text: string): string => `"${shorten(text)}"`;
const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? "" : "s"}`;

function list(items: string[]): string {
  return items.slice(0, 5).join(", ") + (items.length > 5 ? ` and ${items.length - 5} more` : "");
}

function describeSkipped({ from, to, reason, text }: SkippedRows): string {
  return `${from === to ? `row ${from}` : `rows ${from}–${to}`} (${reason}: ${quote(text)})`;
}

export function rowNotes({ skipped, shortRows }: BodySummary, headerless: boolean): Note[] {
  const notes: Note[] = [];
  if (headerless) {
    const message =
      "No row of names was found, so the columns are called V1, V2 and so on. If there is one, choose the header row.";
    notes.push({ code: "no-header", message });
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

/** The first two labels that differ only in case, letter width or a final full stop. */
function lookAlikes(labels: string[]): string | null {
  const seen = new Map<string, string>();
  for (const label of labels) {
    const key = label.normalize("NFKC").toLowerCase().replace(/\.$/, "");
    const earlier = seen.get(key);
    if (earlier !== undefined) return `${quote(earlier)} and ${quote(label)}`;
    seen.set(key, label);
  }
  return null;
}

const isText = ({ reader }: ReadColumn): boolean => reader.plan.kind === "text";

function straysOf({ reader: { strays } }: ReadColumn): string {
  const cells = strays.cells.slice(0, 3).map(({ row, text }) => `${quote(text)} in row ${row}`);
  return cells.join(", ") + (strays.count > 3 ? `, ${strays.count} in all` : "");
}

/** `detail` is true or a text for each column that the note is about. */
interface ColumnRule {
  code: string;
  detail: (column: ReadColumn, file: Convention) => string | boolean | null;
  message: (columns: string) => string;
}

const COLUMN_RULES: ColumnRule[] = [
  {
    code: "stray-cells",
    detail: (column) => !column.forced && straysOf(column),
    message: (columns) =>
      `Some cells are not numbers in ${columns}. Before using such a column, correct them or choose its type.`,
  },
  {
    code: "strays-missing",
    detail: (column) => column.forced && straysOf(column),
    message: (columns) => `Cells that are not numbers became missing values in ${columns}.`,
  },
  {
    code: "mixed-column",
    detail: (column) => isText(column) && !column.forced && column.reader.numbers > column.reader.words / 10,
    message: (columns) => `Read as text, though some cells are numbers: ${columns}. Choose the type if that is wrong.`,
  },
  {
    code: "mixed-decimal-marks",
    detail: ({ reader: { plan } }, file) => plan.decimal !== file.decimal && `decimal ${MARKS[plan.decimal]}`,
    message: (columns) => `The decimal mark differs from the rest of the file in ${columns}.`,
  },
  {
    code: "symbols-removed",
    detail: (column) => !isText(column) && [...column.reader.symbols, column.reader.plan.unit].join(" ").trim(),
    message: (columns) => `Signs and units were left off, and the numbers kept as written, in ${columns}.`,
  },
  {
    code: "long-integers",
    detail: (column) => !isText(column) && column.reader.hasLongIntegers,
    message: (columns) =>
      `Whole numbers were rounded to about 16 digits in ${columns}. If they are codes, read them as text.`,
  },
  {
    code: "truth-values",
    detail: ({ reader }) => reader.plan.kind === "truth",
    message: (columns) => `True is 1 and false is 0 in ${columns}.`,
  },
  {
    code: "missing-codes",
    detail: (column) => {
      const codes = [...column.reader.missingCodes];
      return list(codes.filter((code) => !isText(column) || !column.reader.labels.includes(code)).map(quote));
    },
    message: (columns) => `Read as missing values: cells of ${columns}.`,
  },
  {
    code: "similar-labels",
    detail: ({ reader, rowLabels }) => !rowLabels && lookAlikes(reader.labels),
    message: (columns) =>
      `Some labels differ only in case or form, and count as different groups, in ${columns}. If they are one group, spell them alike.`,
  },
  {
    code: "empty-columns",
    detail: ({ reader }) => reader.numbers + reader.truths + reader.words + reader.labels.length === 0,
    message: (columns) => `There are no values in ${columns}.`,
  },
  {
    code: "row-labels",
    detail: ({ rowLabels }) => rowLabels,
    message: (columns) =>
      `The first column has no name and labels the rows. It is called ${columns}, and "." leaves it out of a model.`,
  },
  {
    code: "columns-renamed",
    detail: ({ name, written, rowLabels }) =>
      !rowLabels && name !== written && `was ${written ? quote(written) : "blank"}`,
    message: (columns) => `Blank and repeated names were replaced: ${columns}.`,
  },
];

export function columnNotes(columns: ReadColumn[], file: Convention): Note[] {
  return COLUMN_RULES.flatMap(({ code, detail, message }) => {
    const items = columns.flatMap((column) => {
      const found = detail(column, file);
      return found ? [quote(column.name) + (found === true ? "" : ` (${found})`)] : [];
    });
    return items.length > 0 ? [{ code, message: message(list(items)) }] : [];
  });
}
