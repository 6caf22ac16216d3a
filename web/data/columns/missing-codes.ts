// Numbers such as -999 that stand for a gap. They are numbers like any other until the user says otherwise.
import type { ReadSettings } from "../read-options.ts";
import type { PackedTable } from "../reader-protocol.ts";
import { list, quote } from "../layout/reading-notes.ts";

function lowestOrZero(values: Float64Array): number {
  let lowest = 0;
  for (let row = 0; row < values.length; row++) {
    const value = values[row]!;
    lowest = value < lowest ? value : lowest;
  }
  return lowest;
}

/** A value such as -999, far below all the others. */
function likelyCode(values: Float64Array): number | undefined {
  const lowest = lowestOrZero(values);
  if (!/^-9{2,}(\.9+)?$/.test(String(lowest))) return undefined;
  return values.some((value) => value > lowest && value < lowest / 2) ? undefined : lowest;
}

/** Blanks the codes that the user named, and points out others. */
export function applyMissingCodes(table: PackedTable, { missingCodes = [] }: ReadSettings): PackedTable {
  // Stata keeps most numbers in single precision, where -99.99 is not exact.
  const codes = new Set(missingCodes.flatMap((code) => (code % 1 === 0 ? [code] : [code, Math.fround(code)])));
  const suspects = new Set<number>();
  const places: string[] = [];
  for (const { name, type, values } of table.columns) {
    if (type !== "number") continue;
    if (codes.size > 0) values.forEach((value, row) => codes.has(value) && (values[row] = NaN));
    const code = likelyCode(values);
    if (code === undefined) continue;
    suspects.add(code);
    places.push(`${quote(name)} (${code})`);
  }
  const notes = [...table.notes];
  if (suspects.size > 0) {
    notes.push({
      code: "possible-missing-code",
      message: `A value that often stands for a gap was read as a number in ${list(places)}.`,
      alternatives: [...suspects].map((code) => ({
        label: `Read ${code} as missing in every column`,
        read: { missingCodes: [code] },
      })),
    });
  }
  return { ...table, notes, reading: { ...table.reading, ...(codes.size > 0 && { missingCodes }) } };
}
