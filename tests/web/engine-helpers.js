import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { readTable } from "../../web/index.ts";

export const projectFile = (path) => readFileSync(new URL(`../../${path}`, import.meta.url));

export const readGrunfeld = () => readTable(projectFile("public/examples/grunfeld.csv"));

export function expectDigits(actual, expected, digits) {
  // Arithmetic takes null for 0, so a result that had become unavailable would pass.
  expect([typeof actual, typeof expected]).toEqual(["number", "number"]);
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(
    10 ** -digits * Math.abs(expected),
  );
}

/** A table from arrays of numbers or labels, by name. */
export function tableOf(columns) {
  const entries = Object.entries(columns);
  return {
    rows: entries[0][1].length,
    columns: entries.map(([name, values]) => ({
      name,
      type: values.some((value) => typeof value === "string") ? "text" : "number",
      values,
    })),
    notes: [],
  };
}

/** Numbers without a pattern, from -1 to 1. */
export const noise = (count, seed) => Array.from({ length: count }, (_, i) => Math.sin((i + seed) ** 2 * seed + 0.5));
