import { describe, expect, test } from "vitest";
import { contents, inputError, noteCodes, read, thrownBy } from "./read-helpers.js";

/** A file whose second column, x, has these cells. */
const file = (cells, separator = "\t") =>
  ["id\tx", ...cells.map((cell, at) => `${at}\t"${cell}"`)].join("\n").replaceAll("\t", separator);
const values = (cells, settings) => contents(read(file(cells), settings))[1][1];

describe("numbers", () => {
  test.each([
    ["thousands commas", ["1,234.5", "12,345,678", "7"], [1234.5, 12345678, 7]],
    ["thousands points", ["1.234,5", "12.345.678", "1.000"], [1234.5, 12345678, 1000]],
    ["thousands spaces", ["1 234,5", "1\u00a0000", "2\u202f000"], [1234.5, 1000, 2000]],
    ["thousands apostrophes", ["1'234.5", "2’000"], [1234.5, 2000]],
    ["Indian grouping", ["12,34,567.5"], [1234567.5]],
    ["currency", ["$1,200.50", "-$3", "$-4", "5 €", "£.5", "USD 6"], [1200.5, -3, -4, 5, 0.5, 6]],
    ["percentages", ["12.5%", "-3 %"], [12.5, -3]],
    ["minus signs", ["−1.5", "–2", "(3.5)", "($4)", "5-", "+6"], [-1.5, -2, -3.5, -4, -5, 6]],
    ["exponents", ["1e3", "2.5E-02", "1.5D+01", "1e−300", "7."], [1000, 0.025, 15, 1e-300, 7]],
    ["exponents with a decimal comma", ["2,5E-02", "1,5"], [0.025, 1.5]],
    ["full-width digits", ["１２.５"], [12.5]],
    ["a unit", ["1.5 kg", "2 kg", "30 kg"], [1.5, 2, 30]],
    ["truth values", ["TRUE", "false", "NA", "True"], [1, 0, null, 1]],
  ])("%s", (_, cells, expected) => expect(values(cells)).toEqual(expected));

  test.each([
    "1..25",
    "1,23,4",
    "12abc",
    "about 3",
    "<5",
    "Inf",
    "1e999",
    "--1",
    "1-2",
    "0x10",
    "10²",
    "2024-01-31",
    "TRUE",
  ])("%s is a stray cell, and its column stays numeric", (text) => {
    const table = read(file(["1.5", "2.5", text, "4.5"]));
    expect(table.columns[1]).toMatchObject({ type: "number", strays: { count: 1, cells: [{ row: 3, text }] } });
    expect(noteCodes(table)).toEqual(["stray-cells"]);
  });

  test.each([
    ["coded answers", ["1 low", "2 mid", "3 high", "1 low"]],
    ["dates", ["01.02.2020", "02.02.2020", "03.02.2020"]],
    ["quarters", ["2020Q1", "2020Q2", "2020Q3"]],
  ])("%s are text", (_, cells) => expect(values(cells)).toEqual(cells));

  test("a slip in the first row is a stray cell, not a row of units", () => {
    expect(read("name,y\nAl,12abc\nBo,2\nCy,3\n").columns[1].strays.cells).toEqual([{ row: 1, text: "12abc" }]);
  });

  test("codes too long for a number are noted", () => {
    expect(noteCodes(read(file(["1234567890123456789", "1234567890123456788"])))).toEqual(["long-integers"]);
  });

  test.each([
    ['"=""12"""', 12],
    ["'12.5", 12.5],
    ["\u200e-1.5\u200f", -1.5],
    ["1.5×10^-3", 0.0015],
    ["12,- €", 12],
    ["Rs. 300", 300],
    ["$ -", 0],
    ["#WERT!", null],
  ])("%s is read as %s", (cell, value) => expect(contents(read(`y;x\n1;${cell}\n2;7\n`))[1][1]).toEqual([value, 7]));

  test("a removed sign is noted", () => {
    expect(read(file(["$1", "$2"])).notes).toMatchObject([
      { code: "symbols-removed", message: expect.stringMatching(/"x" \(\$\)/) },
    ]);
  });
});

