// The parts of a .dta file, after StataCorp's description of the format (`help dta`). From version 117 each part
// lies between tags such as <data> and </data>. Before it, the same parts follow each other bare.
import { InputError } from "../../common/input-error.ts";
import { checkCellCount, checkColumnCount } from "../limits.ts";
import { Cursor, refuseDamaged, untilZero } from "./cursor.ts";

const NUMBER_SIZES = { byte: 1, int: 2, long: 4, float: 4, double: 8 };
export type NumberType = keyof typeof NUMBER_SIZES;
const NUMBER_TYPES = Object.keys(NUMBER_SIZES) as NumberType[];

interface Storage {
  /** A "str" has a fixed size. A "strL" is a key to a text of any length, which is stored after the rows. */
  type: NumberType | "str" | "strL";
  size: number;
}

/** The texts are left as bytes, since the file may not say how they are encoded. */
export interface Variable extends Storage {
  /** Where its value starts within a row. */
  offset: number;
  name: Uint8Array;
  format: Uint8Array;
  label: Uint8Array;
  /** The name of its set of value labels. */
  labelSet: Uint8Array;
}

export interface StataFile {
  version: number;
  littleEndian: boolean;
  rows: number;
  rowSize: number;
  variables: Variable[];
  data: Uint8Array;
  /** By `longTextKey`. */
  longTexts: Map<number, Uint8Array>;
  labelSets: { name: Uint8Array; table: Uint8Array }[];
}

/** A strL is known by the variable and the row where it first occurs, each from 1. */
export const longTextKey = (variable: number, row: number): number => row * 2 ** 24 + variable;

export function isStata(bytes: Uint8Array): boolean {
  const [version = 0, order, kind] = bytes;
  const isBare = version >= 102 && version <= 116 && (order === 0 || order === 1 || order === 2) && kind === 1;
  return isBare || new Cursor(bytes).skips("<stata_dta>");
}

/** How many bytes each kind of field takes. */
function fieldSizes(version: number) {
  const unicode = version >= 118;
  return {
    type: version >= 117 ? 2 : 1,
    variableNumber: version >= 119 ? 4 : 2,
    rowNumber: unicode ? 8 : 4,
    name: unicode ? 129 : version >= 110 ? 33 : 9,
    format: unicode ? 57 : version >= 114 ? 49 : 12,
    label: unicode ? 321 : 81,
    remarkLength: version >= 110 ? 4 : 2,
  };
}

function storageOf(code: number, version: number): Storage {
  const [place, length, longest] =
    version >= 117
      ? [65530 - code, code, 2045]
      : version >= 111
        ? [code - 251, code, 244]
        : ["bilfd".indexOf(String.fromCharCode(code)), code - 127, 128];
  const type = NUMBER_TYPES[place];
  if (type) return { type, size: NUMBER_SIZES[type] };
  if (code === 32768) return { type: "strL", size: 8 };
  if (length < 1 || length > longest) refuseDamaged(`a variable has the unknown type ${code}`);
  return { type: "str", size: length };
}

function checkVersion(version: number): number {
  if (version >= 108 && version <= 119) return version;
  if (Number.isNaN(version)) refuseDamaged("its version is not a number");
  const message = `This Stata file has format ${version}, and formats 108 to 119 can be read. In Stata, run: saveold data, version(13)`;
  throw new InputError("unsupported-format", message, { field: "data" });
}

interface Header {
  version: number;
  columns: number;
  rows: number;
}

function readBareHeader(cursor: Cursor): Header {
  const version = checkVersion(cursor.integer(1));
  const order = cursor.integer(1);
  if (order === 0) refuseDamaged("it names no byte order");
  cursor.littleEndian = order === 2;
  cursor.take(2);
  const header = { version, columns: cursor.integer(2), rows: cursor.integer(4) };
  cursor.take(81 + 18); // the file's label, and when it was saved
  return header;
}

function readTaggedHeader(cursor: Cursor): Header {
  cursor.expect("<header><release>");
  const version = checkVersion(Number(String.fromCharCode(...cursor.take(3))));
  const sizes = fieldSizes(version);
  cursor.expect("</release><byteorder>");
  cursor.littleEndian = !cursor.skips("MSF");
  if (cursor.littleEndian) cursor.expect("LSF");
  cursor.expect("</byteorder><K>");
  const columns = cursor.integer(sizes.variableNumber);
  cursor.expect("</K><N>");
  const rows = cursor.integer(sizes.rowNumber);
  cursor.expect("</N><label>");
  cursor.take(cursor.integer(version >= 118 ? 2 : 1));
  cursor.expect("</label><timestamp>");
  cursor.take(cursor.integer(1));
  cursor.expect("</timestamp></header><map>");
  cursor.take(14 * 8); // where the parts start, which reading them in order makes needless
  cursor.expect("</map>");
  return { version, columns, rows };
}

