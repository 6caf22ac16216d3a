// Doubts on the built command line: the flags that it prints must mend the analysis when a shell reads them.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { GRUNFELD, inRepository, runCli, scratchFolder } from "./cli-helpers.js";

const folder = scratchFolder();
const manyreg = (...args) => runCli(inRepository("dist/cli.js"), args);
const json = (...args) => JSON.parse(manyreg(...args, "--json").stdout);
const VALUE = ["--model", "invest ~ value", "--hypothesis", "value", "--draws", "199"];

/** The words that a shell makes of the flags after a remedy's name. */
function pasted(output, action) {
  const [, flags] = new RegExp(`^  ${action}.*?: (--.*)$`, "m").exec(output);
  return spawnSync("sh", ["-c", `printf '%s\\n' ${flags}`], { encoding: "utf8" })
    .stdout.trimEnd()
    .split("\n");
}

test("a doubt withholds every decision, until it is dismissed", () => {
  const { stdout } = manyreg("test", GRUNFELD, ...VALUE);
  expect(stdout).toMatch(/^No verdict\.[^]*11 values of firm[^]*--cluster-by firm\n.*--dismiss panel-not-clustered/);
  expect(stdout).not.toMatch(/rejected|differs from/);
  const dismissed = manyreg("test", GRUNFELD, ...VALUE, "--dismiss", "panel-not-clustered");
  expect(dismissed.stdout).toMatch(/^value is .* differs from zero/);
  expect(dismissed.stderr).toMatch(/weighed and set aside/);
});

test("a column's name reaches the shell as text", () => {
  const name = `firm's $(echo id); "x"`;
  const file = join(folder, "odd.csv");
  writeFileSync(file, readFileSync(GRUNFELD, "utf8").replace("firm", `"${name.replaceAll('"', '""')}"`));
  const flags = pasted(manyreg("regress", file, "--model", "invest ~ value").stdout, "Cluster by");
  expect(json("regress", file, "--model", "invest ~ value", ...flags)).toMatchObject({
    doubts: [],
    errors: { kind: "clustered", by: [{ count: 11 }] },
  });
});

test("a remedy that rewrites the model says which flags it replaces", () => {
  const law = "law = ifelse(is.na(adopted), 0, year >= adopted)";
  const shared = ["test", inRepository("public/examples/event-study.csv"), "--variable", law, "--cluster-by", "region"];
  const { stderr } = manyreg(...shared, "--model", "employment ~ law | region + year", "--hypothesis", "law", "--json");
  expect(stderr).toMatch(/in place of your --model and --hypothesis/);
  const mended = json(...shared, ...pasted(stderr, "Compare with untreated"));
  expect(mended).toMatchObject({ form: "imputation", doubts: [], restrictions: ["att(law) = 0"] });
});

test("the jackknife takes stretches of time, and instruments take an estimator", () => {
  const macro = ["regress", inRepository("public/examples/macrodata.csv"), "--error-lags", "4", "--model"];
  expect(manyreg(...macro, "infl ~ diff(unemp)", "--standard-errors", "jackknife:blocks=8").stdout).toMatch(
    /Standard errors: Jackknife on 8 stretches of time[^]*Degrees/,
  );
  expect(manyreg(...macro, "infl ~ 1 | unemp ~ lag(unemp, 1:2)", "--estimator", "liml").stdout).toMatch(
    /Estimator: LIML[^]*First stage of unemp, on 2 instruments: effective F[^]*Hansen’s J[^]*Wu and Hausman/,
  );
});

test.each([
  [["--dismiss", "panel"], /"panel" is not a doubt.*panel-not-clustered/],
  [["--estimator", "gmm"], /2sls, liml or centred/],
  [["--method", "jackknife:blocks=8"], /needs errorLags/],
])("%j exits with 2", (flags, cause) => {
  expect(manyreg("test", GRUNFELD, ...VALUE, ...flags)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(cause),
  });
});
