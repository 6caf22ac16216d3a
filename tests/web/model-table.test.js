// The table of several models, from hand-made regressions.
import { marked } from "marked";
import Papa from "papaparse";
import { expect, test } from "vitest";
import {
  keepModel,
  modelTableCsv,
  modelTableHtml,
  modelTableLatex,
  modelTableMarkdown,
  withTests,
} from "../../web/index.ts";
import { modelTable } from "../../web/report/export/model-table.ts";
import { checkModelColumn } from "../../web/report/model-column.ts";
import { designOf, ONE_ROW, reportOn, TWO_OF_TWELVE } from "./design-helpers.js";

const coefficient = (name, estimate, standardError, pValue, more) => ({
  name,
  estimate,
  standardError,
  pValue,
  ...more,
});
const POOLED = {
  response: "wage",
  n: 4360,
  rSquared: 0.1866,
  adjustedRSquared: 0.186,
  withinRSquared: null,
  errors: { kind: "independent", by: [], lags: 0 },
  standardErrors: { method: "classical", reference: "t" },
  coefficients: [coefficient("(Intercept)", 1.5, 0.25, 0.0001), coefficient("union", -0.123456789, 0.07, 0.078)],
  terms: [{ name: "union", first: 1, count: 1 }],
  effects: [],
  doubts: [],
  notes: [],
};
const years = Array.from({ length: 1000 }, (_, year) => coefficient(`factor(year)[${year}]`, 1, 1, 0.3));
const WITHIN = {
  ...POOLED,
  withinRSquared: 0.05,
  errors: { kind: "clustered", by: [{ name: "person", count: 545 }], lags: 0 },
  standardErrors: { method: "robust", hc: 1, reference: "t" },
  coefficients: [
    coefficient("union", 0.08, 0.02, 0.00007),
    coefficient("educ", 3, 1, 0.003, { arbitrary: true }),
    ...years,
  ],
  terms: [{ name: "factor(year)", first: 2, count: 1000 }],
  effects: [{ name: "person", levels: 545 }],
};
const table = { columns: [{ name: "union", label: "Union member" }, { name: "wage" }] };
const clustered = reportOn(designOf({ kind: "clustered", units: 545 }), [["wild", 0, { bootstrap: { draws: 9999 } }]]);
const columns = [
  withTests(
    keepModel(POOLED, {}, { table }),
    { ...reportOn(designOf(), [["wild", 0.09]]), f: { pValue: 0.078 } },
    "union",
  ),
  withTests(keepModel(WITHIN, { subset: "year > 1980" }, { table }), clustered, "union"),
];

test("coefficients stand over their standard errors, with the effects, the fit and the tests below", () => {
  const { rows, rules } = modelTable(columns);
  expect(rows).toEqual([
    ["Response", "wage", "wage"],
    ["Union member", "−0.123*", "0.0800***"],
    ["", "(0.0700)", "(0.0200)"],
    ["educ", "", "–"],
    ["", "", ""],
    ["Constant", "1.50***", ""],
    ["", "(0.250)", ""],
    ["person effects", "No", "Yes"],
    ["year effects", "No", "Yes"],
    ["Rows used", "All", "year > 1980"],
    ["Standard errors", "Classical", "CV1 by person"],
    ["Observations", "4,360", "4,360"],
    ["R²", "0.187", "0.187"],
    ["Adjusted R²", "0.186", "0.186"],
    ["Within R²", "", "0.050"],
    ["Test of union", "", ""],
    ["F, p-value", "0.078", ""],
    ["Wild bootstrap, p-value", "0.090", "< 1/9,999"],
  ]);
  expect(rules).toEqual([1, 7, 15]);
});

test("a column is small, survives storage, and is refused if damaged", () => {
  const stored = JSON.stringify(columns[1]);
  expect(stored.length).toBeLessThan(1000);
  expect(checkModelColumn(JSON.parse(stored))).toEqual(columns[1]);
  expect(() => checkModelColumn({ ...columns[1], n: "many" })).toThrow(/damaged, at n/);
});

