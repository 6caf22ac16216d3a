// Recognises a last row of totals by its numbers, whatever its label says and in whatever language.
import type { ColumnReader } from "./column-reader.ts";

/** Room for the rounding of the printed figures. */
const TOLERANCE = 1e-3;

/** "trivial": a sum that data could give by chance, as in a column with two ones. */
function lastCellIs(values: Float64Array, rows: number): "sum" | "trivial" | "other" {
  const last = values[rows - 1]!;
  let [sum, terms] = [0, 0];
  for (const value of values.subarray(0, rows - 1)) {
    if (!value) continue;
    sum += value;
    terms++;
  }
  if (Math.abs(sum - last) > TOLERANCE * Math.abs(last)) return "other";
  return terms >= 3 && last !== 0 ? "sum" : "trivial";
}

export function endsInTotals(readers: ColumnReader[], rows: number): boolean {
  const kinds = readers
    .filter(({ plan, values }) => plan.kind === "number" && rows > 0 && !Number.isNaN(values[rows - 1]))
    .map(({ values }) => lastCellIs(values, rows));
  const count = (kind: string): number => kinds.filter((found) => found === kind).length;
  return count("sum") >= 2 && count("sum") >= count("other");
}
