// Exports R scripts with the built command line, runs them in R, and compares R's p-values with ours.
// Needs R with sandwich: node tests/validation/r-export.mjs
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const inRepository = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "manyreg-r-"));
const TOLERANCE = 1e-7;

/** An untidy file, with gaps, zero weights, and a name and a label that would be code if they were not escaped. */
function untidyFile(name, rows) {
  const number = (value) => value.toFixed(5).replace(".", ",");
  const labels = ["b", "B", 'a\\""); stop(""'];
  const lines = Array.from({ length: rows }, (_, row) => {
    const x = row % 17 === 3 ? "NA" : number(Math.cos(row));
    return [number(Math.sin(row * row)), x, `"${labels[row % 3]}"`, row % 11, Math.floor(row / 8) % 20].join(";");
  });
  writeFileSync(join(folder, name), `Survey\n\ny;x\\y (€);if;w;site\n${lines.join("\n")}\n\nSource: made up\n`);
  return join(folder, name);
}

const CLOSED_FORMS = ["f", "wald", "lr", "lm", "lm-evans-savin", "lr-edgeworth", "lr-modified", "lm-modified"].concat(
  ["f", "lr", "lm"].flatMap((name) => [`${name}-corrected`, `${name}-normal`]),
);
const robust = (...rules) => [...rules.map((hc) => `robust:hc=${hc}`), "robust:reference=chi2"];
const grunfeld = inRepository("public/examples/grunfeld.csv");
const untidy = ["y ~ poly(`x\\y (€)`, 2) + if", "poly(`x\\y (€)`, 2)[2], if[b] = 0.1"];

const CASES = [
  [
    grunfeld,
    "invest ~ value + capital + firm + factor(year)",
    "factor(year)",
    [...CLOSED_FORMS, ...robust(0, 1, 2, 3)],
  ],
  [grunfeld, "log(invest) ~ . - year + I(2 * value) - 1", "value = capital, firm[IBM] = 3", ["f", "robust"]],
  [
    grunfeld,
    "invest ~ value + capital",
    "value = 0.1, capital = 0.2",
    ["f", ...robust(0, 1, 3)],
    "--cluster-by",
    "firm",
  ],
  [
    inRepository("public/examples/macrodata.csv"),
    "infl ~ (lag(infl, 1) + lag(unemp, 2)) * factor(quarter)",
    "*:factor(quarter)",
    ["f", "robust"],
  ],
  [untidyFile("small.csv", 120), ...untidy, ["f", ...robust(0, 1, 2, 3)], "--weight-by", "w"],
  [untidyFile("small.csv", 120), ...untidy, ["f", ...robust(1, 3)], "--weight-by", "w", "--cluster-by", "site"],
  [untidyFile("large.csv", 20_000), "y ~ `x\\y (€)` + if", "if", ["f", "robust"]],
];

function largestDifference([file, model, hypothesis, methods, ...options]) {
  const flags = [
    "--model",
    model,
    "--hypothesis",
    hypothesis,
    ...methods.flatMap((name) => ["--method", name]),
    ...options,
  ];
  const script = execFileSync(
    process.execPath,
    [inRepository("dist/cli.js"), "test", file, ...flags, "--format", "r"],
    { stdio: "pipe" },
  );
  writeFileSync(join(folder, "check.R"), `${script}cat("", nrow(results), max(abs(results[, 2] / results[, 3] - 1)))`);
  const { stdout, stderr } = spawnSync("Rscript", [join(folder, "check.R")], {
    encoding: "utf8",
    env: { ...process.env, LC_ALL: "C.UTF-8" },
  });
  if (stderr !== "") throw new Error(`R did not run cleanly on ${model}:\n${stderr}`);
  const [tests, difference] = stdout.split(" ").slice(-2).map(Number);
  return {
    model,
    options: options.join(" "),
    tests,
    difference,
    agrees: tests === methods.length && difference < TOLERANCE,
  };
}

try {
  const results = CASES.map(largestDifference);
  console.table(results);
  process.exitCode = results.every(({ agrees }) => agrees) ? 0 : 1;
} finally {
  rmSync(folder, { recursive: true });
}
