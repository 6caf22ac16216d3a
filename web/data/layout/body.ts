// Walks a grid and tells its rows of data from blank rows, comments, repeated headers, footers and further tables.
import { InputError } from "../../common/input-error.ts";
import { EMPTY, OTHER, type CellBlock } from "../columns/cell-block.ts";
import { isNumber, type DecimalMark } from "../columns/cells.ts";
import { judgeRow } from "./extra-headers.ts";
import { judgeFooter, labelOf, lookOf, opensData, type Candidate } from "./footer.ts";
import { excerpt, filledCount, isBlank, looksLikeComment, rowOfBlock, type Grid, type Row } from "./grid.ts";
import type { Layout } from "./layout.ts";
import { splitAt, type ReadSettings } from "../read-options.ts";
import type { ReportProgress } from "../reader-protocol.ts";
import { isWithin, type RowRange } from "../row-ranges.ts";
import { tallyRow } from "./shape.ts";
import type { Figures } from "./summary-row.ts";
import type { SkippedRows } from "../table.ts";

export interface BodySummary {
  skipped: SkippedRows[];
  /** Skipped rows that have the shape of data. */
  restorable: RowRange[];
  /** The row that holds the names of a second table. */
  secondHeader?: number;
  /** The last row of data, if it may be a summary of the others. */
  doubtfulSummary?: Row;
  /** Rows of data that may be a second table. */
  doubtfulTable?: RowRange;
  blankRows: number;
  /** Rows with fewer cells than the header: how many, and the first one's number. */
  shortRows: { count: number; first: number };
}

export interface RowSink {
  /** Each column's decimal mark. */
  marks: DecimalMark[];
  take(row: Row): void;
  /** The block's rows from `first` up to `end`, without that one. */
  takeBlock(block: CellBlock, first: number, end: number): void;
  /** With the rows taken so far. */
  compare(row: Row): Figures;
}

const MAX_FOOTER_ROWS = 200;

