// Exports R scripts with the built package, runs them in R, and compares R's figures with ours.
// npm run validate:r [PATTERN IN THE SPEC]
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as manyreg from "../../dist/index.js";
import { CASES } from "./r-export-cases.mjs";

const folder = mkdtempSync(join(tmpdir(), "manyreg-r-"));
const TOLERANCE = 1e-7;
const SIMULATION_ERRORS = 4;

/** What R should print, in order: each figure, and by how much it may differ. */
function expectedFigures(result) {
  const exact = (value) => ({ value, allowance: TOLERANCE * Math.abs(value) });
  if (!result.tests) {
    const { coefficients, rSquared, adjustedRSquared, withinRSquared, residualStandardError, n } = result;
    const table = ["standardError", "pValue", "upper"].flatMap((field) => coefficients.map((one) => one[field]));
    const { firstStage = [], overidentification, endogeneity } = result.instruments ?? {};
    const ofInstruments = [
      ...firstStage.flatMap(({ f, effectiveF }) => [f, effectiveF]),
      overidentification?.statistic,
      endogeneity?.statistic,
    ].filter((value) => value != null);
    return [...table, rSquared, adjustedRSquared, withinRSquared ?? [], residualStandardError, n, ofInstruments]
      .flat()
      .map(exact);
  }
  const pValues = result.tests.map(({ pValue, bootstrap }) =>
    bootstrap?.simulationError > 0
      ? { value: pValue, allowance: SIMULATION_ERRORS * Math.SQRT2 * bootstrap.simulationError }
      : exact(pValue),
  );
  return [...result.tests.map(({ statistic }) => exact(statistic)), ...pValues];
}

function runInR(result, spec, table) {
  const columns = result.coefficients.length > 0 ? 'results[, c("std_error", "p_value", "upper")]' : "NULL";
  const figures = result.tests
    ? "results[, 1:2]"
    : `${columns}, statistics[, 1]${result.instruments ? ", instrument_tests[, 1]" : ""}`;
  const script = `${manyreg.rScript(result, spec, table)}cat("FIGURES", sprintf("%.17g", c(${figures})))`;
  writeFileSync(join(folder, "check.R"), script);
  const data = manyreg.rDataFile(result, spec, table);
  if (data.isNeeded) writeFileSync(join(folder, data.name), data.text());
  const env = { ...process.env, LC_ALL: "C.UTF-8" };
  const { stdout, stderr } = spawnSync("Rscript", ["check.R"], { cwd: folder, encoding: "utf8", env });
  if (stderr !== "") throw new Error(stderr);
  return stdout.split("FIGURES ")[1].split(" ").map(Number);
}

/** The largest difference, as a share of its allowance. */
async function compare(table, spec) {
  const result = await (spec.hypothesis ? manyreg.analyze : manyreg.regress)(table, spec);
  const [expected, actual] = [expectedFigures(result), runInR(result, spec, table)];
  if (actual.length !== expected.length) throw new Error(`R gave ${actual.length} of ${expected.length} figures.`);
  return Math.max(...expected.map(({ value, allowance }, at) => Math.abs(actual[at] - value) / (allowance || 1e-300)));
}

try {
  for (const [table, spec] of CASES.filter(([, spec]) => JSON.stringify(spec).match(process.argv[2] ?? ""))) {
    const share = await compare(table, spec).catch((error) => console.error(error.message));
    console.log(share <= 1 ? "agrees " : "DIFFERS", share?.toExponential(0), spec.model);
    if (!(share <= 1)) process.exitCode = 1;
  }
} finally {
  rmSync(folder, { recursive: true });
}
