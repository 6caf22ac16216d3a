// Finds the names and the first row of data among titles, comments and extra header rows.
import { InputError } from "../../common/input-error.ts";
import { isWord, splitFlag } from "../columns/cells.ts";
import { countExtraHeaders, judgeRow } from "./extra-headers.ts";
import { commonest, filledCount, looksLikeComment, type Grid, type Row } from "./grid.ts";
import type { ReadSettings } from "../read-options.ts";
import { isWithin } from "../row-ranges.ts";
import { cellAt, isAmount, shapeOf, tallyRow, type Shape } from "./shape.ts";

export interface Layout extends Shape {
  header: Row | null;
  /** One for each column; "" where the file gives none. */
  names: string[];
  /** The number of the first row that can be data. */
  firstRow: number;
  /** The header is one name short, as R writes it, and the first column labels the rows. */
  implicitLabels: boolean;
  /** The last column that has a name or a value in the head. */
  lastColumn: number;
}

/** Names that are numbers: years in order, or even steps such as 0, 1, 2, …, above values of another kind. */
function hasNumericNames(row: Row, { numeric, body }: Shape): boolean {
  const columns = numeric.filter((column) => isAmount(cellAt(row, column)));
  const names = columns.map((column) => Number(splitFlag(cellAt(row, column))?.amount ?? cellAt(row, column)));
  const steps = names.slice(1).map((name, at) => name - names[at]!);
  const unlikeValues = (like: (value: number) => boolean): boolean => {
    if (!names.every(like)) return false;
    const below = body.filter((other) => other !== row).flatMap((other) => columns.map((at) => cellAt(other, at)));
    const values = below.filter(isAmount).map(Number);
    return values.filter(like).length < values.length / 2;
  };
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
  const powers = candidates.map(namingPower);
  const most = Math.max(...powers);
  const best = candidates.filter((_, at) => powers[at] === most);
  const adjoins = (a: Row, b: Row): boolean => b.number - a.number === rows.indexOf(b) - rows.indexOf(a);
  return best.find((row) => adjoins(row, best.at(-1)!)) ?? null;
}

/** The signs that a row is a line of prose, which its commas or spaces have cut into cells. */
function proseSigns({ cells }: Row, { width }: Shape): { tooWide: boolean; sentence: boolean; runsOn: boolean } {
  const filled = cells.filter((cell) => cell !== "").map(String);
  const words = filled.slice(0, 50).join(" ").split(" ", 200).length;
  const isWordy = words >= 5 && words >= 2.5 * filled.length;
  const tooWide = words >= 4 && filled.length > width;
  return {
    tooWide,
    sentence: (isWordy || tooWide) && /[\p{L}\d)][.:]$/u.test(filled.at(-1)!),
    runsOn: isWordy && filled[0]!.includes(" ") && filled.slice(1).some((cell) => /^\p{Ll}/u.test(cell)),
  };
}

/** Prose gives way to any plain row of names below it. With none, it takes two signs to leave the table unnamed. */
function withoutProse(candidates: Row[], firstData: Row | undefined, shape: Shape): Row[] {
  const signs = candidates.map((row) => Object.values(proseSigns(row, shape)).filter(Boolean).length);
  const lastPlain = candidates[signs.lastIndexOf(0)];
  return candidates.filter((row, at) => {
    if (row.spacedAsProse && lastPlain && lastPlain.number > row.number && !lastPlain.spacedAsProse) return false;
    if (signs[at] === 0) return true;
    const isApart = firstData !== undefined && firstData.number > candidates.at(-1)!.number + 1;
    if (!lastPlain || lastPlain.number < row.number) return signs[at]! + Number(isApart) < 2;
    // Long names straight above their units or a first row of answers are still the names.
    const mayLead =
      signs[at] === 1 && row.cells.length === lastPlain.cells.length && lastPlain.number === row.number + 1;
    return mayLead && judgeRow(lastPlain, row.cells, shape) !== "unclear" && !proseSigns(row, shape).sentence;
  });
}

