import { marked } from "marked";
import Papa from "papaparse";
import { beforeAll, describe, expect, test } from "vitest";
import { analyze, readTable } from "../../web/index.ts";
import {
  methodsParagraph,
  resultsCsv,
  resultsJson,
  resultsLatex,
  resultsMarkdown,
} from "../../web/report/export/index.ts";
import { toLatex } from "../../web/report/export/latex-table.ts";
import { toCsv, toJson, toPlainText } from "../../web/report/export/text-table.ts";

const HOSTILE = '=cmd|"x" <img src=x> \\input{a} 5% $_&#';
const quoted = `\`${HOSTILE.replaceAll("\\", "\\\\")}\``;
const spec = {
  model: `y ~ ${quoted} + g`,
  hypothesis: quoted,
  tests: ["f", "lr-corrected", "robust", { method: "wild", weights: "webb" }],
  intervals: [{ of: quoted }],
  draws: 499,
  seed: 7,
};
let table;
let report;

beforeAll(async () => {
  const rows = Array.from({ length: 24 }, (_, row) => [
    Math.sin(row * row),
    Math.cos(row),
    row % 2 ? 'a"); stop("' : "b",
  ]);
  table = await readTable(Papa.unparse([["y", HOSTILE, "g"], ...rows]));
  report = await analyze(table, spec);
});

test("CSV keeps every digit", () => {
  const { data } = Papa.parse(resultsCsv(report).trim(), { header: true });
  expect(data.map(({ kind, method }) => `${kind} ${method}`)).toEqual([
    "test f",
    "test lr-corrected",
    "test robust",
    "test wild",
    "interval classical",
    "verdict wild",
  ]);
  expect(data.slice(0, 4).map((row) => Number(row.p_value))).toEqual(report.tests.map(({ pValue }) => pValue));
  expect(data[3]).toMatchObject({ draws: "499", options: expect.stringContaining("Webb weights") });
  expect([data[4].lower, data[4].upper].map(Number)).toEqual([report.intervals[0].lower, report.intervals[0].upper]);
});

test("no text in a CSV is a spreadsheet formula, and negative numbers stay numbers", () => {
  expect(toCsv([["=1+1", "+a", "-a", "@a", "\t=a", "a;=b", -1.5, -Infinity, null, true]])).toBe(
    `'=1+1,'+a,'-a,'@a,' =a,"a;'=b",-1.5,-Inf,,TRUE\n`,
  );
});

test("JSON holds the spec and the report, and keeps infinite ends apart from null", () => {
  expect(JSON.parse(resultsJson(report, spec))).toEqual({ spec, report });
  expect(JSON.parse(toJson([-Infinity, null]))).toEqual(["-Infinity", null]);
});

test("Markdown renders as two tables, with names as text", () => {
  const html = marked.parse(resultsMarkdown(report));
  expect(html.match(/<tr>/g)).toHaveLength(1 + 4 + 1 + 1);
  expect(html).toContain("=cmd|&quot;x&quot; &lt;img src=x&gt;");
  expect(html).not.toMatch(/<img|<code|<em/);
});

