// Tells the user what was assumed or changed in particular columns, and what in them deserves a look.
import type { Convention } from "./column-plans.ts";
import type { ColumnReader } from "./column-reader.ts";
import { TOTAL } from "../layout/footer.ts";
import type { LabelForm } from "./label-forms.ts";
import { DECIMAL_MARKS, type Separator } from "../read-options.ts";
import { list, MOST_ALTERNATIVES, quote, skipping } from "../layout/reading-notes.ts";
import type { Alternative, ReadingNote } from "../table.ts";

export interface ReadColumn {
  name: string;
  /** The name in the file. */
  written: string;
  reader: ColumnReader;
  values: Float64Array;
  /** The user chose its type. */
  forced: boolean;
  form: LabelForm | null;
  rowLabels: boolean;
}

interface FileFacts extends Convention {
  separator: Separator | null;
  /** For each row of data, its number in the file. */
  fileRows: Uint32Array;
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

/** The flags that were left off. Where every number has the same one, it was found as their unit. */
function flagsOf({ reader: { plan, flagged } }: ReadColumn): string[] {
  const shared = plan.kind === "number" && /^ ([bepru]{1,3}|[EPR])$/.test(plan.unit) ? [plan.unit.trim()] : [];
  return plan.flags ? [...shared, ...flagged.flags] : shared;
}

const examplesOf = ({ examples }: LabelForm): string => examples.slice(0, 2).map(quote).join(" and ");

/** Where decimal commas are usual, 2,5 raises no doubt. */
function mayBeLabels({ form, forced, reader }: ReadColumn, file: FileFacts): string | false {
  if (!form || forced || reader.plan.kind !== "number") return false;
  return (form.name !== "pairs" || file.decimal === "." || file.separator === ",") && examplesOf(form);
}

const retyping =
  (type: "number" | "text", words: string) =>
  (columns: ReadColumn[]): Alternative[] => {
    const change = (some: ReadColumn[], subject: string): Alternative => ({
      label: `Read ${subject} ${words}`,
      read: { types: Object.fromEntries(some.map(({ name }) => [name, type])) },
    });
    if (columns.length >= MOST_ALTERNATIVES) return [change(columns, `all ${columns.length} columns`)];
    return columns.map((column) => change([column], quote(column.name)));
  };
const asText = retyping("text", "as text");
const asNumbers = retyping("number", "as numbers");

/** Stray cells that are all in one row may be a line of the header, or a remark. */
function strayAlternatives(columns: ReadColumn[], { fileRows }: FileFacts): Alternative[] {
  const rows = new Set(columns.flatMap(({ reader }) => reader.strays.cells.map(({ row }) => fileRows[row - 1]!)));
  const types = Object.fromEntries(columns.map(({ name }) => [name, "number" as const]));
  const others = rows.size <= 2 ? [...rows].map((row) => skipping({ from: row, to: row })) : asText(columns);
  return [{ label: "Read those cells as missing", read: { types } }, ...others];
}

function totalAlternatives(columns: ReadColumn[], { fileRows }: FileFacts): Alternative[] {
  const MOST_ROWS = 200;
  const rows = new Set<number>();
  for (const { reader, values } of columns) {
    const isTotal = reader.labels.map((label) => TOTAL.test(label));
    values.forEach((index, row) => isTotal[index] && rows.size <= MOST_ROWS && rows.add(fileRows[row]!));
  }
  const skipRows = [...rows].map((row) => ({ from: row, to: row }));
  return rows.size <= MOST_ROWS ? [{ label: "Skip those rows", read: { skipRows } }] : [];
}

/** A label such as 1.2M, where most are like it. */
function amountAmong(labels: string[]): string | false {
  const amounts = labels.slice(0, 100).filter((label) => /^\D{0,5}\d+[.,_]\d+\D{0,5}$/.test(label));
  return amounts.length > Math.max(2, Math.min(labels.length, 100) / 2) && `such as ${quote(amounts[0]!)}`;
}

/** `detail` is true or a text for each column that the note is about. */
interface ColumnRule {
  code: string;
  detail: (column: ReadColumn, file: FileFacts) => string | boolean | null;
  message: (columns: string) => string;
  alternatives?: (columns: ReadColumn[], file: FileFacts) => Alternative[];
}

const COLUMN_RULES: ColumnRule[] = [
  {
    code: "stray-cells",
    detail: (column) => !column.forced && straysOf(column),
    message: (columns) =>
      `Some cells are not numbers in ${columns}. Before using such a column, correct them or choose its type.`,
    alternatives: strayAlternatives,
  },
  {
    code: "read-as-labels",
    detail: (column) => isText(column) && !column.forced && !!column.form && examplesOf(column.form),
    message: (columns) => `Cells that look more like labels than amounts were kept as written, as text, in ${columns}.`,
    alternatives: asNumbers,
  },
  {
    code: "possible-labels",
    detail: mayBeLabels,
    message: (columns) => `Cells that could be labels or codes were read as numbers in ${columns}.`,
    alternatives: asText,
  },
  {
    code: "flags-removed",
    detail: (column) => list(flagsOf(column).map(quote)),
    message: (columns) => `Flags, such as p for provisional, were left off, and the numbers kept, in ${columns}.`,
    alternatives: asText,
  },
  {
    code: "strays-missing",
    detail: (column) => column.forced && straysOf(column),
    message: (columns) => `Cells that are not numbers became missing values in ${columns}.`,
  },
  {
    code: "mixed-column",
    detail: (column) =>
      isText(column) && !column.forced && !column.form && column.reader.numbers > column.reader.words / 10,
    message: (columns) => `Read as text, though some cells are numbers: ${columns}. Choose the type if that is wrong.`,
    alternatives: asNumbers,
  },
  {
    code: "amounts-as-text",
    detail: ({ forced, form, reader }) => !forced && !form && amountAmong(reader.labels),
    message: (columns) => `Read as text: ${columns}. If these are amounts, write them as plain numbers.`,
  },
  {
    code: "mixed-units",
    detail: ({ reader }) => mixesUnits(reader),
    message: (columns) =>
      `The numbers do not all carry the same sign or unit in ${columns}. Check that they are on one scale.`,
  },
  {
    code: "possible-totals",
    detail: ({ reader }) => list(reader.labels.filter((label) => TOTAL.test(label)).map(quote)),
    message: (columns) =>
      `Rows that may be totals were read as data: see ${columns}. If they sum other rows, leave them out.`,
    alternatives: totalAlternatives,
  },
  {
    code: "mixed-decimal-marks",
    detail: ({ reader: { plan } }, file) => plan.decimal !== file.decimal && `decimal ${DECIMAL_MARKS[plan.decimal]}`,
    message: (columns) => `The decimal mark differs from the rest of the file in ${columns}.`,
  },
  {
    code: "symbols-removed",
    detail: (column) => {
      const { symbols, plan } = column.reader;
      const units = [...symbols, plan.unit.trim()].filter((unit) => !flagsOf(column).includes(unit));
      return !isText(column) && units.join(" ").trim();
    },
    message: (columns) => `Signs and units were left off, and the numbers kept as written, in ${columns}.`,
    alternatives: (columns) => asText(columns.filter(({ reader }) => reader.plan.unit !== "")),
  },
  {
    code: "long-integers",
    detail: (column) => !isText(column) && column.reader.hasLongIntegers,
    message: (columns) =>
      `Whole numbers were rounded to about 16 digits in ${columns}. If they are codes, read them as text.`,
    alternatives: asText,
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
    detail: ({ reader }) => reader.filled + reader.labels.length === 0,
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

export function columnNotes(columns: ReadColumn[], file: FileFacts): ReadingNote[] {
  return COLUMN_RULES.flatMap(({ code, detail, message, alternatives }) => {
    const concerned: ReadColumn[] = [];
    const items: string[] = [];
    for (const column of columns) {
      const found = detail(column, file);
      if (!found) continue;
      concerned.push(column);
      items.push(quote(column.name) + (found === true ? "" : ` (${found})`));
    }
    if (items.length === 0) return [];
    return [{ code, message: message(list(items)), alternatives: alternatives?.(concerned, file) }];
  });
}
