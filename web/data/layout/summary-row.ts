// Compares a row's numbers with the rows above it, to see whether it holds their totals or their means.
import { readNumber, readPlain, type Cell } from "../columns/cells.ts";
import type { ColumnPlan, ColumnReader } from "../columns/column-reader.ts";
import type { Row } from "./grid.ts";

/** In how many columns the row's number is each of these. */
export interface Figures {
  /** Any number at all. */
  compared: number;
  sums: number;
  /** A sum that data could give by chance, as in a column with two ones, or one that keeps doubling. */
  chanceSums: number;
  means: number;
  /** Well above every other value, as a total is where some of its parts are not listed. */
  outsized: number;
}

/** Room for the rounding of the printed figures. */
const TOLERANCE = 1e-3;

/** Half of the last decimal place that is written. */
function roundingOf(cell: Cell, mark: string): number {
  const text = String(cell);
  const point = text.lastIndexOf(typeof cell === "number" ? "." : mark);
  return 0.5 / 10 ** (point < 0 ? 0 : text.slice(point).replace(/\D/g, "").length);
}

function amountOf(text: string, { unit, decimal }: ColumnPlan): number {
  const plain = readPlain(text, decimal);
  return Number.isNaN(plain) ? (readNumber(text.replace(unit, ""))?.[decimal] ?? NaN) : plain;
}

/** Of the values that are not missing. `terms` counts those that are not zero, and `previous` is the last. */
function tallyOf(values: Float64Array): Record<"sum" | "present" | "terms" | "largest" | "previous", number> {
  let sum = 0;
  let present = 0;
  let terms = 0;
  let largest = 0;
  for (let row = 0; row < values.length; row++) {
    const value = values[row]!;
    if (Number.isNaN(value)) continue;
    sum += value;
    present++;
    terms += +(value !== 0);
    if (Math.abs(value) > largest) largest = Math.abs(value);
  }
  let last = values.length - 1;
  while (Number.isNaN(values[last])) last--;
  return { sum, present, terms, largest, previous: values[last] ?? 0 };
}

export function compareWithAbove({ cells }: Row, readers: ColumnReader[], rows: number): Figures {
  const figures: Figures = { compared: 0, sums: 0, chanceSums: 0, means: 0, outsized: 0 };
  readers.forEach(({ plan, values }, column) => {
    const cell = cells[column] ?? "";
    if (plan.kind !== "number") return;
    const value = typeof cell === "number" ? cell : amountOf(cell, plan);
    if (Number.isNaN(value)) return;
    const { sum, present, terms, largest, previous } = tallyOf(values.subarray(0, rows));
    const isDoubling = Math.abs(2 * previous - sum) <= TOLERANCE * 10 * Math.abs(previous);
    const isSum = Math.abs(sum - value) <= TOLERANCE * Math.abs(value);
    figures.compared++;
    if (isSum) figures[terms >= 3 && value !== 0 && !isDoubling ? "sums" : "chanceSums"]++;
    if (Math.abs(sum / present - value) <= roundingOf(cell, plan.decimal) + 1e-9 * largest) figures.means++;
    if (value > 1.5 * largest && value > sum / 2) figures.outsized++;
  });
  return figures;
}
