// Splits the regular lines of a UTF-8 file straight from its bytes, a block at a time, and reads their plain numbers.
import { AMBIGUOUS, EMPTY, FRACTIONAL, OTHER, WHOLE, type CellBlock } from "../columns/cell-block.ts";
import type { DecimalMark } from "../columns/cells.ts";
import { CellTexts } from "./cell-texts.ts";
import { longDecimal, POWERS_OF_TEN } from "./long-decimal.ts";
import type { Dialect } from "./split.ts";

export const NEWLINE = 10;
export const RETURN = 13;
const PLUS = 43;
const MINUS = 45;
const ZERO = 48;
const LOWER_E = 101;
const LOWER_CASE_BIT = 32;
const NO_BYTE = -1;

/** Ten times this, and one more digit, is still exact. */
const LONGEST_HEAD = 9e14;
const MOST_DIGITS = 28;
const INTEGER_DIGITS = 9;
/** A block stays in the processor's cache, unless it takes more to have a few rows. */
const BLOCK_CELLS = 65_536;
const FEWEST_ROWS = 16;

const isDigit = (byte: number): boolean => (byte - ZERO) >>> 0 < 10;

/**
 * A line is regular if it has a cell for each of `marks`, ends in a line feed, and has quotation marks only at both
 * ends of a cell. A number is plain if `readPlain` takes it, and any that is in doubt here is left to that.
 */
export class LineScanner implements CellBlock {
  readonly width: number;
  readonly kinds: Uint8Array;
  readonly values: Float64Array;
  rows = 0;
  firstNumber = 1;
  /** Where each cell starts in the file. It ends one byte before the next. */
  private readonly starts: Int32Array;
  private readonly marks: Int16Array;
  private readonly separator: number;
  private readonly quote: number;
  private readonly texts: CellTexts;
  /** For each column, a bit for each cell of one digit that `mayBeNew` has met. Columns of 0 and 1 are common. */
  private readonly digitsAsked: Uint16Array;

  constructor(
    private readonly bytes: Uint8Array,
    { separator, quote }: Dialect,
    marks: DecimalMark[],
  ) {
    this.width = marks.length;
    const cells = this.width * Math.max(FEWEST_ROWS, Math.floor(BLOCK_CELLS / this.width));
    this.kinds = new Uint8Array(cells);
    this.values = new Float64Array(cells);
    this.starts = new Int32Array(cells + 1);
    this.marks = Int16Array.from(marks, (mark) => (mark === separator ? NO_BYTE : mark.charCodeAt(0)));
    this.separator = separator.charCodeAt(0);
    this.quote = quote === "" ? NO_BYTE : quote.charCodeAt(0);
    this.digitsAsked = new Uint16Array(this.width);
    this.texts = new CellTexts(bytes, this.quote);
  }

  /** Fills the block with the regular lines from `start` on, and says where they end. */
  scan(start: number, firstNumber: number): number {
    this.firstNumber = firstNumber;
    this.starts[0] = start;
    this.rows = this.scanLines(start);
    return this.starts[this.rows * this.width]!;
  }

  textAt(place: number): string {
    return this.texts.between(this.starts[place]!, this.starts[place + 1]! - 1);
  }

  mayBeNew(place: number, column: number): boolean {
    const from = this.starts[place]!;
    const end = this.starts[place + 1]! - 1;
    if (end !== from + 1 || this.kinds[place] !== WHOLE) return this.texts.mayBeNew(from, end, column);
    const digit = 1 << (this.bytes[from]! - ZERO);
    if (this.digitsAsked[column]! & digit) return false;
    this.digitsAsked[column]! |= digit;
    return true;
  }

  /** How many there are. */
  private scanLines(start: number): number {
    const { bytes, kinds, starts, width } = this;
    let rows = 0;
    for (let at = start; rows * width < kinds.length && at < bytes.length;) {
      at = this.scanLine(at, rows * width);
      if (at < 0) break;
      starts[++rows * width] = at;
    }
    return rows;
  }

