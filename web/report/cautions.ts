// The notes, doubts and cautions that change what a figure means. They travel with any table that shows it.
import type { Note } from "../common/note.ts";
import { leadingTests } from "../engine/policy/lead.ts";
import type { Report } from "../engine/report.ts";
import { listed } from "./grammar.ts";

export const ARBITRARY = "Its value depends on which collinear column was dropped, so it supports no conclusion.";

const CODES = {
  model: [
    "lag-crosses-units",
    "lag-against-time",
    "few-carriers",
    "nearly-collinear",
    "instruments-spelling",
    "cannot-cluster",
    "doubt-dismissed",
    "no-comparison",
    "no-standard-error",
    "negative-eigenvalues", // in columns that were kept by version 1.1
    "one-way-stands-in",
  ],
  hypothesis: ["at-base-level", "measured-against", "many-ties"],
};

export function cautionsOn(subject: keyof typeof CODES, notes: readonly Note[]): string[] {
  return notes.filter(({ code }) => CODES[subject].includes(code)).map(({ message }) => message);
}

/** The doubts that stand, as a table or a paragraph says them. */
export const doubtRemarks = ({ doubts }: Pick<Report, "doubts">): string[] =>
  doubts.map(({ message }) => `A doubt stands. ${message}`);

/** Whether no test's decision may be printed. A leading test that was only not asked for withholds nothing. */
export function isWithheld(report: Report): boolean {
  if (report.verdict.decision !== "none") return false;
  const test = leadingTests(report).unequalVariances;
  return report.doubts.length > 0 || !!report.lead.unavailable || (!!test && !test.pending && !test.deferred);
}

const MOST_ROWS_NAMED = 6;

/** One sentence for each reason, with the rows that have it: "x and z: …". */
export function rowCautions(rows: readonly { name: string; caution?: string }[]): string[] {
  const byReason = new Map<string, string[]>();
  for (const { name, caution } of rows) {
    if (caution === undefined) continue;
    if (!byReason.has(caution)) byReason.set(caution, []);
    byReason.get(caution)!.push(name);
  }
  return [...byReason].map(([reason, names]) => `${listed(names, MOST_ROWS_NAMED)}: ${reason}`);
}
