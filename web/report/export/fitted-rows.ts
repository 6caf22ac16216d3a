// The rows in use as CSV, with their fitted values and residuals.
import { showDate } from "../../data/columns/dates.ts";
import type { Column, Table } from "../../data/table.ts";
import type { FittedValues } from "../../engine/inspect.ts";
import { toCsv, type CsvValue } from "./text-table.ts";

const CELLS_IN_PIECE = 50_000;

function cellOf(column: Column, row: number): CsvValue {
  const value = column.values[row];
  if (typeof value !== "number" || column.type === "text") return value;
  if (Number.isNaN(value)) return null;
  return column.dateUnit ? showDate(value, column.dateUnit) : value;
}

/** In pieces, so that a page can stay responsive and no one string has to hold a large file. */
export function* fittedRowsCsv({ columns }: Table, { rows, fitted, residuals }: FittedValues): Generator<string> {
  const names = columns.map(({ name }) => name);
  const unused = (name: string): string => (names.includes(name) ? unused(`${name}_`) : name);
  yield toCsv([[unused("row"), ...names, unused("fitted"), unused("residual")]]);
  const step = Math.ceil(CELLS_IN_PIECE / (columns.length + 3));
  for (let first = 0; first < rows.length; first += step) {
    const lineOf = (row: number, at: number): CsvValue[] => [
      row,
      ...columns.map((column) => cellOf(column, row - 1)),
      fitted[first + at],
      residuals[first + at],
    ];
    yield toCsv(Array.from(rows.subarray(first, first + step), lineOf));
  }
}
