// A long file is read straight from its bytes. It must give what its text gives, and its numbers what Number() does.
import fc from "fast-check";
import { expect, test } from "vitest";
import { rowOfBlock } from "../../web/data/layout/grid.ts";
import { LineScanner } from "../../web/data/text/line-scanner.ts";
import { contents, read } from "./read-helpers.js";

const SEED = 20240131;
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

function scanned(text, width) {
  const marks = times(width, () => ".");
  const scanner = new LineScanner(Buffer.from(text), { separator: ",", quote: '"' }, marks);
  scanner.scan(0, 1);
  return scanner;
}

test("a block holds the regular lines, up to the first that is not", () => {
  const block = scanned('1.5,"a, é"\r\n-2, b \n,3e-2\n4,5" pipe\n6,7\n', 2);
  expect(times(block.rows, (row) => rowOfBlock(block, row).cells)).toEqual([
    ["1.5", "a, é"],
    ["-2", "b"],
    ["", "3e-2"],
  ]);
  expect([...block.values.subarray(0, 6)]).toEqual([1.5, NaN, -2, NaN, NaN, 0.03]);
});

test("decimals of up to 22 places are rounded as by Number()", () => {
  const size = (at) => Math.sin(at) * 10 ** ((at % 9) - 2);
  const texts = times(60_000, (at) => (at % 2 ? size(at).toFixed(at % 21) : size(at).toExponential(8 + (at % 11))));
  const values = scanned(`${texts.join("\n")}\n`, 1).values.subarray(0, texts.length);
  expect(values.filter(Number.isNaN).length).toBeLessThan(texts.length / 20);
  expect(texts.filter((text, at) => !Number.isNaN(values[at]) && values[at] !== Number(text))).toEqual([]);
});

test("decimals at halfway between two numbers, or just beside it, are rounded as by Number()", () => {
  const endings = ["", "0000001", "00000000001"].map((more) => `5${more}`).concat("4999999", "499999999999");
  const texts = times(1000, (at) => endings.map((ending) => `${2 ** 52 + 7919 * at}.${ending}`)).flat();
  const table = read(Buffer.from(`x,y\n${texts.map((text) => `${text},1\n`).join("")}`));
  expect(contents(table)[0][1]).toEqual(texts.map(Number));
});

const COLUMNS = [
  (row) => String(row),
  (row) => `"${row}"`,
  (row) => String(row % 3),
  (row) => Math.sin(row).toFixed(4),
  (row) => (9 * Math.sin(row)).toFixed(3),
  (row) => String(Math.sin(row) / 1e4),
  (row) => (row % 7 ? (row / 8).toFixed(2) : ""),
  (row) => (row % 5 ? String(row) : "NA"),
  (row) => (row < 900 ? `1.${1 + (row % 9)}` : `1.${1 + (row % 12)}`),
  (row) => (row < 400 ? String(row) : `w${row % 9}`),
  (row) => ["Chad", "Côte d’Ivoire", "Mali"][row % 3],
  (row) => `"no. ${row % 11}"`,
  (row) => `${row % 40} kg`,
];
const ODD_CELLS = [
  ...["", " ", "-", "-0", "007", "5.", ".5", "+1", " 2 ", "1e5", "1e", "2E-03", "1e-400", "1.2.3", "1.234", "1,5"],
  ...[
    "12345678901234567890",
    "0.1234567890123456789012345678901",
    "n/a",
    "$5",
    "9 p",
    "TRUE",
    "x0",
    "#3",
    "# so",
    "---",
  ],
  ...["Total", "Mean", "Source: a survey", "a sentence that is longer than any of the labels"],
  ...['""', '"3"', '"a,;\tb"', '"a ""b"""', '"two\nlines"', '5" pipe', ' "padded"', '"open', "a\rb"],
];
const place = fc.oneof(fc.noBias(fc.nat(2999)), fc.integer({ min: -4, max: -1 }));
const file = fc.record({
  columns: fc.array(fc.constantFrom(...COLUMNS), { minLength: 3, maxLength: 6 }),
  oddCells: fc.array(fc.tuple(place, fc.nat(2), fc.constantFrom(...ODD_CELLS)), { maxLength: 8 }),
  oddLines: fc.array(fc.tuple(place, fc.constantFrom("blank", "empty", "header", "caption", "short")), {
    maxLength: 3,
  }),
  separator: fc.constantFrom(",", ";", "\t"),
  hasDecimalCommas: fc.boolean(),
  start: fc.constantFrom("", "\ufeff", "Results\n\n"),
  lineEnd: fc.constantFrom("\n", "\r\n"),
  end: fc.constantFrom("", "\n", "\n\n"),
  settings: fc.constantFrom(
    {},
    {},
    { skipRows: [{ from: 700, to: 710 }], keepRows: [{ from: 2990, to: 3010 }] },
    { types: { x0: "text", x1: "number" } },
  ),
});

function write({ columns, oddCells, oddLines, separator, hasDecimalCommas, start, lineEnd, end }) {
  const names = columns.map((_, at) => `x${at}`);
  const mark = hasDecimalCommas && separator !== "," ? "," : ".";
  const rows = times(3000, (row) => columns.map((cellAt) => cellAt(row).replace(".", mark)));
  for (const [row, column, cell] of oddCells) rows.at(row)[column] = cell;
  const lines = { blank: [], empty: names.map(() => ""), header: names, caption: ["Second wave"], short: ["1", "2"] };
  for (const [row, kind] of oddLines) rows.splice(row, 0, lines[kind]);
  return (start + [names, ...rows].map((row) => row.join(separator)).join("\n") + end).replaceAll("\n", lineEnd);
}

function outcome(source, settings) {
  try {
    const { columns, reading, ...table } = read(source, settings);
    const listed = columns.map((column) => ({ ...column, values: column.values.join() }));
    return { ...table, reading: { ...reading, encoding: null }, columns: listed };
  } catch ({ name, message }) {
    expect(name, message).toBe("InputError");
    return message;
  }
}

test("a long file gives the same table, notes and errors from its bytes as from its text", { timeout: 120_000 }, () => {
  const agrees = (recipe) => {
    const text = write(recipe);
    expect(outcome(Buffer.from(text), recipe.settings)).toEqual(outcome(text, recipe.settings));
  };
  fc.assert(fc.property(file, agrees), { seed: SEED, numRuns: 100 });
});

test("a letter in another encoding, far down a file, is still found", () => {
  const table = read(Buffer.from(`y,land\n${"1.5,Chad\n".repeat(9000)}2,Côte\n3,Mali\n`, "latin1"));
  expect(table.reading.encoding).toBe("windows-1252");
  expect(contents(table)[1][1].slice(-2)).toEqual(["Côte", "Mali"]);
});
