import type { DateUnit } from "../table.ts";

export const DAY_MS = 86_400_000;
const START_OF_1960 = Date.UTC(1960, 0, 1);
const PERIODS = {
  week: { perYear: 52, letter: "w" },
  month: { perYear: 12, letter: "m" },
  quarter: { perYear: 4, letter: "q" },
  "half-year": { perYear: 2, letter: "h" },
};

/** Milliseconds from 1970 as `2024-01-31`, with as much of the time of day as is not zero. Null outside years 0 to 9999. */
export function isoDate(milliseconds: number): string | null {
  const date = new Date(milliseconds);
  const year = date.getUTCFullYear();
  if (!(year >= 0 && year <= 9999)) return null;
  return date
    .toISOString()
    .replace(/(T00:00:00\.000|\.000)?Z$/, "")
    .replace("T", " ");
}

/** A value of a column with a `dateUnit`, as people read it: `2001-07-04`, `2001q3`, `2001m7`. */
export function showDate(value: number, unit: DateUnit): string {
  if (unit === "year" || !Number.isFinite(value)) return String(value);
  if (unit === "day") return isoDate(START_OF_1960 + Math.floor(value) * DAY_MS) ?? String(value);
  if (unit === "millisecond") return isoDate(START_OF_1960 + Math.round(value)) ?? String(value);
  const { perYear, letter } = PERIODS[unit];
  const years = Math.floor(value / perYear);
  return `${1960 + years}${letter}${Math.floor(value) - years * perYear + 1}`;
}
