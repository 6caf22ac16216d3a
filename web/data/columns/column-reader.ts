// Reads one column under a plan, and counts what it meets, from which a better plan can be made.
import { AMBIGUOUS, copyColumn, FRACTIONAL, OTHER, WHOLE, type CellBlock } from "./cell-block.ts";
import {
  AMBIGUOUS_NUMBER,
  isMissing,
  isMissingLabel,
  readNumber,
  readPlain,
  readTruth,
  splitFlag,
  tidyLabel,
  type Cell,
  type DecimalMark,
  type WrittenNumber,
} from "./cells.ts";
import { shorten } from "../layout/grid.ts";
import type { StrayCell } from "../table.ts";

export interface ColumnPlan {
  kind: "number" | "truth" | "text";
  decimal: DecimalMark;
  /** Written after each number, as in "12 kg"; or "". */
  unit: string;
  /** Whether a cell such as "90.1 p" is a number with a flag. */
  flags: boolean;
}

const STRAYS_KEPT = 5;
const WORDS_KEPT = 10_000;

export class ColumnReader {
  readonly labels: string[] = [];
  readonly strays = { count: 0, cells: [] as StrayCell[] };

  // These counts do not depend on the plan's kind or decimal mark.
  numbers = 0;
  truths = 0;
  words = 0;
  /** Cells that may be numbers with flags, and those of them that are too long to be labels such as "2 b". */
  readonly flagged = { count: 0, measured: 0, flags: new Set<string>() };
  /** The first distinct cells, as written. */
  readonly spellings = new Set<string>();
  /** Numbers that can be read with this decimal mark only. */
  readonly votes = { ".": 0, ",": 0 };
  /** Numbers such as 1,234, by the mark that they show, and the first of them. */
  readonly ambiguous = { ".": 0, ",": 0, example: "" };
  /** Whole numbers too long to hold exactly, which matters if they are codes. */
  hasLongIntegers = false;
  /** The currency and percent signs met, and how many numbers had a sign or the plan's unit. */
  readonly symbols = new Set<string>();
  marked = 0;
  /** How missing values were written, blanks aside. */
  readonly missingCodes = new Set<string>();

  /** Labels repeat, and proving that one is not a number is slow. */
  private readonly knownWords = new Set<string>();
  private readonly labelIndex = new Map<string, number>();

  constructor(
    readonly plan: ColumnPlan,
    /** To be filled with the numbers, or for text each label's index in `labels`. NaN is a missing value. */
    readonly values: Float64Array,
    readonly spellingsKept: number,
  ) {}

  /** The cells that are neither blank nor missing. */
  get filled(): number {
    return this.numbers + this.truths + this.words + this.flagged.count;
  }

  /** `row` counts from 0. */
  read(cell: Cell, row: number): void {
    const value = this.asNumber(cell, row);
    if (this.spellings.size < this.spellingsKept) this.spellings.add(String(cell));
    this.values[row] = this.plan.kind === "text" ? this.asLabel(String(cell)) : value;
  }

  /** The same as `read` on this column of the block's rows from `first` up to `end`. They become `row` and on. */
  readBlock(block: CellBlock, column: number, first: number, end: number, row: number): void {
    const { kinds, width } = block;
    const { spellings, spellingsKept, ambiguous } = this;
    const from = first * width + column;
    const to = end * width;
    if (this.plan.kind === "text") {
      for (let place = from; place < to; place += width) this.read(block.textAt(place), row++);
      return;
    }
    const counts = copyColumn(block, from, to, this.values.subarray(row));
    this.numbers += counts[WHOLE]! + counts[FRACTIONAL]! + counts[AMBIGUOUS]!;
    this.votes[this.plan.decimal] += counts[FRACTIONAL]!;
    ambiguous[this.plan.decimal] += counts[AMBIGUOUS]!;
    const hasOthers = counts[OTHER]! > 0;
    let wantsSpellings = spellings.size < spellingsKept;
    const wantsExample = ambiguous[this.plan.decimal] > 0 && ambiguous.example === "";
    for (let place = from; place < to && (hasOthers || wantsSpellings || wantsExample); place += width, row++) {
      if (kinds[place] === OTHER) this.read(block.textAt(place), row);
      else if (wantsSpellings && block.mayBeNew(place, column)) {
        wantsSpellings = spellings.size < spellingsKept;
        if (wantsSpellings) spellings.add(block.textAt(place));
      }
      if (wantsExample && kinds[place] === AMBIGUOUS) ambiguous.example ||= block.textAt(place);
    }
  }

  private asNumber(cell: Cell, row: number): number {
    if (cell === "") return NaN;
    const { unit, decimal, kind } = this.plan;
    if (typeof cell === "number") {
      this.numbers++;
      return cell;
    }
    const text = unit !== "" && cell.endsWith(unit) ? cell.slice(0, -unit.length) : cell;
    if (text !== cell) this.marked++;
    const plain = readPlain(text, decimal);
    if (!Number.isNaN(plain)) {
      this.numbers++;
      if (text[text.length - 4] === decimal && AMBIGUOUS_NUMBER.test(text)) this.countAmbiguous(text);
      else if (text.includes(decimal)) this.votes[decimal]++;
      if (plain > Number.MAX_SAFE_INTEGER) this.hasLongIntegers ||= /^\d+$/.test(text);
      return plain;
    }
    if (this.knownWords.has(cell)) {
      this.words++;
      return NaN;
    }
    if (isMissing(cell)) {
      this.missingCodes.add(cell);
      return NaN;
    }
    const value = this.asDecorated(text);
    if (Number.isNaN(value) && kind !== "text" && this.strays.count++ < STRAYS_KEPT)
      this.strays.cells.push({ row: row + 1, text: shorten(cell) });
    return value;
  }

  private asDecorated(text: string): number {
    const number = readNumber(text);
    if (!number) {
      const flagged = splitFlag(text);
      if (flagged) return this.asFlagged(flagged.amount, flagged.flag);
      const truth = readTruth(text);
      const isWord = Number.isNaN(truth);
      this[isWord ? "words" : "truths"]++;
      if (isWord && this.plan.kind === "text" && this.knownWords.size < WORDS_KEPT) this.knownWords.add(text);
      return this.plan.kind === "truth" ? truth : NaN;
    }
    this.numbers++;
    return this.underPlan(number, text);
  }

  private asFlagged(amount: string, flag: string): number {
    this.flagged.count++;
    if (amount.length > 2) this.flagged.measured++;
    this.flagged.flags.add(flag);
    const value = this.underPlan(readNumber(amount)!, amount);
    return this.plan.flags ? value : NaN;
  }

  private underPlan(number: WrittenNumber, text: string): number {
    if (number.symbol) {
      this.symbols.add(number.symbol);
      this.marked++;
    }
    if (Number.isNaN(number[","])) this.votes["."]++;
    else if (Number.isNaN(number["."])) this.votes[","]++;
    else if (number["."] !== number[","]) this.countAmbiguous(text);
    return number[this.plan.decimal];
  }

  private countAmbiguous(text: string): void {
    this.ambiguous[text.includes(",") ? "," : "."]++;
    this.ambiguous.example ||= text;
  }

  private asLabel(text: string): number {
    const known = this.labelIndex.get(text);
    if (known !== undefined) return known;
    const label = tidyLabel(text);
    const index = isMissingLabel(label) ? NaN : (this.labelIndex.get(label) ?? this.labels.push(label) - 1);
    this.labelIndex.set(text, index).set(label, index);
    return index;
  }
}
