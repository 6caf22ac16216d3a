// The rows of a Stata file to columns.
import { tidyLabel } from "../columns/cells.ts";
import type { DecodeText } from "../text/decode.ts";
import type { ReportProgress } from "../reader-protocol.ts";
import { Cursor, refuseDamaged } from "./cursor.ts";
import { longTextKey, type NumberType, type StataFile, type Variable } from "./structure.ts";

/** The numbers, or for text each label's index in `labels`. NaN is a missing value. */
export interface Values {
  values: Float64Array;
  labels?: string[];
}

/** The value that starts at this byte of the data. */
type ReadValue = (at: number) => number;

/** Rows are turned into columns a block at a time, so that the block stays in the processor's cache. */
const BLOCK_BYTES = 2 ** 18;

/** A type's highest values mean "missing": 27 of them (. and .a to .z) from version 113, and one before it. */
export function firstMissing(type: NumberType, version: number): number {
  const letters = version >= 113 ? 26 : 0;
  if (type === "float") return 2 ** 127;
  if (type === "double") return 2 ** 1023;
  return { byte: 2 ** 7, int: 2 ** 15, long: 2 ** 31 }[type] - 1 - letters;
}

function numberReader(type: NumberType, { data, littleEndian, version }: StataFile): ReadValue {
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const missing = firstMissing(type, version);
  const present = (value: number): number => (value < missing && value > -Infinity ? value : NaN);
  return {
    byte: (at: number) => present(view.getInt8(at)),
    int: (at: number) => present(view.getInt16(at, littleEndian)),
    long: (at: number) => present(view.getInt32(at, littleEndian)),
    float: (at: number) => present(view.getFloat32(at, littleEndian)),
    double: (at: number) => present(view.getFloat64(at, littleEndian)),
  }[type];
}

/** Gives each label its index in `labels`, and adds the new ones. Only the empty text is missing, as in Stata. */
function labelIndexer(labels: string[]): (label: string) => number {
  const indices = new Map([["", NaN]]);
  return (label) => {
    if (!indices.has(label)) indices.set(label, labels.push(label) - 1);
    return indices.get(label)!;
  };
}

/** Labels repeat and decoding is slow, so the bytes are first looked up by a hash (FNV-1a). */
function fixedTextReader(size: number, data: Uint8Array, indexOf: (bytes: Uint8Array) => number): ReadValue {
  const HASHES_KEPT = 2 ** 17;
  const seen = new Map<number, { start: number; length: number; index: number }>();
  return (start) => {
    let [length, hash] = [0, 0x811c9dc5];
    for (; length < size && data[start + length] !== 0; length++)
      hash = Math.imul(hash ^ data[start + length]!, 0x01000193);
    const known = seen.get(hash >> 1);
    if (known?.length === length) {
      let same = 0;
      while (same < length && data[start + same] === data[known.start + same]) same++;
      if (same === length) return known.index;
    }
    const index = indexOf(data.subarray(start, start + length));
    if (seen.size < HASHES_KEPT) seen.set(hash >> 1, { start, length, index });
    return index;
  };
}

function longTextReader(file: StataFile, indexOf: (bytes: Uint8Array) => number): ReadValue {
  const variableSize = { 117: 4, 118: 2 }[file.version] ?? 3;
  return (at) => {
    const cursor = new Cursor(file.data.subarray(at, at + 8));
    cursor.littleEndian = file.littleEndian;
    const key = longTextKey(cursor.integer(variableSize), cursor.integer(8 - variableSize));
    if (key === 0) return NaN;
    return indexOf(file.longTexts.get(key) ?? refuseDamaged("a row refers to a long text that is not there"));
  };
}

export function readValues(file: StataFile, decode: DecodeText, progress: ReportProgress): Values[] {
  const { rows, rowSize, variables, data } = file;
  // Any number of cells may point at one long text.
  const longTexts = new Map<Uint8Array, string>();
  const decodeOnce = (bytes: Uint8Array): string => {
    if (!longTexts.has(bytes)) longTexts.set(bytes, tidyLabel(decode(bytes)));
    return longTexts.get(bytes)!;
  };
  const readerOf = ({ type, size }: Variable): { read: ReadValue; labels?: string[] } => {
    if (type !== "str" && type !== "strL") return { read: numberReader(type, file) };
    const labels: string[] = [];
    const indexOf = labelIndexer(labels);
    if (type === "strL") return { labels, read: longTextReader(file, (bytes) => indexOf(decodeOnce(bytes))) };
    return { labels, read: fixedTextReader(size, data, (bytes) => indexOf(tidyLabel(decode(bytes)))) };
  };
  const columns = variables.map((variable) => ({
    ...readerOf(variable),
    offset: variable.offset,
    values: new Float64Array(rows),
  }));
  const blockRows = Math.max(16, Math.floor(BLOCK_BYTES / rowSize));
  for (let first = 0; first < rows; first += blockRows) {
    const end = Math.min(rows, first + blockRows);
    for (const { read, offset, values } of columns)
      for (let row = first; row < end; row++) values[row] = read(row * rowSize + offset);
    progress(end / rows);
  }
  return columns;
}
