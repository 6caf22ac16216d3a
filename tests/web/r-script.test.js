// What an R script says. tests/validation/r-export.mjs runs such scripts in R.
import Papa from "papaparse";
import { expect, test } from "vitest";
import { analyze, rDataFile, readTable, regress, rScript } from "../../web/index.ts";
import { rCode, tokensOf } from "../../web/report/export/r/r-expressions.ts";

const HOSTILE = '=cmd|"x" \\input{a} 5% $_&#';
const quoted = `\`${HOSTILE.replaceAll("\\", "\\\\")}\``;
const LABELS = ['a"); stop("', "=1+1", "b"];

function tableOf(rows) {
  const cells = (row) => [Math.sin(row * row), Math.cos(row), LABELS[row % 3], row % 5 ? row : "", `secret${row}`];
  const records = Array.from({ length: rows }, (_, row) => cells(row));
  return readTable(Papa.unparse([["y", HOSTILE, "g", "gappy", "person"], ...records]));
}

const spec = { model: "y ~ . - gappy - person", hypothesis: quoted, tests: ["f", "wild"], draws: 99 };

test("names and labels are escaped, and tests that are left out are listed", async () => {
  const table = await tableOf(24);
  const report = await analyze(table, spec);
  const script = rScript(report, spec, table, 'data"\nstop().csv');
  expect(script).toContain(String.raw`"=cmd|\"x\" \\input{a} 5% $_&#"]] <- as.numeric(c(1, `);
  expect(script).toContain(String.raw`"a\"); stop(\""`);
  expect(script.split("\n")[0]).toContain(String.raw`"data\"\x0astop().csv"`);
  expect(script).toContain(`"F" = c(f_test(W / r, d), ${report.tests[0].pValue})`);
  expect(script).toContain("# Not computed here: Wild bootstrap");
  expect(script).not.toContain("secret");
  expect(rDataFile(report, spec, table).isNeeded).toBe(false);
});

test.each([
  ["if ∼ _x ×\n log10(durée) + I(log^2.5e0) − 1", "`if` ~ `_x` * log10(`durée`) + I(log^2.5e0) - 1"],
  ['x<-1 && g ≠ “a"b” || !is.na(`a\\`b`)', 'x < -1 & g != "a\\"b" | !is.na(`a\\`b`)'],
  ["ifelse(x%in%c(1,-2:2),TRUE,NA)", "ifelse(x %in% c(1, -2:2), TRUE, `NA`)"],
  ["g == 'a\\\\' | x", 'g == "a\\\\" | x'],
])("%s is rewritten for R", (typed, code) => {
  expect(rCode(tokensOf(typed, (name) => name === "NA"))).toBe(code);
});

test("no function outside the language reaches a script", () => {
  expect(() => tokensOf('`system` ("ls")', () => false)).toThrow("system");
});

test("large data goes in a file that holds the columns in use, with every digit", async () => {
  const table = await tableOf(20_000);
  const report = await analyze(table, { ...spec, tests: ["f"] });
  const { name, isNeeded, text } = rDataFile(report, spec, table, "some folder/big survey.xlsx");
  expect([name, isNeeded]).toEqual(["big-survey-for-r.csv", true]);
  const script = rScript(report, spec, table, "some folder/big survey.xlsx");
  expect(script).toContain('file <- "big-survey-for-r.csv"');
  expect(script.length).toBeLessThan(10_000);
  const { data } = Papa.parse(text().trim());
  expect(data).toHaveLength(20_001);
  expect(data[0]).toEqual(["y", `'${HOSTILE}`, "g"]);
  expect(data[2]).toEqual([String(Math.sin(1)), String(Math.cos(1)), "'=1+1"]);
});

test("what the script cannot compute, it says, and computes nothing in its place", async () => {
  const table = await tableOf(60);
  const model = `y ~ 1 | gappy ~ ${quoted} + g`;
  const scriptFor = async (spec) => rScript(await regress(table, spec), spec, table);
  expect(await scriptFor({ model, check: true, intervals: [{ of: "gappy" }] })).toMatch(
    /AER::ivreg[^]*here: the check of each row\n.*overall F\n.*intervals/,
  );
  const jackknifed = await scriptFor({ model, standardErrors: { method: "jackknife" } });
  expect(jackknifed).toContain("# Not computed here: jackknife standard errors beside instruments.");
  expect(jackknifed).not.toContain("std_error");
  const variables = { a: "gappy %% 7", b: "gappy %% 11" };
  const twoWay = await scriptFor({ model, variables, estimator: "centred", clusterBy: ["a", "b"] });
  expect(twoWay).toContain("# Not computed here: the estimates and their tests.");
  expect(twoWay).not.toContain("lm(");
});
