// Tables as LaTeX, laid out to fit the page of the article class. Sizes are estimated, in characters and lines.
import { latexFigure, latexText, fontNeeds } from "./latex-text.ts";
import { withoutBackticks } from "./printed-names.ts";
import { alignmentOf, isHeading, oneLine, withRules, type Alignment, type TextTable } from "./text-table.ts";

const PAGE_WIDTH = 66;
const PAGE_HEIGHT = 42;
const COLUMN_GAP = 2;
const NARROWEST = 10;

interface Layout {
  widths: number[];
  total: number;
  /** Too tall for a float, which would lose its last rows below the page. */
  isLong: boolean;
}

/** The widths to which words are wrapped, the widest columns first, until the table fits. Numbers stay whole. */
function fittedWidths({ columns, rows }: TextTable): Omit<Layout, "isLong"> {
  const body = rows.filter((row) => !isHeading(row));
  const longest = (texts: string[]): number => texts.reduce((width, text) => Math.max(width, text.length), 0);
  const ranges = columns.map(({ header, numeric }, at) => {
    const cells = body.map((row) => row[at]!);
    const unbreakable = [...header.split(/ |(?<=-)/), ...(numeric ? cells : cells.flatMap((cell) => cell.split(" ")))];
    return { least: longest(unbreakable), whole: longest([header, ...cells]) };
  });
  for (let most = PAGE_WIDTH; ; most--) {
    // The rows' names get twice the room of any other column.
    const widths = ranges.map(({ least, whole }, at) => Math.min(whole, Math.max(at === 0 ? 2 * most : most, least)));
    const total = widths.reduce((sum, width) => sum + width + COLUMN_GAP, 0);
    if (total <= PAGE_WIDTH || most === NARROWEST) return { widths, total };
  }
}

function layoutOf(table: TextTable): Layout {
  const { widths, total } = fittedWidths(table);
  const { caption, columns, rows, remarks = [] } = table;
  const linesOf = (text: string, width: number): number => Math.ceil(text.length / Math.max(1, width));
  const heights = [columns.map(({ header }) => header), ...rows].map((row) =>
    Math.max(1, ...row.map((cell, at) => linesOf(cell, isHeading(row) ? total : widths[at]!))),
  );
  const prose = linesOf(caption, PAGE_WIDTH) + linesOf(remarks.join(" "), 1.5 * PAGE_WIDTH);
  return { widths, total, isLong: heights.reduce((sum, lines) => sum + lines, prose) > PAGE_HEIGHT };
}

const SETTINGS: Record<Alignment, string> = { left: "raggedright", center: "centering", right: "raggedleft" };

const words = (text: string): string => latexText(withoutBackticks(oneLine(text)));

function cellOf(text: string, width: number, alignment: Alignment, anchor = "t", isFigure = false): string {
  const escaped = isFigure ? latexFigure(oneLine(text)) : words(text);
  if (text.length <= width) return escaped;
  return `\\parbox[${anchor}]{${width / 2}em}{\\${SETTINGS[alignment]} ${escaped}\\strut}`;
}

function gridLines(table: TextTable, { widths, total }: Layout): { head: string[]; body: string[] } {
  const { columns, rows, wordRows = [] } = table;
  const cells = (row: string[], anchor: string, hasFigures = false): string =>
    row
      .map((cell, at) => {
        const alignment = alignmentOf(columns[at]!);
        return cellOf(cell, widths[at]!, alignment, anchor, hasFigures && alignment !== "left");
      })
      .join(" & ");
  // A row with no name, such as that of standard errors, stays right under the figures above it.
  const line = (row: string[], place: number): string =>
    isHeading(row)
      ? `\\multicolumn{${row.length}}{l}{${cellOf(row[0]!, total - COLUMN_GAP, "left")}}`
      : cells(row, rows[place + 1]?.[0] === "" ? "b" : "t", !wordRows.includes(place));
  const headers = columns.map(({ header }) => header);
  const lines = rows.map((row, place) => `${line(row, place)} \\\\`);
  return {
    head: ["\\toprule", `${cells(headers, "b")} \\\\`, "\\midrule"],
    body: [...withRules(lines, table, "\\midrule"), "\\bottomrule"],
  };
}

const indented = (lines: string[]): string[] => lines.filter(Boolean).map((line) => `  ${line}`);

/** A table that is still too wide gets small type, and runs equally into both margins. */
function tableLines(table: TextTable, layout: Layout): string[] {
  const { head, body } = gridLines(table, layout);
  const isWide = layout.total > PAGE_WIDTH;
  const size = isWide ? "\\footnotesize\\setlength{\\tabcolsep}{3pt}" : "";
  const caption = `\\caption{${words(table.caption)}}`;
  const alignments = `{${table.columns.map((column) => alignmentOf(column)[0]).join("")}}`;
  const remarks = table.remarks?.length ? `{\\footnotesize ${words(table.remarks.join(" "))}\\par}` : "";
  if (layout.isLong)
    return [
      `\\begingroup${size}\\setlength{\\LTleft}{-4cm plus 1fill}\\setlength{\\LTright}{\\LTleft}`,
      `\\begin{longtable}${alignments}`,
      ...indented([`${caption} \\\\`, ...head, "\\endfirsthead", ...head, "\\endhead", ...body]),
      "\\end{longtable}",
      `${remarks && `\\noindent${remarks}`}\\endgroup`,
    ];
  return [
    "\\begin{table}[htbp]",
    ...indented([
      `\\centering${size}`,
      caption,
      `${isWide ? "\\makebox[\\linewidth]{" : ""}\\begin{tabular}${alignments}`,
      ...indented([...head, ...body]),
      `\\end{tabular}${isWide ? "}" : ""}`,
      remarks && `\\par\\smallskip${remarks}`,
    ]),
    "\\end{table}",
  ];
}

/** The comments at the top say what the document has to load. */
export function toLatex(...tables: TextTable[]): string {
  const layouts = tables.map(layoutOf);
  const written = tables.map((table, at) => `${tableLines(table, layouts[at]!).join("\n")}\n`).join("\n");
  const packages = layouts.some(({ isLong }) => isLong) ? "booktabs,longtable" : "booktabs";
  return [`\\usepackage{${packages}}`, ...fontNeeds(written)].map((need) => `% Needs ${need}\n`).join("") + written;
}
