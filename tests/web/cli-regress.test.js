// `manyreg regress`, on the built command line. The values are R's, from tests/reference/make-values.R.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { GRUNFELD, inRepository, runCli, scratchFolder, YEAR_EFFECTS, YEAR_EFFECTS_P } from "./cli-helpers.js";
import { expectDigits } from "./engine-helpers.js";

const { regressions } = JSON.parse(readFileSync(inRepository("tests/reference/values.json")));
const folder = scratchFolder();
const regress = (...args) => runCli(inRepository("dist/cli.js"), ["regress", GRUNFELD, ...args]);
const model = "invest ~ value + capital";
const fromR = (spec) => regressions.find((one) => JSON.stringify(one.spec) === JSON.stringify(spec)).coefficients;
const csvRows = ({ stdout }) => Papa.parse(stdout.trim(), { dynamicTyping: true }).data;

test.each([
  [["--standard-errors", "robust:hc=1"], { standardErrors: { method: "robust", hc: 1 } }],
  [["--cluster-by", "firm", "--cluster-by", "year"], { clusterBy: ["firm", "year"] }],
  [["--error-lags", "2", "--unit", "firm", "--time", "year"], { errorLags: 2, panel: { unit: "firm", time: "year" } }],
])("%j gives R's standard error", (flags, spec) => {
  const { coefficients } = JSON.parse(regress("--model", model, ...flags, "--json").stdout);
  expectDigits(coefficients[1].standardError, fromR({ model, ...spec })[1].standardError, 8);
});

test("one model is printed in full, with the kind of its errors, its fit and its effects", () => {
  const { stdout } = regress("--model", `${model} | firm + year`, "--cluster-by", "firm");
  const [{ estimate, standardError }] = fromR({ model: `${model} | firm + year`, clusterBy: "firm" });
  expect(stdout).toMatch(new RegExp(`^  value † +${estimate.toPrecision(6)} +${standardError.toPrecision(4)} `, "m"));
  expect(stdout).toMatch(/CV1 by firm[^]*n = 220, R² = [^]*within[^]*firm \(11 levels\) and year \(20 levels\)/);
});

test("several models stand side by side, and a hypothesis is tested in those that have its terms", () => {
  const run = regress("--model", model, ...YEAR_EFFECTS.slice(1), "--draws", "99", "--format", "csv");
  const row = (name, holds) => csvRows(run).find(([first, second]) => first === name && second === holds);
  expectDigits(row("value", "estimate")[2], fromR({ model })[1].estimate, 8);
  expect(row("factor(year)", "F, p-value").slice(2)).toEqual([null, expect.closeTo(YEAR_EFFECTS_P, 10)]);
  expect(run.stderr).toMatch(/Model 1: .*factor\(year\).*not tested/);
});

test("each settings file keeps its own errors, until a flag replaces them", () => {
  const files = [{ errorLags: 2 }, { standardErrors: { method: "robust", hc: 3 } }].flatMap((more, place) => {
    writeFileSync(join(folder, `${place}.json`), JSON.stringify({ model, ...more }));
    return ["--spec", join(folder, `${place}.json`)];
  });
  expect(regress(...files).stdout).toMatch(/Standard errors +Newey–West, 2 lags +HC3/);
  expect(regress(...files, "--cluster-by", "firm").stdout).toMatch(/Standard errors +CV1 by firm +CV1 by firm/);
});

test.each([
  ["methods", /^We estimated invest.*clustered by firm.*robust standard errors \(CV1/],
  ["r", /lm\(/],
  ["latex", /\\toprule[^]*value/],
])("--format %s", (format, pattern) =>
  expect(regress("--model", model, "--cluster-by", "firm", "--format", format).stdout).toMatch(pattern),
);

test.each([
  [[], /model is missing/],
  [["--model", model, "--model", "invest ~ kapital"], /Model 2: .*»kapital«/],
  [["--model", model, "--hypothesis", "valeu"], /In the hypothesis: »valeu«/],
  [["--model", model, "--standard-errors", "robust:hc=7"], /hc/],
  [["--model", model, "--digits", "2"], /--digits needs --paper/],
  [["--model", model, "--paper", "--digits", "0"], /from 1 to 15/],
  [["--model", model, "--model", model, "--format", "r"], /one regression/],
])("bad input exits with 2: %#", (args, message) => {
  expect(regress(...args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});
