// Gzipped files and zip archives, and the checksums of those and of workbooks.
import { gzipSync } from "node:zlib";
import { strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { gunzip } from "../../web/data/compressed/gzip.ts";
import { contents, inputError, noteCodes, read, thrownBy, workbook } from "./read-helpers.js";

const TEXT = strToU8("y,x\n1,25\n3,47\n");
const BOOK = workbook({
  Data: [
    ["y", "x"],
    [1, 25],
    [3, 47],
  ],
});
const EXPECTED = [
  ["y", [1, 3]],
  ["x", [25, 47]],
];

test.each([
  ["a gzipped CSV", gzipSync(TEXT), []],
  ["a gzip stream of two members", Buffer.concat([gzipSync(TEXT.subarray(0, 6)), gzipSync(TEXT.subarray(6))]), []],
  ["a zipped CSV from a Mac", zipSync({ "d/data.txt": TEXT, "__MACOSX/d/._data.txt": TEXT, "d/.DS_Store": TEXT }), []],
  ["a zipped workbook", zipSync({ "book.xlsx": BOOK }), []],
  ["a CSV zipped with its codebook", zipSync({ "README.md": strToU8("Hello"), "data.csv": TEXT }), ["file-assumed"]],
])("%s opens", (_, bytes, notes) => {
  const table = read(bytes);
  expect(contents(table)).toEqual(EXPECTED);
  expect(noteCodes(table)).toEqual(notes);
});

test.each([
  ["damaged-archive", gzipSync(TEXT, { level: 0 })],
  ["damaged-archive", zipSync({ "data.csv": TEXT }, { level: 0 })],
  ["damaged-workbook", zipSync(unzipSync(BOOK), { level: 0 })],
])("one changed digit, or a lost end, is an error: %s", (code, bytes) => {
  const changed = Buffer.from(bytes);
  changed.write("6", changed.indexOf(code === "damaged-archive" ? ",47" : ">47<") + 1);
  expect(thrownBy(() => read(changed))).toMatchObject(inputError(code, /checksum/));
  expect(thrownBy(() => read(bytes.subarray(0, -30 + 20 * (bytes[0] === 0x1f)))).code).toMatch(/^damaged/);
});

test("unpacking stops at the limit", () => {
  const zipped = gzipSync(new Uint8Array(1001));
  expect(gunzip(zipped, 1001)).toHaveLength(1001);
  expect(gunzip(zipped, 1000)).toBeNull();
  const archive = Buffer.from(zipSync({ "data.csv": TEXT }, { level: 0 }));
  archive.writeUInt32LE(2 ** 29, archive.indexOf("PK\x01\x02") + 24); // the size that its directory declares
  expect(thrownBy(() => read(archive))).toMatchObject(inputError("file-too-large", /512 MB.*256 MB/));
});
