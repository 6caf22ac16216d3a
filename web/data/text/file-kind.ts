// Recognises files that are not tables of text, by their content, and says how to get a CSV from them.
import { InputError } from "../../common/input-error.ts";

const FROM_R = 'In R, load it and run write.csv(data, "data.csv").';
const FROM_SHEET = "Open it in a spreadsheet and save it as .xlsx or CSV.";
const AS_CSV = "Export the table as CSV from the program that made it.";
const GRETL = ["a gretl data file", "In gretl, choose File > Export data, and then CSV or Stata."] as const;

type Signature = [start: RegExp, kind: string, remedy: string];

/* eslint-disable no-control-regex -- signatures are bytes */
const BINARY: Signature[] = [
  [/^gretl-purebin/, ...GRETL],
  [/^\$FL[23]/, "an SPSS file", "In SPSS, choose File > Export > CSV Data."],
  [/^RD[XAB][23]\n|^[XB]\n\0\0\0[\x02\x03]|^A\n[23]\n\d{6}\n/, "an R data file", FROM_R],
  [
    /^\x1f\x8b|^BZh\d1AY|^\xfd7zXZ/,
    "compressed twice, or with bzip2 or xz",
    `Unpack it first. If it is R's .rds or .RData: ${FROM_R}`,
  ],
  [/^[^]{256}\0ustar/, "a tar archive", "Unpack it and choose the data file."],
  [/^\xd0\xcf\x11\xe0/, "an old Excel workbook (.xls), or one with a password", FROM_SHEET],
  [/^\0{12}\xc2\xea\x81\x60|^HEADER RECORD\*{7}/, "a SAS file", "In SAS, run PROC EXPORT with DBMS=CSV."],
  [/^PAR1\x15|^ARROW1\0/, "a Parquet or Arrow file", AS_CSV],
  [/^%PDF-/, "a PDF document", "Copy the table into a spreadsheet and save it as CSV."],
  [/^\xff\xfe\0\0|^\0\0\xfe\xff/, "text in UTF-32", "Save it as UTF-8."],
];
const CONTROL_CHARACTERS = /[\0-\x08\x0e-\x19]/g;
/* eslint-enable no-control-regex */

const MARKUP: Signature[] = [
  [/^\s*<[^]*<gretldata\b|^\s*<gretldata\b/, ...GRETL],
  [/^\s*<(!doctype|html|table|\?xml)[\s>]/i, "a web page or XML", FROM_SHEET],
  [/^\s*(\[\s*)?\{\s*"[^"\n]*"\s*:|^\s*\[\s*\[/, "JSON", AS_CSV],
];

function refuseFormat(kind: string, remedy: string): never {
  const message = `This file is ${kind}, which cannot be read here. ${remedy}`;
  throw new InputError("unsupported-format", message, { field: "data" });
}

function refuseMatching(signatures: Signature[], start: string): void {
  for (const [pattern, kind, remedy] of signatures) if (pattern.test(start)) refuseFormat(kind, remedy);
}

export function refuseKnownBinary(bytes: Uint8Array): void {
  refuseMatching(BINARY, String.fromCharCode(...bytes.subarray(0, 300)));
}

export function refuseOtherText(text: string): void {
  const start = text.slice(0, 4096);
  refuseMatching(MARKUP, start);
  const controls = start.match(CONTROL_CHARACTERS)?.length ?? 0;
  if (controls > 2 + start.length / 20) refuseFormat("binary data, or text in another encoding", AS_CSV);
}

/** For a zip archive that holds no .xlsx workbook. */
export function refuseArchive(entries: string[]): never {
  if (entries.includes("data.xml") && entries.includes("data.bin")) refuseFormat(...GRETL);
  if (entries.includes("content.xml")) refuseFormat("an OpenDocument file (.ods)", FROM_SHEET);
  if (entries.includes("xl/workbook.bin")) refuseFormat("a binary Excel workbook (.xlsb)", FROM_SHEET);
  refuseFormat("a zip archive with no workbook in it", `Unpack it and choose the data file. ${AS_CSV}`);
}
