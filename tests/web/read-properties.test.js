import fc from "fast-check";
import { expect, test } from "vitest";
import { contents, read, thrownBy } from "./read-helpers.js";

const RUNS = { seed: 20240131, numRuns: 1000 };

const word = fc
  .stringMatching(/^[A-Zé][a-zü]{2,5}(( |, |; |\|| "|\n)[a-zß]{1,4}"?)?$/)
  .filter((text) => !/^(nan|nil|none|null|true|false|sum|mean|total)$/i.test(text));
const name = word.filter((text) => !text.includes("\n"));
const amount = fc.oneof(
  fc.integer({ min: -1e9, max: 1e9 }).map((cents) => cents / 100),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0),
);
const sometimesMissing = (value) => fc.option(value, { freq: 8 });

/** The first column is complete, and its first value shows the decimal mark, so the file is never ambiguous. */
const table = fc.integer({ min: 3, max: 12 }).chain((rows) => {
  const column = (value) =>
    fc
      .tuple(value, fc.array(sometimesMissing(value), { minLength: rows - 1, maxLength: rows - 1 }))
      .map(([first, rest]) => [first, ...rest]);
  const response = fc.array(amount, { minLength: rows - 1, maxLength: rows - 1 }).map((rest) => [0.5, ...rest]);
  const others = fc.array(fc.oneof(column(amount), column(word)), { minLength: 1, maxLength: 5 });
  const names = fc.uniqueArray(name, { minLength: 6, maxLength: 6 });
  return fc
    .tuple(names, response, others)
    .map(([all, first, rest]) => [first, ...rest].map((values, at) => [all[at], values]));
});

const style = fc.record({
  separator: fc.constantFrom(",", ";", "\t", "|"),
  decimal: fc.constantFrom(".", ","),
  grouping: fc.constantFrom("", "other mark", "\u00a0", "'"),
  minus: fc.constantFrom("-", "−"),
  missing: fc.constantFrom("", "NA", ".", "#N/A", "null"),
  quoteAll: fc.boolean(),
  lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
  above: fc.constantFrom([], ["Survey results", ""], ["# exported, today"]),
  below: fc.constantFrom([], [""], ["", "Source: a survey"]),
  encoding: fc.constantFrom("utf8", "utf8 with a mark", "utf16le", "latin1"),
});

function write(columns, { separator, decimal, grouping, minus, missing, quoteAll, lineEnd, above, below, encoding }) {
  const thousands = grouping === "other mark" ? { ".": ",", ",": "." }[decimal] : grouping;
  const number = (value) =>
    String(value)
      .replace(".", decimal)
      .replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, thousands))
      .replaceAll("-", encoding === "latin1" ? "-" : minus);
  const cell = (value) => {
    const text = typeof value === "number" ? number(value) : (value ?? missing);
    return quoteAll || text.includes(separator) || /["\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const rows = [
    columns.map(([header]) => header),
    ...columns[0][1].map((_, row) => columns.map(([, values]) => values[row])),
  ];
  const text = [...above, ...rows.map((row) => row.map(cell).join(separator)), ...below].join(lineEnd);
  return encoding === "utf8" || encoding === "latin1"
    ? Buffer.from(text, encoding)
    : Buffer.from(`\ufeff${text}`, encoding.split(" ")[0]);
}

test("a table written in any style is read back exactly", () => {
  fc.assert(
    fc.property(table, style, (columns, how) => {
      expect(contents(read(write(columns, how)))).toEqual(columns);
    }),
    RUNS,
  );
});

test("any input gives a well-formed table or an InputError", () => {
  const piece = fc.constantFrom(..."12.,;\t| \"'\n\n\r-e#ax", "NA", "sep=", "1990", "Total", "\0", "é");
  const input = fc.oneof(
    fc.uint8Array({ maxLength: 60 }),
    fc.array(piece, { maxLength: 60, size: "max" }).map((pieces) => pieces.join("")),
  );
  fc.assert(
    fc.property(input, fc.option(fc.nat(3), { nil: undefined, freq: 2 }), (source, headerRow) => {
      const error = thrownBy(() => read(source, { headerRow }));
      if (error) return void expect(error.name, error.stack).toBe("InputError");
      const { rows, columns } = read(source, { headerRow });
      expect(new Set(columns.map((column) => column.name)).size).toBe(columns.length);
      for (const { values } of columns) expect(values.length).toBe(rows);
    }),
    { ...RUNS, numRuns: 5000 },
  );
});
