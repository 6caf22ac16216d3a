import { gzipSync, strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { readTable } from "../../web/data/read-table.ts";
import { contents, inputError, noteCodes, readSheets, workbook } from "./read-helpers.js";

const TEXT = "y,g\n1.5,a\n2.5,\n";
const EXPECTED = [
  ["y", [1.5, 2.5]],
  ["g", ["a", null]],
];
const SHEET = [
  ["y", "g"],
  [1.5, "a"],
  [2.5, null],
];

describe("readTable, through its worker", () => {
  test.each([
    ["text", TEXT],
    ["a Blob", new Blob([TEXT])],
    ["part of a buffer", Buffer.from(`xx${TEXT}`).subarray(2)],
    ["an ArrayBuffer", strToU8(TEXT).buffer],
    ["a workbook", workbook({ Data: SHEET })],
  ])("reads %s, and leaves it usable", async (_, source) => {
    expect(contents(await readTable(source))).toEqual(EXPECTED);
    expect((await readTable(source)).rows).toBe(2);
  });

  const long = `y,x\n${"1.5,2\n".repeat(100_000)}`;

  test("reports rising progress", async () => {
    const fractions = [];
    expect((await readTable(long, { onProgress: ({ fraction }) => fractions.push(fraction) })).rows).toBe(100_000);
    expect(fractions.length).toBeGreaterThan(20);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBe(1);
  });

  test("can be cancelled", async () => {
    const controller = new AbortController();
    const reading = readTable(long, { signal: controller.signal, onProgress: () => controller.abort() });
    await expect(reading).rejects.toMatchObject({ name: "AbortError" });
  });

  test("sets the type of a column named __proto__", async () => {
    const table = await readTable("__proto__,constructor\n1,2\n", { types: JSON.parse('{"__proto__": "text"}') });
    expect(table.columns.map(({ type }) => type)).toEqual(["text", "number"]);
  });

  test.each([
    [{ seperator: ";" }, "unknown-option", /seperator.*separator/],
    [{ separator: ":" }, "invalid-option", /separator/],
    [{ headerRow: -1 }, "invalid-option", /headerRow/],
    [{ types: { y: "date" } }, "invalid-option", /types/],
  ])("refuses the options %j", (options, code, message) =>
    expect(readTable(TEXT, options)).rejects.toMatchObject(inputError(code, message)),
  );

  test("refuses what is no file", () => expect(readTable(42)).rejects.toMatchObject(inputError("invalid-source")));

  test("refuses a file over 256 MB before reading it", async () => {
    const huge = Object.defineProperty(new Blob([TEXT]), "size", { value: 2 ** 28 + 1 });
    await expect(readTable(huge)).rejects.toMatchObject(inputError("file-too-large", /256 MB/));
  });

  const bytes = (text) => Buffer.from(text, "latin1");
  test.each([
    ["Stata", bytes("<stata_dta><header><release>118")],
    ["Stata", bytes("\x72\x02\x01\x00\x03\x00")],
    ["SPSS", bytes("$FL2@(#) IBM SPSS")],
    ["R data", bytes("RDX3\nX\n")],
    ["write.csv", gzipSync(bytes("X\n\0\0\0\x03"))],
    [".xls", bytes("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1")],
    [".ods", zipSync({ "content.xml": bytes("<a/>") })],
    ["zip archive", zipSync({ "data.csv": bytes(TEXT) })],
    ["web page", bytes("<!DOCTYPE html><html>")],
    ["JSON", bytes('[{"y": 1, "x": 2}]')],
    ["binary", bytes("\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x01\0\0\0\x01\0\x08\x06\0\0\0")],
  ])("recognises and refuses: %s", (word, source) =>
    expect(readTable(source)).rejects.toMatchObject(inputError("unsupported-format", new RegExp(word))),
  );
});

describe("workbooks", () => {
  const several = workbook({ Notes: [["About this file"], ["Made by hand"]], Data: SHEET, More: [["z"], [9]] });

  test("the first sheet with a table is read, and another can be chosen", async () => {
    const table = await readSheets(several);
    expect(contents(table)).toEqual(EXPECTED);
    expect(table.reading).toMatchObject({ format: "xlsx", sheets: ["Notes", "Data", "More"], sheet: "Data" });
    expect(noteCodes(table)).toEqual(["sheet-assumed"]);
    for (const sheet of ["More", 3]) expect(contents(await readSheets(several, { sheet }))).toEqual([["z", [9]]]);
    await expect(readSheets(several, { sheet: "Less" })).rejects.toMatchObject(
      inputError("unknown-sheet", /Notes, Data, More/),
    );
  });

  test.each([
    ["a hidden sheet", (xml) => xml.replace('name="First"', '$& state="hidden"')],
    ["a sheet that is a chart", (xml) => xml.replace('worksheet" Target="worksheets/sheet0', 'chartsheet" Target="c')],
  ])("%s is passed over", async (_, edit) =>
    expect(contents(await readSheets(workbook({ First: [["z"], [7], [8], [9]], Data: SHEET }, edit)))).toEqual(
      EXPECTED,
    ),
  );

  test("a formula with no stored result is noted", async () => {
    const table = await readSheets(workbook({ Data: [...SHEET, [{ formula: "A2*2" }, "b"]] }));
    expect([contents(table)[0][1], noteCodes(table)]).toEqual([[1.5, 2.5, null], ["uncalculated-formulas"]]);
  });

  test("lines of a CSV file in one column are refused", () =>
    expect(readSheets(workbook({ Data: [["y,x"], ["1,2"], ["3,4"]] }))).rejects.toMatchObject(
      inputError("unsplit-sheet", /Text to Columns/),
    ));

  test("a table can sit anywhere under a title", async () => {
    const offset = [[null, "Results"], [], ...SHEET.map((row) => [null, ...row])];
    expect(contents(await readSheets(workbook({ Data: offset })))).toEqual(EXPECTED);
  });

  test("cells of every kind", async () => {
    const rows = [
      ["day", "flag", "x", "typed"],
      [{ serialDate: 45322 }, true, 1.234, "1,5"],
      [{ serialDate: 45323.5 }, false, { error: "#DIV/0!" }, "2,25"],
    ];
    expect(contents(await readSheets(workbook({ Data: rows })))).toEqual([
      ["day", ["2024-01-31", "2024-02-01T12:00:00"]],
      ["flag", [1, 0]],
      ["x", [1.234, null]],
      ["typed", [1.5, 2.25]],
    ]);
  });

  test("one that unpacks to over 256 MB is refused unopened", async () => {
    // Large enough, packed, that its header can claim 512 MB.
    const bomb = Buffer.from(workbook({ Data: Array.from({ length: 50_000 }, (_, row) => [Math.sin(row)]) }));
    const unpackedSizeOfLastPart = bomb.lastIndexOf("PK\x01\x02") + 24;
    bomb.writeUInt32LE(2 ** 29, unpackedSizeOfLastPart);
    await expect(readSheets(bomb)).rejects.toMatchObject(inputError("file-too-large", /Unpacked/));
  });

  test("one far-off cell is refused before the sheet is filled in", async () => {
    const sparse = workbook({ Data: '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>' });
    await expect(readSheets(sparse)).rejects.toMatchObject(inputError("too-many-cells", /16384 columns/));
  });

  test("a truncated one is refused", () =>
    expect(readSheets(several.slice(0, 300))).rejects.toMatchObject(inputError("damaged-workbook")));
});