/** Stata's "characteristics": notes and settings, which are passed over. */
function skipRemarks(cursor: Cursor, version: number): void {
  const { remarkLength } = fieldSizes(version);
  if (version < 117) {
    while (cursor.integer(1) !== 0) cursor.take(cursor.integer(remarkLength));
    if (cursor.integer(remarkLength) !== 0) refuseDamaged("its notes do not end where they should");
  } else {
    while (cursor.skips("<ch>")) {
      cursor.take(cursor.integer(remarkLength));
      cursor.expect("</ch>");
    }
  }
}

function readLongTexts(cursor: Cursor, version: number): StataFile["longTexts"] {
  const BINARY = 129;
  const texts = new Map<number, Uint8Array>();
  while (version >= 117 && cursor.skips("GSO")) {
    const key = longTextKey(cursor.integer(4), cursor.integer(fieldSizes(version).rowNumber));
    const kind = cursor.integer(1);
    const bytes = cursor.take(cursor.integer(4));
    texts.set(key, kind === BINARY ? bytes : untilZero(bytes));
  }
  return texts;
}

function readLabelSets(cursor: Cursor, version: number): StataFile["labelSets"] {
  const sets: StataFile["labelSets"] = [];
  // Old programs padded files with zeros or end marks.
  const hasMore = (): boolean =>
    version >= 117 ? cursor.skips("<lbl>") : cursor.rest.some((byte) => byte !== 0 && byte !== 0x1a);
  while (hasMore()) {
    const length = cursor.integer(4);
    const name = untilZero(cursor.take(fieldSizes(version).name));
    cursor.take(3);
    sets.push({ name, table: cursor.take(length) });
    if (version >= 117) cursor.expect("</lbl>");
    else if (length === 0) refuseDamaged("something other than value labels follows its rows");
  }
  return sets;
}

export function readStructure(bytes: Uint8Array): StataFile {
  const cursor = new Cursor(bytes);
  const tagged = cursor.skips("<stata_dta>");
  const { version, columns, rows } = tagged ? readTaggedHeader(cursor) : readBareHeader(cursor);
  if (tagged !== version >= 117) refuseDamaged(`it is not laid out as format ${version}`);
  const sizes = fieldSizes(version);
  const part = <Content>(tag: string, words: string, read: () => Content): Content => {
    cursor.part = words;
    if (tagged) cursor.expect(`<${tag}>`);
    const content = read();
    if (tagged) cursor.expect(`</${tag}>`);
    return content;
  };

  checkColumnCount(columns);
  const storages = part("variable_types", "types", () =>
    Array.from({ length: columns }, () => storageOf(cursor.integer(sizes.type), version)),
  );
  const names = part("varnames", "names", () => cursor.texts(columns, sizes.name));
  part("sortlist", "sort order", () => cursor.take((columns + 1) * sizes.variableNumber));
  const formats = part("formats", "formats", () => cursor.texts(columns, sizes.format));
  const setNames = part("value_label_names", "names of labels", () => cursor.texts(columns, sizes.name));
  const labels = part("variable_labels", "variable labels", () => cursor.texts(columns, sizes.label));
  part("characteristics", "notes", () => skipRemarks(cursor, version));

  let rowSize = 0;
  const variables = storages.map(({ type, size }, at): Variable => {
    const offset = rowSize;
    rowSize += size;
    return { type, size, offset, name: names[at]!, format: formats[at]!, label: labels[at]!, labelSet: setNames[at]! };
  });
  const data = part("data", `${rows} rows`, () => cursor.take(rows * rowSize));
  checkCellCount(rows, columns, data.length);
  const longTexts = part("strls", "long texts", () => readLongTexts(cursor, version));
  const labelSets = part("value_labels", "value labels", () => readLabelSets(cursor, version));
  if (tagged) cursor.expect("</stata_dta>");
  return { version, littleEndian: cursor.littleEndian, rows, rowSize, variables, data, longTexts, labelSets };
}
