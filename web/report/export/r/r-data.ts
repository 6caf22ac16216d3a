// An R script's data: exactly the values that manyreg read, however untidy the file was.
import type { Column, Table } from "../../../data/table.ts";
import { rColumn, rString, rVector } from "./r-syntax.ts";

const MOST_INLINE_CELLS = 50_000;
const CELLS_PER_STATEMENT = 500;

const rType = (type: Column["type"]): string => (type === "text" ? "character" : "numeric");

export const isInline = (table: Table, columns: Column[]): boolean => table.rows * columns.length <= MOST_INLINE_CELLS;

export function dataFileName(fileName: string): string {
  const stem = fileName.replace(/^.*[\\/]/s, "").replace(/\.\w*$/, "");
  return `${stem.replace(/[^\p{L}\p{N}._-]+/gu, "-") || "data"}-for-r.csv`;
}

/** An apostrophe goes before what a spreadsheet would run, or R would take as missing. The script removes it. */
const quotedCell = (text: string): string =>
  `"${/^([=+\-@'\s]|NA$|$)/.test(text) ? "'" : ""}${text.replaceAll('"', '""')}"`;

function cell(value: string | number | null | undefined): string {
  if (typeof value === "string") return quotedCell(value);
  return value == null || Number.isNaN(value) ? "NA" : String(value).replace("Infinity", "Inf");
}

export function dataFileText({ rows }: Table, columns: Column[]): string {
  const lines = Array.from({ length: rows }, (_, row) => columns.map(({ values }) => cell(values[row])).join());
  return `${columns.map(({ name }) => quotedCell(name)).join()}\n${lines.join("\n")}\n`;
}

/** In pieces, because Rscript parses a statement again at each of its lines. */
function inlineLines(columns: Column[]): string[] {
  const lines = ["# The columns that the analysis uses, as manyreg read them.", "data <- list()"];
  for (const { name, type, values } of columns) {
    const column = rColumn(name);
    for (let from = 0; from < values.length; from += CELLS_PER_STATEMENT) {
      const piece = rVector(values.slice(from, from + CELLS_PER_STATEMENT));
      lines.push(`${column} <- ${from === 0 ? `as.${rType(type)}(${piece})` : `c(${column}, ${piece})`}`);
    }
  }
  return lines;
}

function fileLines(columns: Column[], name: string): string[] {
  const classes = rVector(columns.map(({ type }) => rType(type)));
  return [
    "# The data is too large to carry in the script. Its file holds the columns in use, as manyreg read them.",
    `file <- ${rString(name)}`,
    'if (!file.exists(file)) stop("Put ", file, " in the working folder. Export it as \\"Data for R\\", or with --format r-data.")',
    `data <- as.list(read.csv(file, colClasses = ${classes}))`,
    `data <- lapply(data, function(x) if (is.character(x)) sub("^'", "", x) else x)`,
    `names(data) <- ${rVector(columns.map((column) => column.name))}`,
  ];
}

function attributeLines(column: Column): string[] {
  if (column.type === "text") return [];
  const { name, valueLabels = [], dateUnit, precision } = column;
  const set = (attribute: string, value: string): string => `attr(${rColumn(name)}, "${attribute}") <- ${value}`;
  const [values, labels] = [valueLabels.map(({ value }) => value), valueLabels.map(({ label }) => label)];
  return [
    ...(valueLabels.length > 0 ? [set("labels", `setNames(${rVector(values)}, ${rVector(labels)})`)] : []),
    ...(dateUnit ? [set("unit", rString(dateUnit))] : []),
    ...(precision ? [set("single", `unique(c(abs(${rColumn(name)}), NA))`)] : []),
  ];
}

export function dataLines(table: Table, columns: Column[], fileName: string): string[] {
  return [
    ...(isInline(table, columns) ? inlineLines(columns) : fileLines(columns, dataFileName(fileName))),
    ...columns.flatMap(attributeLines),
    `rows <- ${table.rows}`,
    "stopifnot(lengths(data) == rows)",
  ];
}
