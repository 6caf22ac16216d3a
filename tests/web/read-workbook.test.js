import { unzipSync, zipSync } from "fflate";
import { expect, test, vi } from "vitest";
import { contents, inputError, noteCodes, read, thrownBy, workbook } from "./read-helpers.js";

const EXPECTED = [
  ["y", [1.5, 2.5]],
  ["g", ["a", null]],
];
const SHEET = [
  ["y", "g"],
  [1.5, "a"],
  [2.5, null],
];

const several = workbook({ Notes: [["About this file"], ["Made by hand"]], Data: SHEET, More: [["z"], [9]] });

test("the first sheet with a table is read, and another can be chosen", () => {
  const table = read(several);
  expect(contents(table)).toEqual(EXPECTED);
  expect(table.reading).toMatchObject({ format: "xlsx", sheets: ["Notes", "Data", "More"], sheet: "Data" });
  expect(noteCodes(table)).toEqual(["sheet-assumed"]);
  for (const sheet of ["More", 3]) expect(contents(read(several, { sheet }))).toEqual([["z", [9]]]);
  expect(thrownBy(() => read(several, { sheet: "Less" }))).toMatchObject(
    inputError("unknown-sheet", /Notes, Data, More/),
  );
});

test.each([
  ["a hidden sheet", (xml) => xml.replace('name="First"', '$& state="hidden"')],
  ["a sheet that is a chart", (xml) => xml.replace('worksheet" Target="worksheets/sheet0', 'chartsheet" Target="c')],
])("%s is passed over", (_, edit) =>
  expect(contents(read(workbook({ First: [["z"], [7], [8], [9]], Data: SHEET }, edit)))).toEqual(EXPECTED),
);

test("a formula with no stored result is noted", () => {
  const table = read(workbook({ Data: [...SHEET, [{ formula: "A2*2" }, "b"]] }));
  expect([contents(table)[0][1], noteCodes(table)]).toEqual([[1.5, 2.5, null], ["uncalculated-formulas"]]);
});

test("lines of a CSV file in one column are refused", () =>
  expect(thrownBy(() => read(workbook({ Data: [["y,x"], ["1,2"], ["3,4"]] })))).toMatchObject(
    inputError("unsplit-sheet", /Text to Columns/),
  ));

test("a table can sit anywhere under a title", () => {
  const offset = [[null, "Results"], [], ...SHEET.map((row) => [null, ...row])];
  expect(contents(read(workbook({ Data: offset })))).toEqual(EXPECTED);
});

test("cells of every kind", () => {
  const rows = [
    ["day", "flag", "x", "typed"],
    [{ serialDate: 45322 }, true, 1.234, "1,5"],
    [{ serialDate: 45323.5 }, false, { error: "#DIV/0!" }, "2,25"],
  ];
  expect(contents(read(workbook({ Data: rows })))).toEqual([
    ["day", ["2024-01-31", "2024-02-01T12:00:00"]],
    ["flag", [1, 0]],
    ["x", [1.234, null]],
    ["typed", [1.5, 2.25]],
  ]);
});

test("one that unpacks to over 256 MB is refused unopened", () => {
  // Large enough, packed, that its header can claim 512 MB.
  const bomb = Buffer.from(workbook({ Data: Array.from({ length: 50_000 }, (_, row) => [Math.sin(row)]) }));
  const unpackedSizeOfLastPart = bomb.lastIndexOf("PK\x01\x02") + 24;
  bomb.writeUInt32LE(2 ** 29, unpackedSizeOfLastPart);
  expect(thrownBy(() => read(bomb))).toMatchObject(inputError("file-too-large", /Unpacked/));
});

test("a truncated one is refused", () =>
  expect(thrownBy(() => read(several.slice(0, 300)))).toMatchObject(inputError("damaged-workbook")));

const replacing = (text, by) => (xml) => xml.replaceAll(text, by);
const FAR_ROW = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>';

test("a far-off cell is skipped, with a note", () => {
  const table = read(workbook({ Data: SHEET }, replacing("</sheetData>", `${FAR_ROW}$&`)));
  expect(contents(table)).toEqual(EXPECTED);
  expect(table.reading.skipped).toMatchObject([{ from: 1048576, reason: "footer" }]);
});

test("cells along a diagonal are refused before the sheet is filled in", () => {
  const letters = (at) => (at < 26 ? "" : letters(Math.floor(at / 26) - 1)) + String.fromCharCode(65 + (at % 26));
  const rows = Array.from({ length: 3000 }, (_, at) => `<row><c r="${letters(at)}${at + 1}"><v>1</v></c></row>`);
  expect(thrownBy(() => read(workbook({ Data: rows.join("") })))).toMatchObject(inputError("too-many-cells", /blank/));
});

test("a fault on another sheet does not matter", () =>
  expect(contents(read(workbook({ Other: "<row><c", Data: SHEET }), { sheet: "Data" }))).toEqual(EXPECTED));

test("blank rows are counted, and set a footer apart", () => {
  const table = read(workbook({ Data: [["g", "y"], ["a", 1], ["b", 2], ["c", 7], [], ["Median", 2]] }));
  expect([table.rows, read(workbook({ Data: [["y"], [1], [], [], [2]] })).reading.blankRows]).toEqual([3, 2]);
});

