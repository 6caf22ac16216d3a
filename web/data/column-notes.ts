// Tells the user what was assumed or changed in particular columns, and what in them deserves a look.
import type { Note } from "../common/note.ts";
import type { Convention } from "./column-plans.ts";
import type { ColumnReader } from "./column-reader.ts";
import { list, MARKS, quote } from "./reading-notes.ts";

export interface ReadColumn {
  name: string;
  /** The name in the file. */
  written: string;
  reader: ColumnReader;
  values: Float64Array;
  /** The user chose its type. */
  forced: boolean;
  rowLabels: boolean;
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

/** Two currencies, or a percent sign or unit on only some numbers. Ledgers give a currency in their first row alone. */
function mixesUnits({ symbols, marked, numbers, plan }: ColumnReader): boolean {
  const partly = marked < numbers && (plan.unit !== "" || symbols.has("%"));
  return plan.kind === "number" && (symbols.size > 1 || partly);
}

/** A value such as -999, far below all the others. */
function likelyCode({ values }: ReadColumn): string | false {
  const lowest = values.reduce((least, value) => (value < least ? value : least), 0);
  const isCode =
    /^-9{2,}(\.9+)?$/.test(String(lowest)) && !values.some((value) => value > lowest && value < lowest / 2);
  return isCode && String(lowest);
}

/** A label such as 1.2M, where most are like it. */
function amountAmong(labels: string[]): string | false {
  const amounts = labels.slice(0, 100).filter((label) => /^\D{0,5}\d+[.,_]\d+\D{0,5}$/.test(label));
  return amounts.length > Math.max(2, Math.min(labels.length, 100) / 2) && `such as ${quote(amounts[0]!)}`;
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
    code: "amounts-as-text",
    detail: ({ forced, reader }) => !forced && amountAmong(reader.labels),
    message: (columns) => `Read as text: ${columns}. If these are amounts, write them as plain numbers.`,
  },
  {
    code: "mixed-units",
    detail: ({ reader }) => mixesUnits(reader),
    message: (columns) =>
      `The numbers do not all carry the same sign or unit in ${columns}. Check that they are on one scale.`,
  },
  {
    code: "possible-missing-code",
    detail: likelyCode,
    message: (columns) =>
      `A value that often stands for a gap was read as a number in ${columns}. If it is a gap, blank those cells.`,
  },
  {
    code: "possible-totals",
    detail: ({ reader }) => list(reader.labels.filter((label) => /^(grand |sub-?)?totals?:?$/i.test(label)).map(quote)),
    message: (columns) =>
      `Rows that may be totals were read as data: see ${columns}. If they sum other rows, delete them.`,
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
