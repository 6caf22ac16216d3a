// The notes that change what a figure means. They travel with any table that shows it.
import type { Note } from "../common/note.ts";

const CODES = {
  model: [
    "lag-crosses-units",
    "lag-against-time",
    "few-carriers",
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
