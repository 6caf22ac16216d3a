// Gives every column a name of its own that a model can write.
import { tidyLabel } from "./cells.ts";

/** On one line: a name with a line break cannot be typed. */
export const tidyName = (name: string): string => tidyLabel(name.replace(/\s+/g, " "));

/** A blank name becomes V and the column's position; a repeated one gets _2, _3 and so on. */
export function uniqueNames(written: string[]): string[] {
  const reserved = new Set(written);
  const given = new Set<string>();
  const lastCopy = new Map<string, number>();
  return written.map((original, column) => {
    const base = original || `V${column + 1}`;
    let name = base;
    while (given.has(name) || (name !== original && reserved.has(name))) {
      lastCopy.set(base, (lastCopy.get(base) ?? 1) + 1);
      name = `${base}_${lastCopy.get(base)}`;
    }
    given.add(name);
    return name;
  });
}