test.each([
  [{ ...TWO_OF_TWELVE, r: 2 }, /about 2 of the 12 clusters/],
  [ONE_ROW, /row 444/],
])("a p-value that cannot be trusted is withheld, and a remark says why: %#", (design, cause) => {
  const { rows, remarks } = modelTable([withTests(columns[1], reportOn(design, [["wild", 0.001]]), "union")]);
  expect(rows.at(-1)[1]).toBe("– †");
  expect(remarks.at(-1)).toMatch(cause);
});

test("a doubtful p-value and doubtful standard errors are shown, each with its reason", () => {
  const notes = [
    { code: "rows-dropped", message: "Dropped 1 row." },
    { code: "few-carriers", message: "Two clusters carry union." },
  ];
  const unsound = reportOn(designOf({ n: 100, m: 50 }), [
    [{ method: "wild", residuals: "unrestricted", imposeNull: false }, 0.02],
  ]);
  const { rows, remarks } = modelTable([withTests(keepModel({ ...POOLED, notes }, {}), unsound, "union")]);
  expect(rows.at(-1)[1]).toBe("0.020 †");
  expect(remarks.slice(1)).toEqual([
    "(1): Two clusters carry union.",
    expect.stringMatching(/^† .*cannot be trusted here/),
  ]);
});

test("CSV holds numbers, with every digit", () => {
  const { data } = Papa.parse(modelTableCsv(columns), { dynamicTyping: true });
  expect(data).toContainEqual(["Union member", "estimate", -0.123456789, 0.08]);
  expect(data).toContainEqual(["Union member", "standard error", 0.07, 0.02]);
  expect(data).toContainEqual(["union", "Wild bootstrap, p-value", 0.09, 0]);
});

test("names and labels stay text in every format", () => {
  const label = "=1+1 <img src=x> | \\input{a} 5% & $_";
  const odd = [keepModel(POOLED, { subset: label }, { table: { columns: [{ name: "union", label }] } })];
  expect(modelTableHtml(odd)).toContain("=1+1 &#60;img src=x&#62; | \\input{a} 5% &#38; $_");
  expect(modelTableHtml(odd, { caption: label })).not.toContain("<img");
  expect(marked.parse(modelTableMarkdown(odd))).toContain("<td>=1+1 &lt;img src=x&gt; | \\input{a} 5% &amp; $_</td>");
  expect(modelTableLatex(odd)).toContain("=1+1 $<$img src=x$>$ $|$ \\textbackslash{}input\\{a\\} 5\\% \\& \\$\\_");
  expect(modelTableLatex(odd)).toContain("$-$0.123$^{*}$");
  expect(modelTableCsv(odd)).not.toMatch(/(^|,)"?=/m);
});

test("the order of an interaction's parts makes no new row, and names lose their backticks", () => {
  const column = (response, names, effects) => ({
    response,
    coefficients: names.map((name) => coefficient(name, 1, null, null)),
    effects,
    n: 9,
    rSquared: null,
    adjustedRSquared: null,
    withinRSquared: null,
    standardErrors: "Classical",
    tests: [],
  });
  const columns = [
    column("`net income`", ["x:`a:b`", "lag(x, 1:2)[1]:t[10:30]"], ["region:year"]),
    column("4*", ["`a:b`:x", "t[10:30]:lag(x, 1:2)[1]"], ["year:region"]),
    column("3e1", ["factor(year)[2]:region[n]"], []),
  ];
  expect(modelTable(columns).rows.filter(([label]) => label !== "")).toEqual([
    ["Response", "net income", "4*", "3e1"],
    ["x:a:b", "1.00", "1.00", ""],
    ["lag(x, 1:2)[1]:t[10:30]", "1.00", "1.00", ""],
    ["factor(year)[2]:region[n]", "", "", "1.00"],
    ["region:year effects", "Yes", "Yes", "Yes"],
    ["Standard errors", "Classical", "Classical", "Classical"],
    ["Observations", "9", "9", "9"],
  ]);
  expect(modelTableLatex(columns)).toContain("net income & 4{*} & 3e1");
});
