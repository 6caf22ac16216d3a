// A statistic as it would be written, and the law that it is referred to.
import { TESTS } from "../engine/catalogue.ts";
import type { Report, TestResult } from "../engine/report.ts";
import { formatCount, formatNumber, formatPValue } from "./format.ts";
import { counted } from "./grammar.ts";

/** No commas in thousands, since commas part the degrees. Satterthwaite's are not whole. */
const inBrackets = (degrees: readonly number[]): string =>
  `(${degrees.map((value) => (Number.isInteger(value) ? value : value.toFixed(1))).join(", ")})`;

/** "F(5, 524) = 7.60". */
export function writtenF({ statistic, degrees }: { statistic: number; degrees: readonly number[] }): string {
  const isOrdinary = statistic >= 0.1 && statistic < 1e6;
  return `F${inBrackets(degrees)} = ${isOrdinary ? statistic.toFixed(2) : formatNumber(statistic, 3)}`;
}

/** "p = 0.081", or "p < 1e−300". */
export const pEquals = (pValue: number, alpha: number): string =>
  `p = ${formatPValue(pValue, alpha)}`.replace("= <", "<");

/** "F(5, 524) = 7.60, p = 6.5e−7"; empty if F cannot be computed. */
export function textbookF({ f, alpha }: Pick<Report, "f" | "alpha">): string {
  return f ? `${writtenF(f)}, ${pEquals(f.pValue, alpha)}` : "";
}

/** "F(5, 524)", "χ²(5)", "9,999 draws"; empty for a test with no result. */
export function referenceLaw({ method, statistic, degrees, bootstrap, reference }: TestResult): string {
  if (statistic === null) return "";
  if (bootstrap)
    return bootstrap.enumerated ? `all ${formatCount(bootstrap.draws)} signs` : counted(bootstrap.draws, "draw");
  const shown = degrees?.length ? inBrackets(degrees) : "";
  return {
    f: `F${shown}`,
    chi2: `χ²${shown}`,
    "adjusted-chi2": `χ²${shown}, adjusted`,
    normal: "normal",
    "weighted-f": "weighted F",
    draws: "draws",
  }[reference === "chi2" ? "chi2" : TESTS[method].law];
}