  /**
   * Where the next line starts, or -1 if this one is not regular. The file's last byte is a line feed. Most cells are
   * short numbers, and this loop reads those in 32-bit integers and with few branches.
   */
  private scanLine(start: number, first: number): number {
    const { bytes, kinds, values, starts, marks, separator, width } = this;
    // Bundled, the module's constants are variables, which would be loaded and checked for each digit.
    const zero = 48;
    const minus = 45;
    let at = start;
    for (let column = 0; column < width; column++) {
      const place = first + column;
      const from = at;
      starts[place] = from;
      const minuses = +(bytes[at] === minus);
      const digitsFrom = (at += minuses);
      let digits = 0;
      let digit = bytes[at]! - zero;
      for (; digit >>> 0 < 10; digit = bytes[++at]! - zero) digits = (Math.imul(10, digits) + digit) | 0;
      const wholes = at - digitsFrom;
      let decimals = 0;
      let kind = WHOLE;
      if (digit + zero === marks[column] && (bytes[at + 1]! - zero) >>> 0 < 10) {
        for (digit = bytes[++at]! - zero; digit >>> 0 < 10; digit = bytes[++at]! - zero)
          digits = (Math.imul(10, digits) + digit) | 0;
        decimals = at - digitsFrom - wholes - 1;
        kind = decimals === 3 && wholes <= 3 && bytes[digitsFrom] !== zero ? AMBIGUOUS : FRACTIONAL;
      }
      let byte = digit + zero;
      kinds[place] = kind;
      if (wholes > 0 && wholes + decimals <= INTEGER_DIGITS && (byte === separator || byte === NEWLINE))
        values[place] = (digits / POWERS_OF_TEN[decimals]!) * (1 - 2 * minuses);
      else {
        at = this.finishCell(place, at, wholes, decimals);
        if (at < 0) return -1;
        byte = bytes[at]!;
      }
      if ((byte === NEWLINE) !== (column === width - 1)) return -1;
      at++;
    }
    return at;
  }

  /** Any other cell, whose opening digits end at `digitsEnd`. Gives the separator or line feed after it, or -1. */
  private finishCell(place: number, digitsEnd: number, wholes: number, decimals: number): number {
    const { bytes, kinds, values } = this;
    const from = this.starts[place]!;
    let end = this.exponentEnd(digitsEnd);
    let value = NaN;
    if (!this.endsCell(end)) {
      end = this.textEnd(from);
      if (bytes[from] === this.quote) value = this.wholeBetween(from + 1, end - 1); // as R writes its rows' names
    } else if (wholes > 0 && wholes + decimals <= MOST_DIGITS) {
      const power = decimals - this.exponentBetween(digitsEnd, end);
      if (power >= 0 && power < POWERS_OF_TEN.length) value = this.sizeOf(from, digitsEnd, POWERS_OF_TEN[power]!);
      if (end > digitsEnd && decimals > 0) kinds[place] = FRACTIONAL;
    }
    if (end < 0) return -1;
    if (value > Number.MAX_SAFE_INTEGER) value = NaN; // it may be a code, which gets a note
    if (Number.isNaN(value)) kinds[place] = end === from ? EMPTY : OTHER;
    values[place] = bytes[from] === MINUS ? -value : value;
    return bytes[end] === RETURN ? end + 1 : end;
  }

  private endsCell(at: number): boolean {
    const byte = this.bytes[at];
    return byte === this.separator || byte === NEWLINE || (byte === RETURN && this.bytes[at + 1] === NEWLINE);
  }

  /** After e, any sign, and one or two digits; or at the e, if they are not there. */
  private exponentEnd(letter: number): number {
    const { bytes } = this;
    if ((bytes[letter]! | LOWER_CASE_BIT) !== LOWER_E) return letter;
    const first = letter + (bytes[letter + 1] === MINUS || bytes[letter + 1] === PLUS ? 2 : 1);
    return !isDigit(bytes[first]!) ? letter : first + (isDigit(bytes[first + 1]!) ? 2 : 1);
  }

  private exponentBetween(letter: number, end: number): number {
    let size = 0;
    for (let at = letter + 1; at < end; at++) if (this.bytes[at]! >= ZERO) size = 10 * size + this.bytes[at]! - ZERO;
    return this.bytes[letter + 1] === MINUS ? -size : size;
  }

  /** NaN unless there are a few digits and nothing else. */
  private wholeBetween(from: number, end: number): number {
    if (end <= from || end - from > INTEGER_DIGITS) return NaN;
    for (let at = from; at < end; at++) if (!isDigit(this.bytes[at]!)) return NaN;
    return this.sizeOf(from, end, 1);
  }

  /** The digits between two places, as one whole number, over the divisor. */
  private sizeOf(from: number, end: number, divisor: number): number {
    const { bytes } = this;
    let head = 0;
    let tail = 0;
    let shift = 1;
    for (let at = from; at < end; at++) {
      const digit = bytes[at]! - ZERO;
      if (digit < 0) continue; // the sign, or the mark
      if (head < LONGEST_HEAD) head = 10 * head + digit;
      else {
        tail = 10 * tail + digit;
        shift *= 10;
      }
    }
    return shift === 1 ? head / divisor : longDecimal(head, shift, tail, divisor);
  }

  /** The separator or line end after any cell, or -1 if a quotation mark or a carriage return is out of place. */
  private textEnd(from: number): number {
    const { bytes, separator, quote } = this;
    const isQuoted = bytes[from] === quote;
    let at = isQuoted ? from + 1 : from;
    let byte = bytes[at];
    while (byte !== quote && byte !== NEWLINE && byte !== RETURN && (isQuoted || byte !== separator))
      byte = bytes[++at];
    if (isQuoted !== (byte === quote)) return -1;
    if (isQuoted) at++;
    return this.endsCell(at) ? at : -1;
  }
}