describe("LaTeX", () => {
  test("is a booktabs table with names escaped", () => {
    const latex = resultsLatex(report);
    expect(latex).toMatch(/\\toprule[^]*\\midrule[^]*\\bottomrule/);
    expect(latex).toContain(String.raw`\textbackslash{}input\{a\} 5\% \$\_\&\#`);
    expect(latex).not.toMatch(/[^\n -~]/);
  });

  test("sets exponents as powers of ten, but not inside names", () => {
    const latex = toLatex({ caption: "", columns: [{ header: "x1e5", numeric: true }], rows: [["1.9e−11"], ["[a]"]] });
    expect(latex).toContain(String.raw`$1.9 \times 10^{-11}$`);
    expect(latex).toContain("x1e5");
    expect(latex).toContain("{[}a{]}");
  });

  test.each([
    ["class[3e1]", "class{[}3e1{]}"],
    ["4*", "4{*}"],
    ["`PM₂.₅`:`price ₹`", "PM$_2$.$_5$:price INR"],
    ["g[`a`]", String.raw`g{[}\textasciigrave{}a\textasciigrave{}{]}`],
    ["★", String.raw`{\ifdefined\Umathcode ★\else [U+2605]\fi}`],
  ])("keeps the label %s as text", (label, written) => {
    const latex = toLatex({ caption: label, columns: [{ header: label }], rows: [[label]] });
    expect(latex.split(written)).toHaveLength(4);
  });

  test("spells out Greek letters, and keeps hyphens and straight quotation marks", () => {
    const latex = toLatex({ caption: 'Δy ≠ ωβ, a--b, "c"', columns: [{ header: "" }], rows: [] });
    expect(latex).toContain(String.raw`$\Delta$y $\ne$ $\omega$$\beta$, a-{}-b, \texttt{"}c\texttt{"}`);
  });

  test("wraps words that would run off the page, but no numbers, and runs a heading across", () => {
    const columns = [{ header: "" }, { header: "(1)", centred: true }, { header: "n", numeric: true }];
    const rows = [
      ["Rows used", "year > 1980 & ".repeat(9), "[−1.234, 5.678]"],
      ["Test of x", "", ""],
    ];
    const latex = toLatex({ caption: "", columns, rows });
    expect(latex).toMatch(/^ +Rows used & \\parbox\[t\]\{\d+(\.5)?em\}.* & \{\[\}\$-\$1\.234, 5\.678\{\]\} \\\\$/m);
    expect(latex).toContain(String.raw`\multicolumn{3}{l}{Test of x}`);
  });

  const tableOf = (rows) => ({ caption: "", columns: [{ header: "x" }], rows: rows.map((cell) => [cell]) });

  test("lets a table that is taller than a page break across pages", () => {
    const [short, long] = [30, 60].map((rows) => toLatex(tableOf(Array(rows).fill("a"))));
    expect(short).toMatch(/^% Needs \\usepackage\{booktabs\}\n\\begin\{table\}/);
    expect(long).toMatch(/^% Needs \\usepackage\{booktabs,longtable\}\n[^]*\\endhead(\s+a \\\\){60}/);
  });

  test.each([
    ["région β", []],
    ["Śląsk", ["\\usepackage[T1]{fontenc}"]],
    ["Москва", ["XeLaTeX or LuaLaTeX, and a font that has these letters"]],
  ])("says what %s needs", (name, needs) => {
    expect(toLatex(tableOf([name])).match(/(?<=^% Needs ).*/gm)).toEqual(["\\usepackage{booktabs}", ...needs]);
  });
});

test("plain text carries no terminal commands", () => {
  expect(toPlainText({ caption: "a\x1b[2J", columns: [{ header: "b" }], rows: [["c\nd"]] })).toBe(
    "a [2J\n\n  b\n  c d\n",
  );
});

test("the methods paragraph gives the sample, the draws, the seed and each source once", () => {
  const [paragraph, , ...references] = methodsParagraph(report, spec).trim().split("\n\n");
  for (const part of [
    "24 observations",
    "3 coefficients",
    "1 linear restriction",
    "5% level",
    "499 draws with seed 7",
    "Webb weights",
    "Davidson and Flachaire 2008",
  ])
    expect(paragraph).toContain(part);
  expect(references.map((reference) => reference.split(",")[0])).toEqual(["Anatolyev", "Davidson", "MacKinnon"]);
});

test("the methods paragraph covers the rows, the effects and the errors, and says which test counts", async () => {
  const rows = Array.from({ length: 600 }, (_, at) => [
    Math.floor(at / 20),
    at % 20,
    Math.sin(at * at),
    Math.cos(3 * at * at),
  ]);
  const panel = await readTable(Papa.unparse([["firm", "year", "y", "x"], ...rows]));
  const asked = {
    variables: { twice: "2 * x" },
    subset: "year > 0",
    panel: { unit: "firm", time: "year" },
    model: "y ~ lag(twice) | firm",
    clusterBy: ["firm", "year"],
    hypothesis: "lag(twice)",
    tests: ["f", "wild"],
    intervals: [{ of: "lag(twice)", method: "classical" }],
    draws: 99,
  };
  const paragraph = methodsParagraph(await analyze(panel, asked), asked);
  for (const part of [
    "twice as 2 * x",
    "firm identifies the units and year gives the time",
    "rows where year > 0",
    "fixed effects for the factors after the bar",
    "clustered by firm (30 clusters) and by year (19 clusters)",
    "the design calls for Wild bootstrap.",
    "Classical took no account of one or both ways of clustering",
    "drawn for the way of clustering with fewer clusters",
  ])
    expect(paragraph).toContain(part);
});
