// A table as CSV, Markdown, HTML or aligned text. Whatever its cells hold stays text in each.

export interface TextTable {
  caption: string;
  /** Numeric columns are set to the right. A centred one mixes numbers and words. */
  columns: { header: string; numeric?: boolean; centred?: boolean }[];
  rows: string[][];
  /** The places of the rows that have a rule above them. */
  rules?: number[];
  /** The places of the rows that hold words even in numeric or centred columns. */
  wordRows?: number[];
  /** Sentences under the table. */
  remarks?: string[];
}

export type CsvValue = string | number | boolean | null | undefined;

// eslint-disable-next-line no-control-regex -- they would break a line, or command a terminal
const CONTROLS = /[\0-\x1f\x7f-\x9f\u2028\u2029]+/g;
export const oneLine = (text: string): string => text.replace(CONTROLS, " ");

function csvCell(value: CsvValue): string {
  if (typeof value === "number") return String(value).replace("Infinity", "Inf");
  if (typeof value !== "string") return String(value ?? "").toUpperCase();
  // A spreadsheet would run a cell that starts like a formula, also where it splits the line at semicolons.
  const text = oneLine(value).replace(/(^|;)(?=[\s"]*[=+\-@])/g, "$1'");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Numbers keep every digit. */
export const toCsv = (rows: CsvValue[][]): string => rows.map((row) => `${row.map(csvCell).join(",")}\n`).join("");

/** Indented, with infinite values as strings: JSON has no number for them, and null means "unavailable". */
export function toJson(value: unknown): string {
  const keepInfinity = (_: string, item: unknown): unknown =>
    item === Infinity || item === -Infinity ? String(item) : item;
  return `${JSON.stringify(value, keepInfinity, 2)}\n`;
}

export type Alignment = "left" | "center" | "right";
export const alignmentOf = ({ numeric, centred }: TextTable["columns"][number]): Alignment =>
  centred ? "center" : numeric ? "right" : "left";

function padded(cell: string, width: number, alignment: Alignment): string {
  const before = { left: 0, center: Math.floor((width - cell.length) / 2), right: width - cell.length }[alignment];
  return (" ".repeat(Math.max(0, before)) + cell).padEnd(width);
}

/** A row with only its first cell may run across the others. */
export const isHeading = ([first, ...others]: string[]): boolean =>
  !!first && others.length > 0 && !others.some(Boolean);

/** The header and the rows, each cell escaped and padded to its column's width. */
function alignedCells({ columns, rows }: TextTable, escape: (text: string) => string, least = 0): string[][] {
  const cells = [columns.map(({ header }) => header), ...rows].map((row) => row.map(escape));
  const measured = cells.filter((row) => !isHeading(row));
  const widths = columns.map((_, at) => measured.reduce((width, row) => Math.max(width, row[at]!.length), least));
  return cells.map((row) => row.map((cell, at) => padded(cell, widths[at]!, alignmentOf(columns[at]!))));
}

export const withRules = (lines: string[], { rules = [] }: TextTable, rule: string): string[] =>
  lines.flatMap((line, place) => (rules.includes(place) ? [rule, line] : [line]));

const LINE_WIDTH = 100;

/** Prose for a terminal, broken at spaces. Lines after the first are indented by `hanging` more. */
export function wrapped(text: string, indent = 0, hanging = 0): string {
  const lines = oneLine(text).match(new RegExp(`\\S.{0,${LINE_WIDTH - indent - hanging - 1}}(?= |$)|\\S+`, "g")) ?? [];
  return lines.map((line, place) => " ".repeat(place > 0 ? indent + hanging : indent) + line.trimEnd()).join("\n");
}

export function toPlainText(table: TextTable): string {
  const [header = "", ...lines] = alignedCells(table, oneLine).map((row) => `  ${row.join("  ")}`.trimEnd());
  const remarks = table.remarks?.length ? ["", ...table.remarks.map((remark) => wrapped(remark, 2, 2))] : [];
  return [oneLine(table.caption), "", header, ...withRules(lines, table, ""), ...remarks, ""].join("\n");
}

const escapeMarkdown = (text: string): string =>
  oneLine(text).replace(/[\\`*_[\]<>|&~$@{}]|(?<=https?):|(?<=www)\./g, "\\$&");

export function toMarkdown(table: TextTable): string {
  const [header = [], ...rows] = alignedCells(table, escapeMarkdown, 3);
  const rule = header.map((cell, at) => {
    const dashes = "-".repeat(cell.length - 2);
    return { left: `-${dashes}-`, center: `:${dashes}:`, right: `-${dashes}:` }[alignmentOf(table.columns[at]!)];
  });
  const grid = [header, rule, ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");
  return `${[escapeMarkdown(table.caption), grid, ...(table.remarks ?? []).map(escapeMarkdown)].join("\n\n")}\n`;
}

const escapeHtml = (text: string): string => oneLine(text).replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);

/** Each cell carries its own style, since word processors drop style sheets when pasting. */
function htmlTable({ caption, columns, rows, rules = [], remarks = [] }: TextTable): string {
  const line = (tag: "th" | "td", cells: string[], sides: string[]): string => {
    const borders = sides.map((side) => `;border-${side}:1px solid black`).join("");
    const style = (at: number): string => `padding:1pt 8pt;text-align:${alignmentOf(columns[at]!)}${borders}`;
    if (isHeading(cells))
      return `<tr><${tag} colspan="${cells.length}" style="${style(0)}">${escapeHtml(cells[0]!)}</${tag}></tr>`;
    return `<tr>${cells.map((cell, at) => `<${tag} style="${style(at)}">${escapeHtml(cell)}</${tag}>`).join("")}</tr>`;
  };
  const sidesOf = (place: number): string[] => [
    ...(rules.includes(place) ? ["top"] : []),
    ...(place === rows.length - 1 ? ["bottom"] : []),
  ];
  return [
    `<p><b>${escapeHtml(caption)}</b></p>`,
    '<table style="border-collapse:collapse">',
    line(
      "th",
      columns.map(({ header }) => header),
      ["top", "bottom"],
    ),
    ...rows.map((row, place) => line("td", row, sidesOf(place))),
    "</table>",
    ...remarks.map((remark) => `<p style="font-size:9pt;margin:2pt 0">${escapeHtml(remark)}</p>`),
    "",
  ].join("\n");
}

/** A whole document. */
export function toHtml(...tables: TextTable[]): string {
  const title = escapeHtml(tables[0]?.caption ?? "");
  return `<!doctype html>\n<meta charset="utf-8">\n<title>${title}</title>\n${tables.map(htmlTable).join("")}`;
}
