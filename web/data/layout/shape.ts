// What the rows of a table are like, and how one row compares with them.
import { isMissing, isNumber, isWord, splitFlag, unitOf, type Cell } from "../columns/cells.ts";
import { filledCount, type Row } from "./grid.ts";

export interface Shape {
  /** How many cells a well-filled row has. */
  filled: number;
  /** How many cells the longest row has, blank ones included. */
  width: number;
  /** The columns that mostly hold numbers. */
  numeric: number[];
  /** The other columns that hold anything. */
  textual: number[];
  /** Rows that are surely data: the later ones of the head. */
  body: Row[];
}

export const cellAt = (row: Row, column: number): Cell => row.cells[column] ?? "";
export const isAmount = (cell: Cell): boolean => isNumber(cell) || unitOf(cell) !== "" || splitFlag(cell) !== null;

export function shapeOf(rows: Row[]): Shape {
  const upperQuartile = (some: Row[]): number =>
    some.map(filledCount).sort((a, b) => a - b)[Math.floor(some.length * 0.75)] ?? 0;
  const filled = Math.max(upperQuartile(rows), upperQuartile(rows.slice(-Math.max(12, Math.ceil(rows.length / 4)))));
  const wide = rows.filter((row) => filledCount(row) > filled / 2);
  const body = wide.slice(Math.floor(wide.length / 2));
  const width = body.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const shape: Shape = { filled, width, numeric: [], textual: [], body };
  for (let column = 0; column < width; column++) {
    const cells = body.map((row) => cellAt(row, column)).filter((cell) => !isMissing(cell));
    if (cells.length > 0) shape[cells.filter(isAmount).length >= cells.length / 2 ? "numeric" : "textual"].push(column);
  }
  return shape;
}

/** What the row holds in the columns of numbers. */
export function tallyRow(row: Row, { numeric }: Shape): { numbers: number; words: number } {
  const tally = { numbers: 0, words: 0 };
  for (const column of numeric) {
    const cell = cellAt(row, column);
    if (cell === "") continue;
    if (isAmount(cell)) tally.numbers++;
    else if (isWord(cell)) tally.words++;
  }
  return tally;
}

/** The column's cells in the rows of data other than this one. */
export const cellsBeside = (row: Row, column: number, { body }: Shape): Cell[] =>
  body.filter(({ number }) => number !== row.number).map((other) => cellAt(other, column));

/** The row is blank in a column of labels that the rows of data always fill. */
export function lacksLabel(row: Row, shape: Shape): boolean {
  const isAlwaysFilled = (column: number): boolean => !cellsBeside(row, column, shape).includes("");
  return shape.textual.some((column) => cellAt(row, column) === "" && isAlwaysFilled(column));
}
