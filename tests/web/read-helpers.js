import { strToU8, zipSync } from "fflate";
import { expect } from "vitest";
import { readContent } from "../../web/data/read-content.ts";
import { unpackColumn } from "../../web/data/reader-protocol.ts";

/** What the worker does, without starting one: thousands of files then take a moment. */
export function read(source, settings = {}) {
  const content = typeof source === "string" ? source : new Uint8Array(source).buffer;
  const table = readContent({ content, settings }, () => undefined);
  return { ...table, columns: table.columns.map(unpackColumn) };
}

/** [name, values] for each column, with null for a missing value. */
export const contents = (table) =>
  table.columns.map(({ name, values }) => [name, Array.from(values, (value) => (Number.isNaN(value) ? null : value))]);

export const noteCodes = (table) => table.notes.map(({ code }) => code);

export const inputError = (code, message = /./) => ({
  name: "InputError",
  code,
  message: expect.stringMatching(message),
});

export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  return undefined;
}

function cellXml(value, address) {
  if (value === null) return "";
  if (typeof value === "number") return `<c r="${address}"><v>${value}</v></c>`;
  if (typeof value === "boolean") return `<c r="${address}" t="b"><v>${Number(value)}</v></c>`;
  if (value.serialDate) return `<c r="${address}" s="1"><v>${value.serialDate}</v></c>`;
  if (value.formula) return `<c r="${address}"><f>${value.formula}</f><v></v></c>`;
  if (value.error) return `<c r="${address}" t="e"><v>${value.error}</v></c>`;
  return `<c r="${address}" t="inlineStr"><is><t>${value}</t></is></c>`;
}

const rowXml = (cells, at) =>
  `<row r="${at + 1}">${cells.map((cell, column) => cellXml(cell, String.fromCharCode(65 + column) + (at + 1))).join("")}</row>`;

/** A minimal .xlsx file. Each sheet is given as rows, or as the XML of its rows. `edit` can change each part. */
export function workbook(sheets, edit = (xml) => xml) {
  const names = Object.keys(sheets);
  const each = (write) => names.map(write).join("");
  const type = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const parts = {
    "xl/workbook.xml": `<workbook xmlns:r="${type}"><sheets>${each((name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="s${at}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${each((_, at) => `<Relationship Id="s${at}" Type="${type}/worksheet" Target="worksheets/sheet${at}.xml"/>`)}</Relationships>`,
    "xl/styles.xml": '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
  };
  Object.values(sheets).forEach((rows, at) => {
    const xml = typeof rows === "string" ? rows : rows.map(rowXml).join("");
    parts[`xl/worksheets/sheet${at}.xml`] = `<worksheet><sheetData>${xml}</sheetData></worksheet>`;
  });
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(edit(xml))])));
}
