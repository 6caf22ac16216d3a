// Runs the built command line.
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { INTERVALS, TESTS } from "../../web/engine/catalogue.ts";
import {
  GRUNFELD,
  inRepository,
  runCli,
  scratchFolder,
  startServing,
  YEAR_EFFECTS,
  YEAR_EFFECTS_P,
} from "./cli-helpers.js";

const CLI = inRepository("dist/cli.js");
const SETTINGS = inRepository("tests/web/samples/settings-v1.json");
const folder = scratchFolder();
const manyreg = (...args) => runCli(CLI, args);
const json = (...args) => JSON.parse(manyreg(...args, "--json").stdout);

function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

describe("test", () => {
  test("prints the answer, and then the default tests", () => {
    const { status, stdout } = manyreg(
      "test",
      ...YEAR_EFFECTS,
      "--draws",
      "199",
      "--coefficients",
      "--dismiss",
      "panel-not-clustered",
    );
    expect(status).toBe(0);
    expect(stdout).toMatch(new RegExp(`^  F .* ${YEAR_EFFECTS_P.toFixed(3)} +not rejected$`, "m"));
    expect(stdout).toMatch(/^[^\n]*not rejected at the 5% level[^]*n = 220, m = 32, r = 19[^]*firm\[IBM\]/);
  });

  test("flags and a settings file give the same report", () => {
    const tests = ["--method", "f", "--method", "wild:weights=webb"];
    const interval = ["--interval", "value - capital", "--interval-method", "robust:hc=1"];
    const report = json("test", ...YEAR_EFFECTS, ...tests, ...interval, "--alpha", "0.1", "--draws=999", "--seed", "7");
    expect(report.tests[0].pValue).toBeCloseTo(YEAR_EFFECTS_P, 10);
    expect(report.tests[1]).toMatchObject({ weights: "webb", bootstrap: { draws: 999 } });
    expect(json("test", GRUNFELD, "--spec", SETTINGS, "--workers", "1")).toEqual(report);
    expect(json("test", GRUNFELD, "--spec", SETTINGS, "--seed", "8").seed).toBe(8);
  });

  test("reads standard input with reading options, and keeps notes off standard output", () => {
    const input = "Title\ny;x;g\n1.000;1;1\n3.000;2;1\n2.000;3;2\n5.000;4;2\n4.000;6;2\n";
    const flags = ["--model", "y ~ g", "--hypothesis", "-g[2] = 0", "--method", "f", "--json"];
    const { stdout, stderr } = runCli(CLI, ["test", "-", ...flags, "--decimal", "comma", "--type", "g=text"], {
      input,
    });
    const [intercept, slope] = JSON.parse(stdout).coefficients;
    expect(intercept.estimate).toBeCloseTo(2000, 8);
    expect(slope.name).toBe("g[2]");
    expect(stderr).toMatch(/^Note: .*Title/);
  });

  test("clusters, weights and the design check", () => {
    const flags = ["--model", "invest ~ value", "--hypothesis", "value", "--method", "robust", "--cluster-by", "firm"];
    const report = json("test", GRUNFELD, ...flags, "--weight-by", "capital", "--check", "--samples", "100");
    expect(report.diagnostics.clusters.count).toBe(11);
    expect(report.designCheck.samples).toBe(100);
    expect(manyreg("test", GRUNFELD, ...flags, "--check", "--samples", "100").stdout).toMatch(/Design check[^]*power/);
  });

  test("adds the leading tests unless tests were named, and then says how to", () => {
    const fiveFirms = ["--subset", 'firm %in% c("IBM", "Chrysler", "Goodyear", "Union Oil", "Westinghouse")'];
    const flags = [GRUNFELD, "--model", "invest ~ year", "--hypothesis", "year", "--cluster-by", "firm", ...fiveFirms];
    const lead = { method: "jackknife" };
    expect(json("test", ...flags).tests.at(-1)).toMatchObject(lead);
    expect(json("test", ...flags, "--method", "f", "--leading").tests).toMatchObject([{}, { method: "calhoun" }, lead]);
    expect(manyreg("test", ...flags, "--method", "f").stdout).toMatch(/--leading\sto\srun[^.]*Jackknife/);
  });

  test("flags add to the saved variables and panel", () => {
    const spec = { model: "b ~ lag(value)", hypothesis: "lag(value)", tests: ["f"], variables: { a: "2 * invest" } };
    const file = saved("panel.json", JSON.stringify({ ...spec, panel: { unit: "firm" } }));
    const report = json("test", GRUNFELD, "--spec", file, "--variable", "b=a >= 100", "--time", "year");
    expect(report.n).toBe(220 - 11);
  });

  test.each([
    ["html", /<td[^>]*>F/],
    ["csv", /^kind,method,/],
    ["markdown", /^\| F /m],
    ["latex", /\\toprule/],
    ["methods", /^We estimated invest/],
    ["r", /fit <- lm\(/],
  ])("--format %s", (format, pattern) =>
    expect(manyreg("test", ...YEAR_EFFECTS, "--method", "f", "--format", format).stdout).toMatch(pattern),
  );
});

test("simulate runs an experiment from a file, in any encoding", () => {
  const experiment = JSON.stringify({ n: 20, m: 16, r: 2, tests: ["lr"], samples: 10 });
  const file = saved("experiment.json", Buffer.from(`\ufeff${experiment}`, "utf16le"));
  const [{ rejectionRate, standardError }] = json("simulate", "--spec", file, "--samples", "5000").tests;
  expect(Math.abs(rejectionRate - 0.54946)).toBeLessThan(3 * standardError); // Richard (2014), table 1
  expect(manyreg("simulate", "--spec", file).stdout).toMatch(/in 10 samples[^]*LR .* 54\.9\d%/);
});

test("the help lists every method, and --version the package's", () => {
  const words = manyreg("--help").stdout.split(/\s+/);
  expect(words).toEqual(expect.arrayContaining([...Object.keys(TESTS), ...Object.keys(INTERVALS), "--cluster-by"]));
  expect(manyreg("--version").stdout.trim()).toBe(JSON.parse(readFileSync(inRepository("package.json"))).version);
});

test.each([
  [["tset"], /"tset" is not a command/],
  [["test"], /data file/],
  [["test", GRUNFELD, "--model", "invest ~ value"], /hypothesis is missing/],
  [["test", GRUNFELD, "--model", "invest", "~", "value"], /quotation marks/],
  [["test", GRUNFELD, "--model", "--hypothesis", "value"], /--model needs a value/],
  [["test", "absent.csv", ...YEAR_EFFECTS.slice(1)], /absent\.csv.*no such file/],
  [["test", GRUNFELD, "--model", "invest ~ valeu", "--hypothesis", "valeu"], /valeu.*value/],
  [["test", ...YEAR_EFFECTS, "--drws", "9"], /--drws is not an option/],
  [["test", ...YEAR_EFFECTS, "--draws", "9,999"], /--draws must be a plain number/],
  [["test", ...YEAR_EFFECTS, "--seed", "1", "--seed", "2"], /twice/],
  [["test", ...YEAR_EFFECTS, "--method", "wilde"], /wilde/],
  [["test", ...YEAR_EFFECTS, "--method", "wild:weigths=webb"], /weigths/],
  [["test", ...YEAR_EFFECTS, "--method", "f,wald"], /repeat the flag/],
  [["test", ...YEAR_EFFECTS, "--format", "pdf"], /"pdf" is not a format/],
  [["test", ...YEAR_EFFECTS, "--model", "invest ~ year"], /--model is given twice/],
  [["test", ...YEAR_EFFECTS, "--variable", "value == 1"], /NAME=EXPRESSION/],
  [["test", ...YEAR_EFFECTS, "--variable", "a = 1", "--variable", "a=2"], /"a" twice/],
  [["test", ...YEAR_EFFECTS, "--variable", "a = 1 + kapital"], /In the variable a: 1 \+ »kapital«/],
  [["test", ...YEAR_EFFECTS, "--subset", "yaer > 1940"], /In the subset: »yaer«/],
  [["test", ...YEAR_EFFECTS, "--cluster-by", "firm", "--error-lags", "2"], /not both/],
  [["test", ...YEAR_EFFECTS, "--port", "1"], /belongs to/],
  [["test", GRUNFELD, "--spec", GRUNFELD], /not valid JSON/],
  [["simulate", "--spec", SETTINGS], /not an experiment/],
  [["--port", "70000"], /65535/],
])("bad input exits with 2: %#", (args, message) => {
  expect(manyreg(...args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});

test("serves the site on 127.0.0.1, and nothing outside it", async () => {
  const address = await startServing(CLI);
  const status = async (path) =>
    (await once(get({ host: address.hostname, port: address.port, path }), "response"))[0].resume().statusCode;
  expect(address.hostname).toBe("127.0.0.1");
  const paths = ["/?x=1", "/../cli.js", "/%2e%2e%2fcli.js", "/%", "/absent.html"];
  expect(await Promise.all(paths.map(status))).toEqual([200, 404, 404, 404, 404]);
  expect(manyreg("--port", address.port)).toMatchObject({ status: 2, stderr: expect.stringContaining("in use") });
});

test("a fault in the model is shown in its place", () => {
  const { stderr } = manyreg("test", GRUNFELD, "--model", "invest ~ value + kapital", "--hypothesis", "value");
  expect(stderr).toContain("In the model: invest ~ value + »kapital«");
});

test("tests that are unsuited for one reason share its line", () => {
  const { stdout } = manyreg("test", ...YEAR_EFFECTS, "--method", "f", "--method", "calhoun");
  expect(stdout).toMatch(/† F, Calhoun’s F: .*equal variances/);
});
