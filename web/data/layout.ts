// Finds the names and the first row of data among titles, comments and extra header rows.
import { InputError } from "../common/input-error.ts";
import { isMissing, isNumber, isWord, unitOf, type Cell } from "./cells.ts";
import { commonest, filledCount, looksLikeComment, type Grid, type Row } from "./grid.ts";

/** What the table's rows are like. */
export interface Shape {
  /** How many cells a well-filled row has. */
  filled: number;
  /** The columns that mostly hold numbers. */
  numeric: number[];
  /** Rows that are surely data: the later ones of the head. */
  body: Row[];
}

export interface Layout extends Shape {
  header: Row | null;
  /** One for each column; "" where the file gives none. */
  names: string[];
  /** The number of the first row that can be data. */
  firstRow: number;
  /** The header is one name short, as R writes it, and the first column labels the rows. */
  implicitLabels: boolean;
  /** The number of a last row that turned out to hold the totals of the others. */
  totalRow?: number;
}

const cellAt = (row: Row, column: number): Cell => row.cells[column] ?? "";
const isAmount = (cell: Cell): boolean => isNumber(cell) || unitOf(cell) !== "";

function shapeOf(rows: Row[]): Shape {
  const upperQuartile = (some: Row[]): number =>
    some.map(filledCount).sort((a, b) => a - b)[Math.floor(some.length * 0.75)] ?? 0;
  const filled = Math.max(upperQuartile(rows), upperQuartile(rows.slice(-Math.max(12, Math.ceil(rows.length / 4)))));
  const wide = rows.filter((row) => filledCount(row) > filled / 2);
  const body = wide.slice(Math.floor(wide.length / 2));
  const width = Math.max(0, ...body.map(({ cells }) => cells.length));
  const numeric = Array.from({ length: width }, (_, column) => column).filter((column) => {
    const cells = body.map((row) => cellAt(row, column)).filter((cell) => !isMissing(cell));
    return cells.length > 0 && cells.filter(isAmount).length >= cells.length / 2;
  });
  return { filled, numeric, body };
}

/** What the row holds in the columns of numbers. */
export function tallyRow(row: Row, { numeric }: Shape): { numbers: number; words: number } {
  const cells = numeric.map((column) => cellAt(row, column));
  return {
    numbers: cells.filter(isAmount).length,
    words: cells.filter((cell) => isWord(cell) && !isAmount(cell)).length,
  };
}

/** Names that are numbers: years in order, or even steps such as 0, 1, 2, …, above values of another kind. */
function hasNumericNames(row: Row, { numeric, body }: Shape): boolean {
  const columns = numeric.filter((column) => isNumber(cellAt(row, column)));
  const names = columns.map((column) => Number(cellAt(row, column)));
  const steps = names.slice(1).map((name, at) => name - names[at]!);
  const below = body.filter((other) => other !== row).flatMap((other) => columns.map((at) => cellAt(other, at)));
  const values = below.filter(isNumber).map(Number);
  const unlikeValues = (like: (value: number) => boolean): boolean =>
    names.every(like) && values.filter(like).length < values.length / 2;
  const isYear = (value: number): boolean => Number.isInteger(value) && value >= 1700 && value <= 2200;
  if (names.length === 0) return false;
  if (unlikeValues(isYear)) return steps.every((step) => step > 0) || steps.every((step) => step < 0);
  const counting = names[0]! <= 1 && steps.length > 0 && steps.every((step) => step === 1);
  const even = steps.length > 2 && steps.every((step) => step > 0 && step === steps[0]);
  return (counting && row.cells[0] === "") || ((counting || even) && unlikeValues(Number.isInteger));
}

/** How many columns the row could name. R leaves the first name blank; "Source:" is a key, not a name. */
function namingPower({ cells }: Row): number {
  const names = new Set(cells.filter((cell) => cell !== "")).size;
  return names + (cells[0] === "" && cells[1] !== "" ? 1 : 0) - (String(cells[0]).endsWith(":") ? 0.5 : 0);
}

/** The row that names most columns. Among equals, the first after the last blank row: units and questions follow it. */
function bestHeader(candidates: Row[], rows: Row[]): Row | null {
  const most = Math.max(...candidates.map(namingPower));
  const best = candidates.filter((row) => namingPower(row) === most);
  const adjoins = (a: Row, b: Row): boolean => b.number - a.number === rows.indexOf(b) - rows.indexOf(a);
  return best.find((row) => adjoins(row, best.at(-1)!)) ?? null;
}