/** A row that starts with # but is like the others is data with a label such as #ff0000, unless it was commented out. */
function isComment(row: Row, layout: Layout): boolean {
  const first = row.cells[0];
  if (typeof first === "string" && first[0] === "#" && layout.numeric[0] === 0 && /^#-?\d/.test(first)) return true;
  if (!looksLikeComment(row)) return false;
  return row.cells.length !== layout.names.length || tallyRow(row, layout).numbers === 0 || /^# /.test(String(first));
}

class BodyWalk {
  readonly summary: BodySummary = { skipped: [], restorable: [], blankRows: 0, shortRows: { count: 0, first: 0 } };
  /** The latest row of data and the doubtful rows after it. They wait to see whether more data follows. */
  private tail: Candidate[] = [];
  /** Labels such as "Average" that had data after them, and so are a group's. */
  private readonly groupLabels = new Set<string>();
  private afterBlank = false;
  private blanksSeen = 0;
  private ended = false;
  private lastFilled = 0;
  /** The number of the latest row that was not skipped. */
  private lastData = 0;

  constructor(
    private readonly grid: Grid,
    private readonly layout: Layout,
    private readonly settings: ReadSettings,
    private readonly sink: RowSink,
  ) {}

  visit(row: Row): void {
    const { layout, settings } = this;
    if (row.number === layout.header?.number || isBlank(row)) return;
    // A sheet does not store its blank rows, so they are told by the gap in the numbers.
    const blanks = row.number - Math.max(this.lastFilled, layout.firstRow) - 1;
    this.lastFilled = row.number;
    this.afterBlank ||= blanks > 0;
    if (blanks > 0 && !this.ended) this.blanksSeen += blanks;
    if (!this.ended && this.startsTable(row)) {
      this.settleTail();
      this.ended = true;
      if (tallyRow(row, layout).numbers === 0 || this.repeatsHeader(row)) this.summary.secondHeader = row.number;
      else if (this.summary.doubtfulTable?.from === row.number - 1) this.summary.secondHeader = row.number - 1;
    }
    if (isWithin(settings.keepRows, row.number)) {
      this.settleTail();
      this.accept(row);
    } else {
      const reason = this.reasonToSkip(row);
      if (reason) return this.skip(row, reason);
      this.hold(row);
    }
    this.afterBlank = false;
    this.lastData = row.number;
  }

  /** Rows of plain data between others like them need no judging, so they are taken together. */
  visitBlock(block: CellBlock): void {
    for (let row = 0; row < block.rows; row++) {
      const end = this.followsData(block.firstNumber + row) ? this.endOfPlainData(block, row) : row;
      if (end > row + 1) {
        this.accept(this.tail.pop()!.row);
        this.sink.takeBlock(block, row, end - 1);
        row = end - 1;
        this.lastFilled = this.lastData = block.firstNumber + row - 1;
      }
      this.visit(rowOfBlock(block, row));
    }
  }

  private followsData(number: number): boolean {
    const [last, ...doubtful] = this.tail;
    const isPastHeader = number > Math.max(this.layout.firstRow, this.layout.header?.number ?? 0);
    return isPastHeader && last?.look === "data" && last.row.number === number - 1 && doubtful.length === 0;
  }

  /** The first row from `start` on that the user chose, or whose first filled cell leaves any doubt. */
  private endOfPlainData(block: CellBlock, start: number): number {
    const { layout, settings } = this;
    const { width, kinds, firstNumber } = block;
    const names = layout.header?.cells ?? [];
    const numberCanBeName = isNumber(names[0] ?? "");
    const chosen = [...(settings.keepRows ?? []), ...(settings.skipRows ?? [])];
    const end = chosen.reduce(
      (least, { from, to }) =>
        to < firstNumber + start ? least : Math.min(least, Math.max(start, from - firstNumber)),
      block.rows,
    );
    let passed = "";
    for (let row = start; row < end; row++) {
      let column = 0;
      while (column < width - 1 && kinds[row * width + column] === EMPTY) column++;
      if (column === 0 && kinds[row * width] !== OTHER && kinds[row * width] !== EMPTY && !numberCanBeName) continue;
      const first = block.textAt(row * width + column);
      if (column === 0 && first !== "" && first === passed) continue;
      if (first === "" || first === names[column] || first[0] === "#") return row;
      if (looksLikeComment({ number: 0, cells: [first] }) || !opensData(first, column, layout)) return row;
      if (column === 0) passed = first;
    }
    return end;
  }

  /** Decides where in the tail the footer starts. */
  settleTail(): void {
    const tail = this.tail.splice(0);
    const labels = tail.map(({ row }) => labelOf(row));
    let inFooter = false;
    tail.forEach((candidate, at) => {
      const { row, look } = candidate;
      const label = labels[at]!;
      const isGroup =
        look === "summary" && (this.groupLabels.has(label) || labels.indexOf(label) !== labels.lastIndexOf(label));
      const verdict = inFooter
        ? "footer"
        : isGroup
          ? "data"
          : judgeFooter(candidate, this.sink.compare(row), this.layout);
      inFooter = verdict === "footer";
      if (inFooter) return this.skip(row, "footer");
      this.accept(row);
      if (verdict === "doubtful") this.summary.doubtfulSummary = row;
    });
  }

  private get isSetApart(): boolean {
    return this.afterBlank && this.summary.blankRows === 0;
  }

  private hold(row: Row): void {
    const last = this.tail.at(-1);
    const apart = this.afterBlank || (last !== undefined && last.look !== "data");
    const look = this.tail.length < MAX_FOOTER_ROWS ? lookOf(row, apart, this.layout) : "data";
    const setApart = this.isSetApart;
    if (look === "data") {
      for (const earlier of this.tail) {
        if (earlier.look === "summary") this.groupLabels.add(labelOf(earlier.row));
        this.accept(earlier.row);
      }
      this.tail = [];
      this.summary.blankRows = this.blanksSeen; // so that those after the last row of data are not counted
    }
    this.tail.push({ row, look, setApart });
  }

  private repeatsHeader({ cells }: Row): boolean {
    const { header, numeric } = this.layout;
    return numeric.length > 0 && !!header && header.cells.every((name, at) => name === cells[at]);
  }

  /** Names after a caption or a gap start another table, whose rows must not be added to this one's. */
  private startsTable(row: Row): boolean {
    const { layout, tail } = this;
    const afterCaption = tail.at(-1)?.look === "remark";
    if (tail.length === 0 || !(afterCaption || this.afterBlank) || isComment(row, layout)) return false;
    if (this.repeatsHeader(row)) return afterCaption;
    const { numbers, words } = tallyRow(row, layout);
    if (numbers > 0 && words === 0) return this.changesKey(row);
    // The first name is often blank. A caption fills the first cell alone.
    const isWide = filledCount(row) + (row.cells[0] === "" ? 1 : 0) > Math.max(1, layout.filled / 2);
    if (!isWide || words < Math.max(1, layout.numeric.length - 1) || numbers >= words) return false;
    return judgeRow(row, layout.header?.cells ?? [], layout) !== "data";
  }

  /** Years follow months, as 1927 does 202312, after the table's first gap. */
  private changesKey({ cells: [key] }: Row): boolean {
    const before = this.tail[0]!.row.cells[0];
    const isPeriod = (cell: unknown): boolean => /^(1[7-9]|20)\d\d[-\d/QqMm]{0,6}$/.test(String(cell));
    const isApart = this.isSetApart || this.tail.some(({ setApart }) => setApart);
    return isApart && isPeriod(key) && isPeriod(before) && Math.abs(String(key).length - String(before).length) > 1;
  }

  private reasonToSkip(row: Row): SkippedRows["reason"] | null {
    const { header, firstRow } = this.layout;
    if (isWithin(this.settings.skipRows, row.number)) return "chosen";
    if (this.ended) return "another table";
    const belowHeader = row.number > (header?.number ?? firstRow - 1);
    if (isComment(row, this.layout) || (!belowHeader && looksLikeComment(row))) return "comment";
    if (row.number < firstRow && !looksLikeComment(row)) return header && belowHeader ? "extra header" : "title";
    if (!this.repeatsHeader(row)) return null;
    this.summary.doubtfulTable ??= { from: row.number, to: row.number };
    return "repeated header";
  }

  private skip(row: Row, reason: SkippedRows["reason"]): void {
    const { summary, layout } = this;
    const { number } = row;
    const last = summary.skipped.at(-1);
    const spansBlanks = reason === "another table" || reason === "chosen";
    const continues = last?.reason === reason && (last.to === number - 1 || (spansBlanks && last.to > this.lastData));
    if (continues) last.to = number;
    else summary.skipped.push({ from: number, to: number, reason, text: excerpt(row) });

    const fits = row.cells.length === layout.names.length && filledCount(row) > layout.filled / 2;
    const mustHaveNumbers = reason !== "extra header" && reason !== "footer" && reason !== "chosen";
    if (!fits || (mustHaveNumbers && tallyRow(row, layout).numbers === 0) || this.repeatsHeader(row)) return;
    const range = summary.restorable.at(-1);
    if (range?.to === number - 1) range.to = number;
    else summary.restorable.push({ from: number, to: number });
  }

  private accept(row: Row): void {
    const { shortRows, doubtfulTable } = this.summary;
    const width = this.layout.names.length;
    if (row.cells.length > width && row.cells.slice(width).some((cell) => cell !== "")) this.refuseWidth(row);
    if (row.cells.length < width) {
      if (this.grid.separator === " ") this.refuseWidth(row);
      if (shortRows.count++ === 0) shortRows.first = row.number;
    }
    if (doubtfulTable && row.number > doubtfulTable.to) doubtfulTable.to = row.number;
    this.sink.take(row);
  }

  private refuseWidth(row: Row): never {
    const width = this.layout.names.length;
    const counts = `has ${row.cells.length} cells, ${splitAt(this.grid.separator ?? ",")}, but the table has ${width} columns.`;
    const remedy =
      row.cells.length > width
        ? "Put quotation marks around cells that hold the separator, or choose another separator or header row."
        : "Write NA in an empty cell, or choose another separator.";
    const message = `Row ${row.number} of the file ("${excerpt(row)}") ${counts} ${remedy}`;
    throw new InputError("ragged-row", message, { field: "data" });
  }
}

export function walkBody(
  grid: Grid,
  layout: Layout,
  settings: ReadSettings,
  sink: RowSink,
  progress: ReportProgress,
): BodySummary {
  const walk = new BodyWalk(grid, layout, settings, sink);
  const visitRow = (row: Row, fraction: number): void => {
    walk.visit(row);
    progress(fraction);
  };
  const visit = (block: CellBlock, fraction: number): void => {
    walk.visitBlock(block);
    progress(fraction);
  };
  grid.forEach(visitRow, { marks: sink.marks, visit });
  walk.settleTail();
  walk.summary.skipped.sort((a, b) => a.from - b.from);
  return walk.summary;
}
