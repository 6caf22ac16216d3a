// Ranges of rows, and how people write them: "2, 14-20".
import type { RowRange } from "./read-options.ts";

export const isWithin = (ranges: RowRange[] | undefined, row: number): boolean =>
  ranges !== undefined && ranges.some(({ from, to }) => row >= from && row <= to);

export const writeRanges = (ranges: RowRange[]): string =>
  ranges.map(({ from, to }) => (from === to ? from : `${from}-${to}`)).join(",");

/** null if the text is not a list of rows and rising ranges. */
export function readRanges(text: string): RowRange[] | null {
  const items = text.split(/[,;]/).filter((item) => item.trim() !== "");
  const ranges = items.map((item) => {
    const [, from, to = from] = /^(\d{1,9})(?: *[-–] *(\d{1,9}))?$/.exec(item.trim()) ?? [];
    return { from: Number(from), to: Number(to) };
  });
  return ranges.every(({ from, to }) => from >= 1 && from <= to) ? ranges : null;
}
