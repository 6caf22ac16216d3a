// A sheet's filled cells as a grid, without the rows and columns that hold nothing.
import type { Cell } from "../columns/cells.ts";
import { HEAD_ROWS, type Grid, type Row } from "../layout/grid.ts";
import { checkCellCount, checkColumnCount } from "../limits.ts";
import type { Merge, Sheet, SparseRow } from "./sheet.ts";

/** The first place in a rising list whose value is at least `least`. */
function firstFrom(sorted: number[], least: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle]! < least) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Gives a merged value to the cells that it covers, and calls `onFill` for each. It runs across only in rows that have
 * other cells, so that a title or a footnote stays one cell.
 */
function fillMerged(cells: Cell[], covering: Iterable<Covering>, onFill: (merge: Merge) => void): void {
  let filled = cells.filter((cell) => cell !== "").length;
  for (const merge of covering) {
    const value = (merge.value ??= cells[merge.from] ?? "");
    const isData = filled > (cells[merge.from] === "" ? 0 : 1);
    for (let column = merge.from; value !== "" && column < (isData ? merge.to : merge.from + 1); column++) {
      if (cells[column] !== "") continue;
      cells[column] = value;
      filled++;
      onFill(merge);
    }
  }
}

/** A merge that reaches the current row, over the grid's columns `from` up to but not including `to`. */
interface Covering extends Merge {
  from: number;
  to: number;
  value?: Cell;
}

export interface SheetGrid extends Grid {
  /** The merges that have given their value to another cell in the rows visited so far, by address. */
  filledMerges: Map<string, Merge>;
}

export function gridOf({ rows, merges }: Sheet, headerRow = 0): SheetGrid {
  const used = new Set<number>();
  for (const { columns } of rows) for (const column of columns) used.add(column);
  const positions = [...used].sort((a, b) => a - b);
  checkColumnCount(positions.length);
  const places = new Map(positions.map((position, place) => [position, place]));
  const numbers = new Set(rows.map(({ number }) => number));
  const ordered = merges
    .filter(({ top, left }) => numbers.has(top) && used.has(left))
    .sort((a, b) => a.top - b.top)
    .map((merge) => ({ ...merge, from: places.get(merge.left)!, to: firstFrom(positions, merge.right + 1) }));
  const filledMerges = new Map<string, Merge>();

  function visitRows(some: SparseRow[], visit: (row: Row, fraction: number) => void): void {
    /** By first column. Merges cannot overlap, so one takes the place of another. */
    const covering = new Map<number, Covering>();
    let next = 0;
    some.forEach((row, at) => {
      const cells = Array<Cell>(positions.length).fill("");
      row.columns.forEach((column, index) => (cells[places.get(column)!] = row.cells[index]!));
      for (; ordered[next]?.top === row.number; next++) covering.set(ordered[next]!.from, ordered[next]!);
      for (const [from, { bottom }] of covering) if (bottom < row.number) covering.delete(from);
      if (covering.size > 0) fillMerged(cells, covering.values(), (merge) => filledMerges.set(merge.address, merge));
      visit({ number: row.number, cells }, at / some.length);
    });
  }

  const head: Row[] = [];
  const headEnd = rows.filter(({ number }) => number <= headerRow).length + HEAD_ROWS;
  const filled = rows.reduce((sum, { cells }) => sum + cells.length, 0);
  checkCellCount(rows.length, positions.length, filled);
  visitRows(rows.slice(0, headEnd), (row) => head.push(row));
  return {
    head,
    capacity: rows.length,
    filled,
    separator: null,
    positions,
    filledMerges,
    forEach: (visit) => visitRows(rows, visit),
  };
}
