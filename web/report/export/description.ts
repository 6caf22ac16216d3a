// The summary of the data as tables and as CSV.
import { showDate } from "../../data/columns/dates.ts";
import type { ColumnSummary, Description, NumberSummary, TextSummary } from "../../engine/description.ts";
import { formatCount, formatNumber, NO_VALUE } from "../format.ts";
import { counted } from "../grammar.ts";
import { toCsv, type CsvValue, type TextTable } from "./text-table.ts";

export const FIGURES = {
  mean: "Mean",
  sd: "SD",
  min: "Min",
  lowerQuartile: "25%",
  median: "Median",
  upperQuartile: "75%",
  max: "Max",
} as const;
export type Figure = keyof typeof FIGURES;
const FIGURE_NAMES = Object.keys(FIGURES) as Figure[];

const LABELS_LISTED = 3;

/** Whole numbers are written in full, a mean year such as 1944.5 keeps its half, and dates are dates. */
export function figureOf(column: NumberSummary, figure: Figure): string {
  const value = column[figure];
  if (value === null) return NO_VALUE;
  if (column.dateUnit && figure !== "sd") return showDate(Math.round(value), column.dateUnit);
  const size = Math.abs(value);
  if (size >= 1e15 || (size < 1000 && !Number.isInteger(value))) return formatNumber(value);
  return value
    .toFixed(Number.isInteger(value) || size >= 1e5 ? 0 : 2)
    .replace(/(\.\d)0$/, "$1")
    .replace("-", "−");
}

/** "11 values: a (20), b (20), c (20), …" */
export function labelsInWords({ distinct, counts }: TextSummary): string {
  const listed = counts.slice(0, LABELS_LISTED).map(({ label, count }) => `${label} (${formatCount(count)})`);
  if (distinct === 0) return "No values";
  return distinct > LABELS_LISTED ? `${counted(distinct, "value")}: ${listed.join(", ")}, …` : listed.join(", ");
}

export interface SummaryRow {
  column: ColumnSummary;
  /** Absent for all the rows. */
  group?: string;
}

/** Each column over all the rows, and then in each group. */
export const summaryRows = ({ columns, groups }: Description): SummaryRow[] =>
  columns.flatMap((column, place) => [
    { column },
    ...groups.map((group) => ({ column: group.columns[place]!, group: group.label })),
  ]);

export function descriptionTables(description: Description): TextTable[] {
  const { rows, by, correlations } = description;
  const numeric = (header: string) => ({ header, numeric: true });
  const leading = [
    { header: "Column" },
    ...(by === undefined ? [] : [{ header: by }]),
    numeric("n"),
    numeric("Missing"),
  ];
  const tableOf = (type: ColumnSummary["type"], caption: string, own: TextTable["columns"]): TextTable => ({
    caption,
    columns: [...leading, ...own],
    rows: summaryRows(description)
      .filter(({ column }) => column.type === type)
      .map(({ column, group }) => [
        group === undefined ? column.name : "",
        ...(by === undefined ? [] : [group ?? "All"]),
        formatCount(column.n),
        formatCount(column.missing),
        ...(column.type === "text" ? [labelsInWords(column)] : FIGURE_NAMES.map((name) => figureOf(column, name))),
      ]),
  });
  const { names = [], values = [] } = correlations ?? {};
  const correlated = (r: number | null): string => r?.toFixed(3).replace("-", "−") ?? NO_VALUE;
  return [
    tableOf("number", `Summary of ${counted(rows, "row")}`, Object.values(FIGURES).map(numeric)),
    tableOf("text", "Columns of text", [{ header: "Most frequent" }]),
    {
      caption: "Correlations",
      columns: [{ header: "Column" }, ...names.map(numeric)],
      rows: names.length > 1 ? names.map((name, place) => [name, ...values[place]!.map(correlated)]) : [],
    },
  ].filter((table) => table.rows.length > 0);
}

/** With every digit. A column of text has a line for each of its labels. */
export function descriptionCsv(description: Description): string {
  const lines = summaryRows(description).flatMap(({ column, group }): CsvValue[][] => {
    const start = [column.name, group, column.n, column.missing];
    if (column.type === "number") return [[...start, ...FIGURE_NAMES.map((name) => column[name]), null, null]];
    const counts = column.counts.length > 0 ? column.counts : [{ label: null, count: null }];
    return counts.map(({ label, count }) => [...start, ...FIGURE_NAMES.map(() => null), label, count]);
  });
  return toCsv([["column", "group", "n", "missing", ...FIGURE_NAMES, "label", "count"], ...lines]);
}
