// Columns that are told apart by their position alone, as in a printed table whose labels hold spaces.
import { isNumber } from "../columns/cells.ts";
import type { Row } from "../layout/grid.ts";

const LONGEST_LINE = 10_000;

/** Where the columns start: after each run of positions that are blank in every line. None if lines are too long. */
export function columnStarts(text: string): number[] {
  const used = new Uint8Array(LONGEST_LINE);
  for (let at = 0, position = 0; at < text.length; at++, position++) {
    if (text[at] === "\n") position = -1;
    else if (position >= LONGEST_LINE || text[at] === "\t") return [];
    else if (text[at] !== " ") used[position] = 1;
  }
  return [...used.keys()].filter((position) => used[position] && !used[position - 1]);
}

/** Each column has a name of one word, except perhaps the first, and no cell is two values that a title or a slip has run together. */
export function splitsCleanly([names, ...rows]: Row[]): boolean {
  const isTwoValues = (cell: string): boolean =>
    cell.includes("  ") || (cell.includes(" ") && cell.split(" ").every(isNumber));
  const isNamed =
    !!names &&
    names.cells.length > 1 &&
    names.cells.every((name, at) => /^\S+$/.test(String(name)) || (at === 0 && name === ""));
  return isNamed && !rows.some(({ cells }) => cells.some((cell) => isTwoValues(String(cell))));
}
