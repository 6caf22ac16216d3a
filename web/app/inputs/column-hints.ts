// Guesses at what a column is for, from a sample of its rows. They only shape the pickers.
import type { NumberColumn } from "../../data/table.ts";
import type { DataColumn } from "../calculator/columns.ts";

const ROWS_SAMPLED = 10_000;
const FEWEST_FOR_ID = 10;
const CODE_NAMES = /(^|[^a-z])(id|code|fips|nr|region|state|county|country|firm|industry|sector|school|dept)$/i;

/** The first rows, and rows spread over the rest: a panel may be sorted by its unit or by its time. */
function sampleOf({ values }: NumberColumn): number[] {
  const half = ROWS_SAMPLED / 2;
  const stride = Math.max(1, (values.length - half) / half);
  const rowAt = (place: number): number => (place < half ? place : half + Math.floor((place - half) * stride));
  const sample = Array.from({ length: Math.min(values.length, ROWS_SAMPLED) }, (_, place) => values[rowAt(place)]);
  return sample.filter((value): value is number => Number.isFinite(value));
}

/** Whole numbers that repeat, such as years or codes, may be meant as groups. So may any new variable. */
export function couldBeGroups(column: DataColumn): boolean {
  if (column.type !== "number") return column.type === "new";
  if (!Number.isInteger(column.values[0] || 0)) return false;
  const sample = sampleOf(column);
  if (!sample.every(Number.isInteger)) return false;
  const distinct = new Set(sample).size;
  const range = Math.max(...sample) - Math.min(...sample);
  return distinct > 2 && (distinct <= sample.length / 2 || range < column.values.length / 2);
}

export const twoValued = (column: DataColumn): boolean =>
  column.type === "number" && new Set(sampleOf(column)).size === 2;

/** Of a column that could be groups: whether its numbers are probably years or codes, and no quantity. */
export function namesGroups(column: DataColumn): boolean {
  if (column.type !== "number") return false;
  const isYear = (value: number): boolean => value >= 1800 && value <= 2100;
  const isNamedSo = CODE_NAMES.test(column.name.replace(/([a-z])([A-Z])/g, "$1 $2"));
  return isNamedSo || (column.valueLabels?.length ?? 0) > 2 || sampleOf(column).every(isYear);
}

/** Text that hardly repeats, such as names or dates. */
export function looksLikeId(column: DataColumn): boolean {
  if (column.type !== "text") return false;
  const sample = column.values.slice(0, ROWS_SAMPLED).filter((label) => label !== null);
  return sample.length >= FEWEST_FOR_ID && new Set(sample).size > 0.9 * sample.length;
}

/** The labels of a text column that has exactly two, in sorted order. */
export function twoLabelsOf(column: DataColumn): [string, string] | undefined {
  if (column.type !== "text") return undefined;
  const labels: string[] = [];
  for (const label of column.values) {
    if (label !== null && !labels.includes(label) && labels.push(label) > 2) return undefined;
  }
  return labels.length === 2 ? (labels.sort() as [string, string]) : undefined;
}