test.each([
  ["no addresses", replacing(/ r="\w+"/g, "")],
  ["prefixes on its tags", replacing(/<(\/?)/g, "<$1x:")],
  ["single quotation marks", replacing('"', "'")],
  ["line breaks between its tags", replacing("><", ">\n  <")],
])("a workbook can have %s", (_, edit) => expect(contents(read(workbook({ Data: SHEET }, edit)))).toEqual(EXPECTED));

test("a workbook can lie at the root of its archive", () => {
  const parts = Object.entries(unzipSync(workbook({ Data: SHEET }))).map(([path, part]) => [path.slice(3), part]);
  expect(contents(read(zipSync(Object.fromEntries(parts))))).toEqual(EXPECTED);
});

test("merged cells all get their value, or on request the first alone", () => {
  const rows = [
    ["g", "y", "x"],
    ["a", 1, 5],
    [null, 2, null],
    ["b", 3, 8],
    [null, 4, 6],
  ];
  const merges = ["A2:A3", "A4:A5", "B3:C3"].map((range) => `<mergeCell ref="${range}"/>`).join("");
  const file = workbook({ Data: rows }, replacing("</sheetData>", `$&<mergeCells>${merges}</mergeCells>`));
  const table = read(file);
  expect(Object.fromEntries(contents(table))).toMatchObject({ g: ["a", "a", "b", "b"], x: [5, 2, 8, 6] });
  expect(table.notes).toMatchObject([{ code: "merged-cells", message: expect.stringContaining("A2:A3") }]);
  const other = read(file, table.notes[0].alternatives[0].read);
  expect(Object.fromEntries(contents(other))).toMatchObject({ g: ["a", null, "b", null], x: [5, null, 8, 6] });
});

const dated = (serialDate, edit) =>
  read(
    workbook(
      {
        Data: [
          ["y", "at"],
          [1, { serialDate }],
        ],
      },
      edit,
    ),
  ).columns[1].values[0];

// Excel's two systems differ by 1,462 days.
test.each([
  ["true", 43830],
  ["1", 43830],
  ["false", 45292],
])("dates follow date1904=%s", (value, serial) =>
  expect(dated(serial, replacing("<sheets>", `<workbookPr date1904="${value}"/>$&`))).toBe("2024-01-01"),
);

test("seven o'clock, which is stored as a little less, stays whole", () => {
  expect(dated("0.29166666666666663", replacing('"14"', '"20"'))).toBe("07:00:00");
  expect(dated("45292.291666666664")).toBe("2024-01-01T07:00:00");
});

test.each(["Asia/Tokyo", "America/Los_Angeles"])("an ISO date is the same in %s", (zone) => {
  vi.stubEnv("TZ", zone);
  const dates = ["2024-01-01T00:00:00", "2024-03-10T02:30:00"].map((text) => dated(text, replacing('s="1"', 't="d"')));
  vi.unstubAllEnvs();
  expect(dates).toEqual(["2024-01-01", "2024-03-10T02:30:00"]);
});

const NAMES_ROW = '<row><c t="str"><v>y</v></c><c t="str"><v>x</v></c></row>';
const rowsWith = (...cells) => NAMES_ROW + cells.map((cell, at) => `<row><c><v>${at}</v></c>${cell}</row>`).join("");

test("alternative content counts once", () => {
  const either = '<mc:AlternateContent><mc:Choice Requires="hs"><xf/></mc:Choice><mc:Fallback><xf/></mc:Fallback>';
  const styles = (xml) =>
    xml.replace('<xf numFmtId="0"/>', `${either}</mc:AlternateContent>`).replace("</cellXfs>", "<xf/>$&");
  const table = read(workbook({ Data: rowsWith('<c s="2"><v>1500</v></c>', '<c s="2"><v>2000</v></c>') }, styles));
  expect(contents(table)[1]).toEqual(["x", [1500, 2000]]);
});

test("the zeros that a script stores for formulas are missing values", () => {
  const formulas = (...results) => ({ Data: rowsWith(...results.map((one) => `<c><f>A1*2</f><v>${one}</v></c>`)) });
  const byScript = (xml) => xml.replace("</workbook>", '<calcPr fullCalcOnLoad="1"/>$&');
  const table = read(workbook(formulas(0, 0), byScript));
  expect(contents(table)[1]).toEqual(["x", [null, null]]);
  expect(noteCodes(table)).toContain("uncalculated-formulas");
  expect(contents(read(workbook(formulas(0, 2), byScript)))[1]).toEqual(["x", [0, 2]]);
  expect(contents(read(workbook(formulas(0, 0))))[1]).toEqual(["x", [0, 0]]);
});

test("hidden rows are read, and the note offers to skip them", () => {
  const hide = (xml) => xml.replace(/<row r="[34]"/g, '$& hidden="1"');
  const bytes = workbook({ Data: [["y"], [5], [1], [8], [2]] }, hide);
  const table = read(bytes);
  expect(contents(table)).toEqual([["y", [5, 1, 8, 2]]]);
  expect(table.notes).toMatchObject([{ code: "hidden-rows", message: expect.stringContaining("3, 4.") }]);
  const without = read(bytes, table.notes[0].alternatives[0].read);
  expect(contents(without)).toEqual([["y", [5, 2]]]);
  expect(noteCodes(without)).not.toContain("hidden-rows");
});

test("a formula's text has its escapes decoded", () => {
  const cells = ["a_x0009_b", "k_x005F_x0041_"].map((text) => `<c t="str"><f>A1</f><v>${text}</v></c>`);
  expect(contents(read(workbook({ Data: rowsWith(...cells) })))[1]).toEqual(["x", ["a\tb", "k_x0041_"]]);
});
