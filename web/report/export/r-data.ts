// The lines of an R script that give it its data.
import type { Column, Table } from "../../data/table.ts";
import { rString, rVector } from "./r-syntax.ts";

const MAX_INLINE_CELLS = 50_000;

/** Exactly the values that manyreg read, however untidy the file was. */
function inlineData(columns: Column[]): string[] {
  return [
    "# The columns that the analysis uses, as manyreg read them.",
    "data <- data.frame(",
    ...columns.map(({ name, values }) => `  ${rString(name)} = ${rVector(values, "    ")},`),
    "  check.names = FALSE",
    ")",
  ];
}

/** The file's cells as text, less the rows and columns that manyreg skipped. */
function readCells({ reading, rows, columns }: Table, fileName: string): string[] {
  const { format, sheet, separator = ",", encoding, headerRow = 1, skipped = [] } = reading ?? {};
  const preamble = skipped.filter(({ reason }) => reason === "title" || reason === "extra header");
  const skip = Math.max(headerRow, ...preamble.map(({ to }) => to));
  const read =
    format === "xlsx"
      ? `as.data.frame(readxl::read_excel(${rString(fileName)}, sheet = ${rString(sheet ?? "")}, skip = ${skip},\n  col_names = FALSE, col_types = "text"))`
      : `read.table(${rString(fileName)}, sep = ${rString(separator === " " ? "" : (separator ?? ","))}, skip = ${skip}, quote = "\\"", comment.char = "",\n  fill = TRUE, strip.white = TRUE, colClasses = "character", fileEncoding = ${rString(encoding ?? "utf-8")})`;
  return [
    "# The data is too large to carry in the script. Run it in the folder that holds the file.",
    `cells <- ${read}`,
    'filled <- !is.na(cells) & cells != ""',
    `cells <- head(cells[rowSums(filled) > 0, ${reading?.blankColumns ? "colSums(filled) > 0" : ""}, drop = FALSE], ${rows})`,
    `stopifnot(ncol(cells) >= ${columns.length})`,
  ];
}

function fileData(table: Table, columns: Column[], fileName: string): string[] {
  const [decimal, thousands] = table.reading?.decimal === "," ? [",", "."] : [".", ","];
  const convert = (column: Column): string =>
    `  ${rString(column.name)} = ${column.type === "text" ? "label" : "number"}(cells[[${table.columns.indexOf(column) + 1}]]),`;
  return [
    ...readCells(table, fileName),
    `number <- function(x) suppressWarnings(as.numeric(chartr("${decimal}", ".", gsub("[${thousands}$%' ]", "", x))))`,
    'label <- function(x) ifelse(tolower(x) %in% c("", "na", "n/a", "#n/a", "nan", "null", ".", ".."), NA, x)',
    "data <- data.frame(",
    ...columns.map(convert),
    "  check.names = FALSE",
    ")",
  ];
}

export function rData(table: Table, columns: Column[], fileName: string): string[] {
  return table.rows * columns.length <= MAX_INLINE_CELLS ? inlineData(columns) : fileData(table, columns, fileName);
}
