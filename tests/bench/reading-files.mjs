// The files that the reading benchmark times.
import { strToU8, zipSync } from "fflate";

const NAMES = ["y", "x1", "x2", "x3", "x4", "x5", "x6", "x7", "x8", "x9", "group"];
const NUMBERS = NAMES.length - 1;
const LABEL_BYTES = 8;

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const numberAt = (place) => (10 * Math.sin(place)).toFixed(6);
const labelAt = (row) => `group ${row % 50}`;

/** Ten columns of six-decimal numbers, and one of 50 labels. */
function csv(rows) {
  const line = (row) => `${times(NUMBERS, (column) => numberAt(row * NUMBERS + column))},${labelAt(row)}\n`;
  return `${NAMES}\n${times(rows, line).join("")}`;
}

/** The same data in Stata's format 114, as doubles. */
function stata(rows) {
  const DOUBLE = 255;
  const header = Buffer.alloc(109);
  header.set([114, 2, 1, 0, NAMES.length]);
  header.writeUInt32LE(rows, 6);
  const types = Buffer.from([...times(NUMBERS, () => DOUBLE), LABEL_BYTES]);
  const names = Buffer.from(NAMES.map((name) => name.padEnd(33, "\0")).join(""));
  // No sort order, formats, labels or notes.
  const blanks = Buffer.alloc(2 * (NAMES.length + 1) + (49 + 33 + 81) * NAMES.length + 5);
  const data = Buffer.alloc(rows * (8 * NUMBERS + LABEL_BYTES));
  for (let row = 0, at = 0; row < rows; row++, at += LABEL_BYTES) {
    for (let column = 0; column < NUMBERS; column++)
      at = data.writeDoubleLE(Number(numberAt(row * NUMBERS + column)), at);
    data.write(labelAt(row), at);
  }
  return Buffer.concat([header, types, names, blanks, data]);
}

function wideCsv(columns, rows, cellAt = numberAt) {
  const line = (row) => times(columns, (column) => cellAt(row * columns + column)).join();
  return [times(columns, (column) => `x${column}`), ...times(rows, line)].join("\n");
}

/** Numbers from 0 to 1 in no order that a processor could foresee. */
const scattered = (place) => Math.abs(43758.5453 * Math.sin(place)) % 1;
const measureAt = (place) => Math.round(4e4 * (scattered(place) - 0.5)) / 1e4;

/** Ten periods of each worker, with three codes and four measures of four decimals. */
function panelCsv(rows) {
  const line = (row) => [
    1 + Math.floor(row / 10),
    1 + (row % 10),
    ...[2000, 5000, 50_000].map((levels, at) => Math.ceil(levels * scattered(7 * row + at))),
    ...times(4, (at) => measureAt(7 * row + 3 + at)),
  ];
  return `worker,period,firm,g1,g2,x1,x2,x3,y\n${times(rows, (row) => line(row).join()).join("\n")}\n`;
}

/** Eight rows of data, and one more cell in the last row that a sheet can have. */
function farCellWorkbook() {
  const row = (at) => `<row>${times(2, (column) => `<c><v>${numberAt(2 * at + column)}</v></c>`).join("")}</row>`;
  const far = '<row r="1048576"><c r="EM1048576" t="str"><v>end</v></c></row>';
  const parts = {
    "xl/workbook.xml": '<workbook><sheets><sheet name="Data" r:id="a"/></sheets></workbook>',
    "xl/_rels/workbook.xml.rels": '<Relationships><Relationship Id="a" Target="sheet.xml"/></Relationships>',
    "xl/sheet.xml": `<worksheet><sheetData>${times(8, row).join("")}${far}</sheetData></worksheet>`,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}

export const ORDINARY_FILES = {
  "CSV, a million rows of 9 columns": () => panelCsv(1_000_000),
  "CSV, 100,000 rows of 300 columns": () => wideCsv(300, 100_000, measureAt),
  "CSV, 1,200,000 rows with labels": () => csv(1_200_000),
  "Stata, 1,200,000 rows": () => stata(1_200_000),
};

/** Shapes that must cost no more than an ordinary file of their size, with such a file first. */
export const ODD_FILES = {
  "shape: 30,000 rows of 11 columns": () => csv(30_000),
  "shape: 8 rows of 32,767 columns": () => wideCsv(32_767, 8),
  "shape: 8 rows of 40,000 columns": () => wideCsv(40_000, 8),
  "shape: 8 rows of 200,000 columns": () => wideCsv(200_000, 8),
  "shape: one line of a million numbers": () => times(1e6, numberAt).join(" "),
  "shape: a workbook with one far cell": farCellWorkbook,
};
