// Gives every column a name of its own that a model can write.
import { InputError } from "../../common/input-error.ts";
import { tidyLabel } from "./cells.ts";
import type { ReadSettings } from "../read-options.ts";

/** On one line: a name with a line break cannot be typed. */
export const tidyName = (name: string): string => tidyLabel(name.replace(/\s+/g, " "));

/** A blank name becomes V and the column's position; a repeated one gets _2, _3 and so on. */
export function uniqueNames(written: string[], positions?: number[]): string[] {
  const reserved = new Set(written);
  const given = new Set<string>();
  const lastCopy = new Map<string, number>();
  return written.map((original, column) => {
    const base = original || `V${(positions?.[column] ?? column) + 1}`;
    let name = base;
    while (given.has(name) || (name !== original && reserved.has(name))) {
      lastCopy.set(base, (lastCopy.get(base) ?? 1) + 1);
      name = `${base}_${lastCopy.get(base)}`;
    }
    given.add(name);
    return name;
  });
}

export type ForcedType = "number" | "text" | undefined;

/** The type that the user chose for each of these columns. */
export function forcedTypes(names: string[], { types = {} }: ReadSettings): ForcedType[] {
  const [chosen, known] = [new Map(Object.entries(types)), new Set(names)];
  const unknown = [...chosen.keys()].find((name) => !known.has(name));
  if (unknown === undefined) return names.map((name) => chosen.get(name));
  const message = `A type is set for "${unknown}", but no column has that name. The first columns are: ${names.slice(0, 8).join(", ")}.`;
  throw new InputError("unknown-column", message, { field: "types" });
}