describe("the decimal mark", () => {
  test.each([
    [";", "1,234", 1.234, /comma was taken as the decimal mark/],
    [",", "1,234", 1234, /comma was taken as a thousands separator/],
    ["\t", "1.234", 1.234, /point was taken as the decimal mark/],
  ])("with %j between cells, %s is assumed to be %d", (separator, cell, value, message) => {
    const table = read(file([cell, "5"], separator));
    expect(table.columns[1].values[0]).toBe(value);
    expect(table.notes).toMatchObject([{ code: "decimal-assumed", message: expect.stringMatching(message) }]);
  });

  test("is settled by another column", () => {
    const table = read("a;b\n1.234;0,5\n2.000;1,25\n");
    expect(contents(table)[0][1]).toEqual([1234, 2000]);
    expect(table.notes).toEqual([]);
  });

  test("is settled by rows far below the head", () => {
    const table = read(file([...Array(1000).fill("1,234"), ...Array(5).fill("0,5")]));
    expect([table.columns[1].values[0], table.columns[1].values[1004]]).toEqual([1.234, 0.5]);
  });

  test("does not turn on one slip", () => {
    const { values: numbers, strays } = read(file([...Array(50).fill("1.234"), "1,5"], ",")).columns[1];
    expect([numbers[0], strays.cells]).toEqual([1.234, [{ row: 51, text: "1,5" }]]);
  });

  test("can differ in one column, with a note", () => {
    const table = read("a;b\n1.5;0,5\n2.5;1,25\n3.5;2\n");
    expect(contents(table)[1][1]).toEqual([0.5, 1.25, 2]);
    expect(noteCodes(table)).toEqual(["mixed-decimal-marks"]);
  });

  test("can be chosen", () => expect(values(["1.234", "2"], { decimal: "," })).toEqual([1234, 2]));
});

describe("missing values and labels", () => {
  test.each(["", " ", "NA", "n/a", ".", "..", "#N/A", "NaN", "null", "NULL", "#DIV/0!", "-", "None", ".a"])(
    "%j among numbers",
    (code) => {
      const table = read(file(["1", code, "3"]));
      expect(contents(table)[1][1]).toEqual([1, null, 3]);
      expect(table.columns[1].strays).toBeUndefined();
    },
  );

  test("None is a label among words", () =>
    expect(values(["Some", "None", "NA", ""])).toEqual(["Some", "None", null, null]));

  test("labels that look the same are the same", () => {
    expect(new Set(values(["São Paulo", "Sa\u0303o Paulo", "São\u00a0Paulo", "São  Paulo\0"]))).toEqual(
      new Set(["São Paulo"]),
    );
  });

  test("labels that differ in case are kept apart and pointed out", () => {
    const table = read(file(["North", "north", "South"]));
    expect(contents(table)[1][1]).toEqual(["North", "north", "South"]);
    expect(table.notes).toMatchObject([
      { code: "similar-labels", message: expect.stringMatching(/"North" and "north"/) },
    ]);
  });

  test("a column that turns to text below the head keeps its first cells as written", () => {
    expect(values([...Array(400).fill("007"), ...Array(500).fill("A1")]).slice(399, 401)).toEqual(["007", "A1"]);
  });

  test("types can be chosen", () => {
    expect(values(["007", "1"], { types: { x: "text" } })).toEqual(["007", "1"]);
    const table = read(file(["1", "low", "high"]), { types: { x: "number" } });
    expect(contents(table)[1][1]).toEqual([1, null, null]);
    expect([table.columns[1].strays, noteCodes(table)]).toEqual([undefined, ["strays-missing"]]);
    expect(thrownBy(() => read(file(["1"]), { types: { z: "text" } }))).toMatchObject(
      inputError("unknown-column", /"z"/),
    );
  });
});

describe("encodings", () => {
  const named = (bytes, settings) => read(Buffer.concat([Buffer.from(bytes), Buffer.from(",x\n1,2\n")]), settings);

  test("Windows-1252 is assumed for what is not UTF-8, and said so", () => {
    const table = named([0x70, 0xe9, 0x80]);
    expect(table.columns[0].name).toBe("pé€");
    expect(table.notes).toMatchObject([{ code: "encoding-assumed", message: expect.stringMatching(/pé€/) }]);
  });

  test("one Windows-1252 byte does not spoil the UTF-8 around it", () => {
    expect(named([0xc3, 0xa9, 0x74, 0xe9]).columns[0].name).toBe("été");
  });

  test("can be chosen, and a wrong choice is refused", () => {
    expect(named([0xe4, 0xe0], { encoding: "windows-1251" }).columns[0].name).toBe("да");
    expect(thrownBy(() => named([0xe4, 0xe0], { encoding: "utf-8" }))).toMatchObject(inputError("wrong-encoding"));
    expect(thrownBy(() => named([0x61], { encoding: "klingon" }))).toMatchObject(
      inputError("invalid-option", /klingon/),
    );
  });
});
