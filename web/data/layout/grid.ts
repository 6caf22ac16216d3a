// Rows of cells, whether they come from text or from a sheet.
import type { CellBlock } from "../columns/cell-block.ts";
import type { Cell, DecimalMark } from "../columns/cells.ts";
import type { Separator } from "../read-options.ts";

export interface Row {
  /** Its place in the file, from 1. */
  number: number;
  cells: Cell[];
  /** One space follows its first separator, as it does a comma in a sentence. */
  spacedAsProse?: boolean;
}

export interface BlockVisitor {
  /** For each column, the mark under which its numbers are read. */
  marks: DecimalMark[];
  visit(block: CellBlock, fraction: number): void;
}

export interface Grid {
  /** The first rows that are not blank, from which the layout is judged. */
  head: Row[];
  /** No fewer than the rows that are not blank. */
  capacity: number;
  /** No fewer than the cells that are not blank. */
  filled: number;
  /** null for a sheet. Where spaces part the cells, an empty one leaves no trace and the later ones change columns. */
  separator: Separator | null;
  /** Each column's place in the sheet, from 0, where blank columns have been left out. */
  positions?: number[];
  /**
   * Visits every row, and can be called again. `fraction` is the share of the file passed. A grid may give some of its
   * rows to `blocks` instead, in their turn.
   */
  forEach(visit: (row: Row, fraction: number) => void, blocks?: BlockVisitor): void;
}

export const HEAD_ROWS = 300;

export function rowOfBlock(block: CellBlock, row: number): Row {
  const cells: Cell[] = [];
  for (let column = 0; column < block.width; column++) cells.push(block.textAt(row * block.width + column));
  return { number: block.firstNumber + row, cells };
}

export const isBlank = ({ cells }: Row): boolean => cells.every((cell) => cell === "");

export function filledCount({ cells }: Row): number {
  let count = 0;
  for (const cell of cells) if (cell !== "") count++;
  return count;
}

const COMMENT = /^(#(?![¡¿]?[\p{Lu}/0]+[!?]?$|\d| of )|\/\/|```|@(relation|attribute|data)\b|[:+]?[-=_]{3}[-=_+:]*$)/u;

/** Starts as comments, code fences and ruled lines do. #N/A, a label such as #12 and "# of rooms" do not. */
export function looksLikeComment({ cells }: Row): boolean {
  const first = cells[0] || cells[1];
  return typeof first === "string" && COMMENT.test(first);
}

/** The most frequent value; the largest of them in a tie. */
export function commonest(values: number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

/** How the row begins, for messages. */
export function excerpt({ cells }: Row): string {
  return shorten(
    cells
      .filter((cell) => cell !== "")
      .slice(0, 30)
      .join(", "),
  );
}

export const shorten = (text: string): string => (text.length > 60 ? `${text.slice(0, 57)}…` : text);
