// The samples and their values come from tests/reference/make-stata-samples.R and .py.
import fc from "fast-check";
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readTable } from "../../web/data/read-table.ts";
import { contents, inputError, noteCodes, read, thrownBy } from "./read-helpers.js";

const FOLDER = new URL("samples/stata/", import.meta.url);
const NAMES = readdirSync(FOLDER);
const sample = (name) => readFileSync(new URL(name, FOLDER));
const ESSAY = `${"word ".repeat(40)}end`;

/** The sample with other bytes written straight after `mark`. */
function altered(name, mark, bytes) {
  const file = sample(name);
  file.set(bytes, file.indexOf(mark, 0, "latin1") + mark.length);
  return file;
}

test.each(NAMES.filter((name) => !name.startsWith("pandas")))("reads %s", (name) => {
  const table = read(sample(name));
  expect(contents(table)).toEqual([
    ["wage", [12.5, -0.1, null, 1e300]],
    ["count", [-70000, 0, 5, null]],
    ["region", [1, 2, null, 1]],
    ["town", ["Bern", null, "NA", "Bern"]],
    ["day", [0, -1, 23435, null]],
  ]);
  const [wage, , region, , day] = table.columns;
  expect(wage.label).toBe("Hourly wage");
  expect(region.valueLabels).toEqual([
    { value: 1, label: "north" },
    { value: 2, label: "south" },
  ]);
  // foreign does not mark dates as such.
  expect(day.dateUnit).toBe(name.startsWith("haven") ? "day" : undefined);
  expect(table).toMatchObject({ notes: [], reading: { format: "stata" } });
});

test.each(NAMES.filter((name) => name.startsWith("pandas")))("reads %s", (name) => {
  const table = read(sample(name));
  expect(contents(table)).toEqual([
    ["tiny", [-127, 100, 0]],
    ["small", [-32767, 32740, 1]],
    ["whole", [-2147483647, 2147483620, 2]],
    ["single", [0.5, null, -2.25]],
    ["town", ["Zürich", "Genève", null]],
    ["essay", [ESSAY, null, ESSAY]],
    ["quarter", [166, -1, null]],
  ]);
  expect(table.columns[0]).toMatchObject({
    label: "Größe",
    valueLabels: [
      { value: -127, label: "least" },
      { value: 100, label: "très grand" },
    ],
  });
  expect(table.columns[6].dateUnit).toBe("quarter");
  expect(noteCodes(table)).toEqual(/11[47]/.test(name) ? ["encoding-assumed"] : []);
});

test("the worker passes on labels", async () => {
  const { columns } = await readTable(sample("haven-118.dta"));
  expect([columns[0].label, columns[2].valueLabels.length, columns[4].dateUnit]).toEqual(["Hourly wage", 2, "day"]);
});

test("another code page can be chosen", () => {
  const table = read(sample("pandas-114-little.dta"), { encoding: "windows-1251" });
  expect([table.columns[4].values[0], table.notes]).toEqual(["Zьrich", []]);
});

test("read as text, numbers become their labels and dates", () => {
  const table = read(sample("pandas-118-big.dta"), { types: { tiny: "text", quarter: "text" } });
  expect([0, 6].map((at) => table.columns[at].values)).toEqual([
    ["least", "très grand", "0"],
    ["2001q3", "1959q4", null],
  ]);
});

test("the 27 highest values of a type are missing", () => {
  const firstByte = (byte) => read(altered("pandas-118-little.dta", "<data>", [byte])).columns[0].values[0];
  expect([100, 101, 102, 127].map(firstByte)).toEqual([100, NaN, NaN, NaN]);
});

describe("a faulty file", () => {
  const file = "pandas-118-little.dta";
  test.each([
    [
      "claims 2^56 rows",
      altered(file, "<N>", [0, 0, 0, 0, 0, 0, 0, 1]),
      "damaged-stata-file",
      /ends within its \d+ rows/,
    ],
    ["claims 65,535 columns", altered(file, "<K>", [255, 255]), "too-many-columns", /32,767/],
    ["has an unknown type", altered(file, "<variable_types>", [0, 200]), "damaged-stata-file", /type 51200/],
    ["lacks a long text", altered(file, "GSO", [99]), "damaged-stata-file", /long text/],
    ["is of a later format", altered(file, "<release>", Buffer.from("121")), "unsupported-format", /121.*saveold/],
    ["is of an earlier format", altered("foreign-108.dta", "", [105]), "unsupported-format", /105/],
  ])("%s", (_, bytes, code, message) => expect(thrownBy(() => read(bytes))).toMatchObject(inputError(code, message)));

  const RUNS = { seed: 20250301, numRuns: 2000 };
  const anySample = fc.constantFrom(...NAMES.map(sample));
  const place = fc.noBias(fc.nat());

  test("that was cut is refused, unless an old format lost only whole sets of value labels", () => {
    const SIGNATURE = "<stata_dta>".length;
    fc.assert(
      fc.property(anySample, place, (whole, at) => {
        const cut = whole.subarray(0, SIGNATURE + (at % (whole.length - SIGNATURE)));
        const error = thrownBy(() => read(cut));
        if (error || whole.includes("<stata_dta>")) expect(error).toMatchObject(inputError("damaged-stata-file"));
        else expect(contents(read(cut))).toEqual(contents(read(whole)));
      }),
      RUNS,
    );
  });

  test("that was altered gives a well-formed table or an InputError", () => {
    const byte = fc.oneof(fc.constantFrom(0, 1, 127, 128, 255), fc.nat(255));
    // Most of a small file is padding, so half of the changes go to its ends, where the counts and lengths are.
    const change = fc.tuple(fc.oneof(place, fc.noBias(fc.integer({ min: -500, max: 400 }))), byte);
    fc.assert(
      fc.property(anySample, fc.array(change, { minLength: 1, maxLength: 4 }), (whole, changes) => {
        const bytes = Buffer.from(whole);
        for (const [at, value] of changes) bytes[(at + bytes.length) % bytes.length] = value;
        const error = thrownBy(() => read(bytes));
        if (error) return void expect(error.name, error.stack).toBe("InputError");
        const { rows, columns } = read(bytes);
        expect(new Set(columns.map(({ name }) => name)).size).toBe(columns.length);
        expect(columns.map(({ values }) => values.length)).toEqual(columns.map(() => rows));
        expect(rows * columns.length).toBeLessThan(bytes.length);
      }),
      RUNS,
    );
  });
});