function findHeader(head: Row[], rows: Row[], shape: Shape, spaced: boolean): Row | null {
  const isWide = (row: Row): boolean => filledCount(row) > shape.filled / 2 || namingPower(row) > shape.filled / 2;
  if (shape.numeric.length === 0)
    return rows.find((row) => namingPower(row) >= shape.filled) ?? rows.find(isWide) ?? null;

  const candidates: Row[] = [];
  /** The most cells that any candidate but prose fills. */
  let fullest = -Infinity;
  let firstData: Row | undefined;
  for (const row of rows.filter(isWide)) {
    const { numbers, words } = tallyRow(row, shape);
    const isProse = Object.values(proseSigns(row, shape)).includes(true) && !row.cells.every(isAmount);
    const filled = filledCount(row);
    const unnamed = fullest < filled - 1;
    const isNames = numbers === 0 ? words > 0 || unnamed : words > numbers || (unnamed && words > 0);
    if (isNames || (fullest < filled && hasNumericNames(row, shape))) {
      candidates.push(row);
      if (!isProse || filled <= shape.width) fullest = Math.max(fullest, filled);
    } else if (numbers > 0 && !isMetadata(row, rows, shape) && !(isProse && filled > shape.width && words > 0)) {
      firstData = row;
      break;
    }
  }
  // Between spaces, the blank name over the first of two columns leaves no trace.
  const single = rows.find(({ number, cells }) => number + 1 === firstData?.number && cells.length === 1);
  if (spaced && shape.width === 2 && single && !/[.:]$/.test(String(single.cells[0]))) return single;
  return bestHeader(withoutProse(candidates, firstData, shape), rows) ?? commentedHeader(head, rows, shape);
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

/** The number of the first row that is neither a title nor a further line of the header. */
function firstDataRow(rows: Row[], header: Row | null, shape: Shape, isDetected: boolean): number | undefined {
  const below = rows.filter(({ number }) => number > (header?.number ?? 0));
  if (header) {
    const above = rows.find(
      (row) => row.number === header.number - 1 && row.cells.slice(1).some((cell) => cell !== ""),
    );
    return below[countExtraHeaders(header, above, below, shape)]?.number;
  }
  const isTitle = (row: Row): boolean => {
    const { numbers, words } = tallyRow(row, shape);
    const isProse = words > 0 && Object.values(proseSigns(row, shape)).includes(true);
    return isProse || (numbers === 0 && filledCount(row) <= shape.filled / 2);
  };
  return below.find((row) => !isDetected || !isTitle(row))?.number;
}

export function findLayout(grid: Grid, { headerRow, skipRows }: ReadSettings): Layout {
  const spaced = grid.separator === " ";
  const head = grid.head.filter(({ number }) => number === headerRow || !isWithin(skipRows, number));
  const plain = head.filter((row) => !looksLikeComment(row) && row.number > (headerRow ?? 0));
  const rows = plain.length > 0 ? plain : head;
  const shape = shapeOf(rows);
  let header: Row | null = null;
  if (headerRow === undefined) header = findHeader(head, rows, shape, spaced);
  else if (headerRow > 0) header = chosenHeader(head, headerRow);

  const firstRow = firstDataRow(rows, header, shape, headerRow === undefined) ?? (header?.number ?? 0) + 1;
  const data = rows.filter(({ number }) => number >= firstRow);
  const implicitLabels = header !== null && hasImplicitLabels(header, data, spaced);
  const written = header?.cells.map(String) ?? Array<string>(commonest(data.map(({ cells }) => cells.length))).fill("");
  const names = implicitLabels ? ["", ...written] : written;
  const lastNamed = names.map(Boolean).lastIndexOf(true);
  const lastColumn = Math.max(lastNamed, shape.numeric.at(-1) ?? 0, shape.textual.at(-1) ?? 0);
  return { ...shape, header, names, firstRow, implicitLabels, lastColumn };
}
