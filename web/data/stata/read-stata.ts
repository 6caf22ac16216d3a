// A Stata file to a table. The file states each column's type, so nothing is guessed but an old file's encoding.
import { InputError } from "../../common/input-error.ts";
import { readNumber, type DecimalMark } from "../columns/cells.ts";
import { showDate } from "../columns/dates.ts";
import { fieldDecoder, type DecodeText } from "../text/decode.ts";
import { forcedTypes, tidyName, uniqueNames } from "../columns/names.ts";
import type { ReadSettings } from "../read-options.ts";
import type { PackedColumn, PackedTable, ReportProgress } from "../reader-protocol.ts";
import { list, quote } from "../layout/reading-notes.ts";
import type { DateUnit, ReadingNote, ValueLabel } from "../table.ts";
import { Cursor, refuseDamaged, untilZero } from "./cursor.ts";
import { readStructure, type StataFile } from "./structure.ts";
import { firstMissing, readValues } from "./values.ts";

type PackedNumbers = Extract<PackedColumn, { type: "number" }>;
type PackedText = Extract<PackedColumn, { type: "text" }>;

/** By the letter after %t in a display format. %tC counts leap seconds and %tb business days, so both stay plain. */
const DATE_UNITS: Record<string, DateUnit> = {
  c: "millisecond",
  d: "day",
  w: "week",
  m: "month",
  q: "quarter",
  h: "half-year",
  y: "year",
};

function dateUnitOf(format: Uint8Array): DateUnit | undefined {
  const [, letter = ""] = /^%-?(?:t|(?=d))(.)/.exec(String.fromCharCode(...format)) ?? [];
  return DATE_UNITS[letter];
}

/** The table holds its number of entries, its text's length, each label's place in the text, the values, the text. */
function readValueLabels(table: Uint8Array, file: StataFile, decode: DecodeText): ValueLabel[] {
  const cursor = new Cursor(table);
  cursor.littleEndian = file.littleEndian;
  cursor.part = "value labels";
  const [count, textLength] = [cursor.integer(4), cursor.integer(4)];
  if (8 * count + textLength > cursor.rest.length) refuseDamaged("a set of value labels is longer than its place");
  const integers = (): number[] => Array.from({ length: count }, () => cursor.integer(4) | 0);
  const [starts, values, text] = [integers(), integers(), cursor.take(textLength)];
  const labels = new Map<number, string>();
  let unread = textLength;
  for (const start of new Set(starts)) {
    const bytes = untilZero(text.subarray(start));
    unread -= bytes.length;
    if (start < 0 || start > textLength || unread < 0) refuseDamaged("its value labels overlap or lie out of place");
    labels.set(start, tidyName(decode(bytes)));
  }
  return values
    .map((value, at) => ({ value, label: labels.get(starts[at]!)! }))
    .filter(({ value, label }) => label !== "" && value < firstMissing("long", file.version))
    .sort((a, b) => a.value - b.value);
}

/** The shortest decimal that is stored as this number of single precision: 0.2, and not 0.20000000298. */
const asTyped = (value: number): number =>
  [6, 7, 8, 9].map((digits) => Number(value.toPrecision(digits))).find((typed) => Math.fround(typed) === value)!;

/** Numbers as the labels or dates that they stand for. */
function asText({ valueLabels = [], dateUnit, precision, values, ...rest }: PackedNumbers): PackedText {
  const names = new Map(valueLabels.map(({ value, label }) => [value, label]));
  const plain = (value: number): string => String(precision && value % 1 !== 0 ? asTyped(value) : value);
  const show = (value: number): string => names.get(value) ?? (dateUnit ? showDate(value, dateUnit) : plain(value));
  const distinct = [...new Set(values)].filter((value) => !Number.isNaN(value));
  const indices = new Map(distinct.map((value, index) => [value, index]));
  return { ...rest, type: "text", labels: distinct.map(show), values: values.map((at) => indices.get(at) ?? NaN) };
}

function asNumbers({ labels, values, ...rest }: PackedText, mark: DecimalMark, lost: string[]): PackedNumbers {
  const numbers = labels.map((label) => readNumber(label)?.[mark] ?? NaN);
  const word = labels[numbers.findIndex(Number.isNaN)];
  if (word !== undefined) lost.push(`${quote(rest.name)} (such as ${quote(word)})`);
  return { ...rest, type: "number", values: values.map((index) => numbers[index] ?? NaN) };
}

function checkReadable({ rows, variables }: StataFile, { skipRows = [] }: ReadSettings): void {
  if (rows === 0 || variables.length === 0)
    throw new InputError("empty-file", "The Stata file is empty: it has no rows of data.", { field: "data" });
  if (skipRows.length === 0) return;
  const message = "Rows of a Stata file cannot be skipped by number. Choose them with a subset.";
  throw new InputError("invalid-option", message, { field: "skipRows" });
}

export function readStata(bytes: Uint8Array, settings: ReadSettings, progress: ReportProgress): PackedTable {
  const file = readStructure(bytes);
  checkReadable(file, settings);
  const { decode, outcome } = fieldDecoder(settings.encoding, file.version >= 118);
  const names = uniqueNames(file.variables.map(({ name }) => tidyName(decode(name))));
  const forced = forcedTypes(names, settings);
  const labelSets = new Map(
    file.labelSets.map(({ name, table }) => [name.join(), readValueLabels(table, file, decode)]),
  );
  const { decimal = "." } = settings;
  const lost: string[] = [];

  const columns = readValues(file, decode, progress).map(({ values, labels }, at): PackedColumn => {
    const variable = file.variables[at]!;
    const label = tidyName(decode(variable.label));
    const common = { name: names[at]!, values, ...(label && { label }) };
    if (labels) {
      const text: PackedText = { ...common, type: "text", labels };
      return forced[at] === "number" ? asNumbers(text, decimal, lost) : text;
    }
    const valueLabels = variable.labelSet.length > 0 ? labelSets.get(variable.labelSet.join()) : undefined;
    const dateUnit = dateUnitOf(variable.format);
    const numbers: PackedNumbers = { ...common, type: "number", ...(dateUnit && { dateUnit }) };
    if (variable.type === "float") numbers.precision = "single";
    if (valueLabels?.length) numbers.valueLabels = valueLabels;
    return forced[at] === "text" ? asText(numbers) : numbers;
  });

  const { encoding, notes } = outcome();
  const lostNote: ReadingNote = {
    code: "strays-missing",
    message: `Cells that are not numbers became missing values in ${list(lost)}.`,
  };
  return {
    rows: file.rows,
    columns,
    notes: lost.length > 0 ? [...notes, lostNote] : notes,
    reading: {
      format: "stata",
      encoding,
      separator: null,
      decimal,
      headerRow: 0,
      sheets: [],
      sheet: null,
      skipped: [],
      blankRows: 0,
      blankColumns: 0,
    },
  };
}
