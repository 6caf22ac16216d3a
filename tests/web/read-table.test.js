import { gzipSync, strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { readTable } from "../../web/data/read-table.ts";
import { contents, inputError, workbook } from "./read-helpers.js";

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

  test("takes over a whole buffer if it may, but never part of one", async () => {
    const [whole, part] = [strToU8(TEXT), strToU8(`xx${TEXT}`).subarray(2)];
    for (const bytes of [whole, part]) expect(contents(await readTable(bytes, { transfer: true }))).toEqual(EXPECTED);
    expect([whole.length, part.length]).toEqual([0, TEXT.length]);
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
    ["Export data", bytes('<?xml version="1.0"?>\n<!DOCTYPE gretldata SYSTEM "gretldata.dtd">\n<gretldata>')],
    ["gretl", gzipSync(bytes('<?xml version="1.0"?>\n<gretldata version="1.4">'))],
    ["SPSS", bytes("$FL2@(#) IBM SPSS")],
    ["R data", bytes("RDX3\nX\n")],
    ["write.csv", gzipSync(bytes("X\n\0\0\0\x03"))],
    [".xls", bytes("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1")],
    [".ods", zipSync({ "content.xml": bytes("<a/>") })],
    ["zip archive", zipSync({ "a.csv": bytes(TEXT), "b.csv": bytes(TEXT) })],
    ["web page", bytes("<!DOCTYPE html><html>")],
    ["JSON", bytes('[{"y": 1, "x": 2}]')],
    ["binary", bytes("\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x01\0\0\0\x01\0\x08\x06\0\0\0")],
  ])("recognises and refuses: %s", (word, source) =>
    expect(readTable(source)).rejects.toMatchObject(inputError("unsupported-format", new RegExp(word))),
  );
});
