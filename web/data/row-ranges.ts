// Ranges of rows, and how people write them: "2, 14-20".

/** Consecutive rows of a file or sheet, both ends included. Rows count from 1, blank ones too. */
export interface RowRange {
  from: number;
  to: number;
}

export const isWithin = (ranges: RowRange[] | undefined, row: number): boolean =>
  ranges !== undefined && ranges.some(({ from, to }) => row >= from && row <= to);

export function withoutRows(ranges: RowRange[], removed: RowRange[]): RowRange[] {
  const outside = ({ from, to }: RowRange, gap: RowRange): RowRange[] => [
    { from, to: Math.min(to, gap.from - 1) },
    { from: Math.max(from, gap.to + 1), to },
  ];
  return removed.reduce(
    (rest, gap) => rest.flatMap((range) => outside(range, gap)).filter(({ from, to }) => from <= to),
    ranges,
  );
}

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
