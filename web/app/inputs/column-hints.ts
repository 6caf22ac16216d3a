// Guesses at what a column is for, from its first rows. They only shape the picker.
import type { Column } from "../../data/table.ts";

const ROWS_SAMPLED = 200;
const FEWEST_FOR_ID = 10;

/** Whole numbers that repeat, such as years or codes, may be meant as groups. */
export function couldBeGroups(column: Column): boolean {
  if (column.type !== "number") return false;
  const sample = Array.from(column.values.slice(0, ROWS_SAMPLED)).filter(Number.isFinite);
  const distinct = new Set(sample).size;
  return sample.every(Number.isInteger) && distinct > 2 && distinct <= sample.length / 2;
}

/** Text that hardly repeats, such as names or dates. Enough rows are read for a long list of groups to come round. */
export function looksLikeId(column: Column): boolean {
  if (column.type !== "text") return false;
  const sample = column.values.slice(0, 50 * ROWS_SAMPLED).filter((label) => label !== null);
  return sample.length >= FEWEST_FOR_ID && new Set(sample).size > 0.9 * sample.length;
}
