// Steps through a Stata file. Nothing is read, and no memory is taken, until the bytes are known to be there.
import { InputError } from "../../common/input-error.ts";

export function refuseDamaged(cause: string): never {
  const message = `The Stata file is damaged or incomplete: ${cause}. Download or save it again.`;
  throw new InputError("damaged-stata-file", message, { field: "data" });
}

/** Stata ends a text with a zero byte, unless it fills its field. What follows the zero is arbitrary. */
export function untilZero(bytes: Uint8Array): Uint8Array {
  const end = bytes.indexOf(0);
  return end < 0 ? bytes : bytes.subarray(0, end);
}

export class Cursor {
  littleEndian = true;
  /** The part of the file being read, for messages. */
  part = "header";
  private at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get rest(): Uint8Array {
    return this.bytes.subarray(this.at);
  }

  take(length: number): Uint8Array {
    if (length > this.bytes.length - this.at) refuseDamaged(`it ends within its ${this.part}`);
    return this.bytes.subarray(this.at, (this.at += length));
  }

  /** A whole number with no sign, of `size` bytes. */
  integer(size: number): number {
    const bytes = this.take(size);
    const append = (value: number, byte: number): number => 256 * value + byte;
    return this.littleEndian ? bytes.reduceRight(append, 0) : bytes.reduce(append, 0);
  }

  /** `count` texts, each in a field of `size` bytes. */
  texts(count: number, size: number): Uint8Array[] {
    const fields = this.take(count * size);
    return Array.from({ length: count }, (_, at) => untilZero(fields.subarray(at * size, (at + 1) * size)));
  }

  /** Steps over `mark` if it comes next. */
  skips(mark: string): boolean {
    for (let at = 0; at < mark.length; at++) if (this.bytes[this.at + at] !== mark.charCodeAt(at)) return false;
    this.at += mark.length;
    return true;
  }

  expect(mark: string): void {
    if (this.skips(mark)) return;
    this.take(mark.length);
    refuseDamaged(`the mark ${mark} is not in its place`);
  }
}
