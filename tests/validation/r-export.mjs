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
const [grunfeld, macro, anes, longley] = ["grunfeld", "macrodata", "anes96", "longley"].map((name) =>
  inRepository(`public/examples/${name}.csv`),
);
const [small, large] = [untidyFile("small.csv", 120), untidyFile("large.csv", 20_000)];
const odd = join(folder, "odd.csv");
const oddRow = (_, row) =>
  [
    Math.sin(row * row),
    Math.cos(row),
    Math.sin(3 * row),
    row % 5 < 2,
    ["é", "Z", "a b", "10", "9"][row % 5],
    Math.sin(7 * row),
    row % 7 ? row % 4 : "",
    1 + (row % 3),
  ].join();
writeFileSync(odd, `data,2010,a\`b,T,région,c,lag,model\n${Array.from({ length: 90 }, oddRow).join("\n")}\n`);

const BOTH = ["f", "robust"];
const POLY = ["y ~ poly(`x\\y (€)`, 2) + if", "poly(`x\\y (€)`, 2)[2], if[b] = 0.1"];
const BY_FIRM = ["--cluster-by", "firm"];

// Well conditioned, because sandwich forms the inverse of X'X and keeps only five digits with year and its square.
/** The file, the model, the hypothesis, the methods, and further options. */
const CASES = [
  [
    grunfeld,
    "invest ~ value + capital + firm + factor(year)",
    "factor(year)",
    [...CLOSED_FORMS, ...robust(0, 1, 2, 3)],
  ],
  [grunfeld, "log(invest) ~ . - year + I(2 * value) - 1", "value = capital, firm[IBM] = 3", BOTH],
  [grunfeld, "log(invest) ~ log(value) + log(capital) * firm", "firm:log(capital)", BOTH],
  [grunfeld, "invest ~ 0 + firm + value:firm", "firm[IBM]:value = firm[Chrysler]:value", BOTH],
  [grunfeld, "sqrt(invest) ~ poly(value, 3) * abs(capital - 100)", "poly(value, 3):abs(capital - 100)", BOTH],
  [
    grunfeld,
    "I(invest / capital) ~ exp(-value / 1000) + I((year - 1945)^2) + I(year - 1945)",
    "(Intercept) = 2 * I(year - 1945) - 1",
    BOTH,
  ],
  [grunfeld, "invest ~ value + capital", "value = 0.1, capital = 0.2", ["f", ...robust(0, 1, 3)], ...BY_FIRM],
  [grunfeld, "invest ~ value + capital + firm", "value = capital", robust(0, 1, 3), ...BY_FIRM],
  [grunfeld, "invest ~ value", "value = 0.1, (Intercept)", BOTH, "--weight-by", "capital"],
  [macro, "infl ~ (lag(infl, 1) + lag(unemp, 2)) * factor(quarter)", "*:factor(quarter)", BOTH],
  [macro, "I(log(realgdp) - lag(log(realgdp))) ~ poly(lag(unemp, 4), 2) + factor(lag(quarter, 1))", "poly*", BOTH],
  [anes, "PID ~ selfLR + factor(educ) * factor(vote) + factor(income)", "factor(educ):factor(vote)", BOTH],
  [anes, "PID ~ factor(educ):factor(vote) + log(age)", "log(age)", BOTH],
  [anes, "PID ~ (selfLR + age + educ)^2", "*:*", BOTH, "--cluster-by", "income"],
  [longley, "TOTEMP ~ .", "GNP, POP = 0.1", BOTH],
  [odd, "data ~ .", "région, `2010` = c", BOTH],
  [odd, "data ~ `2010` * T + `a\\`b` + lag(c) + factor(lag)", "factor(lag), `a\\`b`", BOTH, "--weight-by", "model"],
  [odd, "data ~ `2010` + lag + I(-c^2)", "lag", BOTH, "--cluster-by", "région"],
  [small, ...POLY, ["f", ...robust(0, 1, 2, 3)], "--weight-by", "w"],
  [small, ...POLY, ["f", ...robust(1, 3)], "--weight-by", "w", "--cluster-by", "site"],
  [large, "y ~ `x\\y (€)` + if", "if", BOTH],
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
  if (stderr !== "") console.error(`R did not run cleanly on ${model}:\n${stderr}`);
  const [tests, difference] = stdout.split(" ").slice(-2).map(Number);
  return {
    model,
    options: options.join(" "),
    tests,
    difference,
    agrees: stderr === "" && tests === methods.length && difference < TOLERANCE,
  };
}

try {
  const results = CASES.map(largestDifference);
  console.table(results);
  process.exitCode = results.every(({ agrees }) => agrees) ? 0 : 1;
} finally {
  rmSync(folder, { recursive: true });
}