function findHeader(head: Row[], rows: Row[], shape: Shape): Row | null {
  const isWide = (row: Row): boolean => Math.max(filledCount(row), namingPower(row)) > shape.filled / 2;
  if (shape.numeric.length === 0)
    return rows.find((row) => namingPower(row) >= shape.filled) ?? rows.find(isWide) ?? null;

  const candidates: Row[] = [];
  for (const row of rows.filter(isWide)) {
    const { numbers, words } = tallyRow(row, shape);
    const unnamed = candidates.every((earlier) => filledCount(earlier) < filledCount(row) - 1);
    if (numbers === 0 ? words > 0 || unnamed : words > numbers || (unnamed && words > 0)) candidates.push(row);
    else if (candidates.every((earlier) => filledCount(earlier) < filledCount(row)) && hasNumericNames(row, shape))
      candidates.push(row);
    else if (numbers > 0 && !isMetadata(row, rows, shape)) break;
  }
  return bestHeader(candidates, rows) ?? commentedHeader(head, rows, shape);
}

/** "Rows, 220" above a fuller row of names. */
function isMetadata(row: Row, rows: Row[], shape: Shape): boolean {
  const isFullerHeader = (later: Row): boolean =>
    filledCount(later) > 2 && tallyRow(later, shape).words === shape.numeric.length;
  const at = rows.indexOf(row);
  return filledCount(row) === 2 && isWord(cellAt(row, 0)) && rows.slice(at + 1, at + 12).some(isFullerHeader);
}

/** "# y, x1, x2" straight above the data, as NumPy writes it. */
function commentedHeader(head: Row[], [first]: Row[], { filled }: Shape): Row | null {
  const above = head.find(({ number }) => number + 1 === first?.number);
  const [mark = "", ...rest] = above?.cells ?? [];
  if (!above || !String(mark).startsWith("#")) return null;
  const cells = mark === "#" && rest.length >= filled ? rest : [String(mark).replace(/^#+\s*(?=.)/, ""), ...rest];
  return cells.length === first?.cells.length ? { number: above.number, cells } : null;
}

function chosenHeader(head: Row[], headerRow: number): Row {
  const header = head.find(({ number }) => number === headerRow);
  if (header) return header;
  const message = `Row ${headerRow} is blank or past the end of the file, so it cannot be the header. Choose the row that holds the names.`;
  throw new InputError("invalid-option", message, { field: "headerRow" });
}

/**
 * R's row names are all different, which tells them from rows that a stray separator has widened. Unless spaces part
 * the cells, as they do in R's own files, measurements and a piece of a number such as 17,000 count against them too.
 */
function hasImplicitLabels(header: Row, data: Row[], spaced: boolean): boolean {
  const longer = data.filter(({ cells }) => cells.length === header.cells.length + 1);
  const labels = new Set(longer.map(({ cells }) => cells[0]));
  if (longer.length <= data.length / 2 || labels.size < longer.length) return false;
  const measured = longer.filter(({ cells }) => /^-?\d+[.,]\d+$/.test(String(cells[0]))).length > longer.length / 2;
  const split = longer.some(({ cells }) => cells.slice(2).includes("000"));
  return (spaced || (!measured && !split)) && longer.some(({ cells }) => cells.at(-1) !== "");
}

/** Units, a survey's questions, dashes, or the columns' numbers as (1), (2), (3). */
function isExtraHeader(row: Row, shape: Shape): boolean {
  if (row.cells.every((cell, at) => cell === `(${at + 1})` || /^[-–—]$/.test(String(cell)))) return true;
  const { numbers, words } = tallyRow(row, shape);
  if (words !== 1) return words > numbers;
  // One odd cell such as "12abc" is likelier a slip in the first row of data.
  return numbers === 0 && !shape.numeric.some((column) => /^\d/.test(String(cellAt(row, column))));
}

export function findLayout({ head, spaced }: Grid, headerRow: number | undefined): Layout {
  const plain = head.filter((row) => !looksLikeComment(row) && row.number > (headerRow ?? 0));
  const rows = plain.length > 0 ? plain : head;
  const shape = shapeOf(rows);
  let header: Row | null = null;
  if (headerRow === undefined) header = findHeader(head, rows, shape);
  else if (headerRow > 0) header = chosenHeader(head, headerRow);

  const below = rows.filter(({ number }) => number > (header?.number ?? 0));
  const isTitle = (row: Row): boolean => tallyRow(row, shape).numbers === 0 && filledCount(row) <= shape.filled / 2;
  const isPreamble = (row: Row): boolean =>
    header ? isExtraHeader(row, shape) : headerRow === undefined && isTitle(row);
  const firstRow = below.find((row) => !isPreamble(row))?.number ?? (header?.number ?? 0) + 1;
  const data = below.filter(({ number }) => number >= firstRow);
  const implicitLabels = header !== null && hasImplicitLabels(header, data, spaced);
  const names = header?.cells.map(String) ?? Array<string>(commonest(data.map(({ cells }) => cells.length))).fill("");
  return { ...shape, header, names: implicitLabels ? ["", ...names] : names, firstRow, implicitLabels };
}
