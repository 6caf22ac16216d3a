// Consecutive rows of a large file, whose plain numbers were read without making strings of them.

// What a cell of a block is. From WHOLE on, it is a plain number.
export const OTHER = 0;
export const EMPTY = 1;
export const WHOLE = 2;
export const FRACTIONAL = 3;
/** Such as 1.234, which may also be a thousand and more. */
export const AMBIGUOUS = 4;

/** Every row has `width` cells. A cell's place is its row times that, plus its column. */
export interface CellBlock {
  readonly width: number;
  readonly rows: number;
  /** The first row's place in the file, from 1. */
  readonly firstNumber: number;
  readonly kinds: Uint8Array;
  /** NaN where the cell is no plain number. */
  readonly values: Float64Array;
  /** Trimmed, and without its quotation marks. */
  textAt(place: number): string;
  /** False only if this was already asked of a cell with the same spelling in the same column. */
  mayBeNew(place: number, column: number): boolean;
}

/** Copies the values at the place `from` and below it, up to `to`. Gives how many cells are of each kind. */
export function copyColumn(
  { kinds, values, width }: CellBlock,
  from: number,
  to: number,
  into: Float64Array,
): number[] {
  const counts = [0, 0, 0, 0, 0];
  for (let place = from, row = 0; place < to; place += width, row++) {
    into[row] = values[place]!;
    counts[kinds[place]!]!++;
  }
  return counts;
}
