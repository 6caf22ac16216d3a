// An R script that computes again the tests that base R and sandwich can, and prints manyreg's p-values beside its own.
import type { Table } from "../../data/table.ts";
import { clusterColumns } from "../../engine/error-structure.ts";
import type { Report, TestResult } from "../../engine/report.ts";
import type { Spec, TestMethod } from "../../engine/spec.ts";
import { testLabel } from "../format.ts";
import { rData } from "./r-data.ts";
import { rFormula, rString, rValue, rVector, type RFormula } from "./r-syntax.ts";
import { isClustered } from "./results.ts";

const CLOSED_FORMS: Partial<Record<TestMethod, string>> = {
  f: "f_test(W / r, d)",
  wald: "chi2_test(W)",
  lr: "chi2_test(LR)",
  lm: "chi2_test(LM)",
  "lr-modified": "chi2_test(d / n * LR)",
  "lm-modified": "chi2_test(d / n * LM)",
  "lm-evans-savin": "chi2_test((d + r) / n * LM)",
  "lr-edgeworth": "chi2_test((d + r / 2 - 1) / n * LR)",
  "f-corrected": "corrected_test(W, 1, sqrt(1 + lambda))",
  "lr-corrected": "corrected_test(LR, n / r * log1p(lambda), lambda / sqrt(1 + lambda) / log1p(lambda))",
  "lm-corrected": "corrected_test(LM, n / (d + r), 1 / sqrt(1 + lambda))",
  "f-normal": "normal_test(sqrt(r / 2 / (1 + lambda)) * (W / r - 1))",
  "lr-normal": "normal_test(sqrt(r * (1 + lambda) / 2) / lambda * (LR / n - log1p(lambda)))",
  "lm-normal": "normal_test(sqrt(r * (1 + lambda)^3 / 2) / lambda * (LM / n - lambda / (1 + lambda)))",
};

const STATISTICS = `n <- nobs(fit)
d <- df.residual(fit)
r <- nrow(R)
lambda <- r / d
wald <- function(V) drop(crossprod(R %*% b - q, solve(R %*% V %*% t(R), R %*% b - q, tol = 0)))
W <- wald(vcov(fit, complete = FALSE))
LR <- n * log1p(W / d)
LM <- n * W / (d + W)

# Each gives the statistic and its p-value.
f_test <- function(x, df) c(x, pf(x, r, df, lower.tail = FALSE))
chi2_test <- function(x) c(x, pchisq(x, r, lower.tail = FALSE))
normal_test <- function(x) c(x, pnorm(x, lower.tail = FALSE))
corrected_test <- function(x, scale, k) {
  c(x, pnorm(qnorm(pchisq(x / scale, r, lower.tail = FALSE, log.p = TRUE), log.p = TRUE) / k))
}`;

// By refitting, because sandwich's clustered HC3 stops where a cluster has a coefficient of its own.
const JACKKNIFE = `jackknife <- function() {
  X <- model.matrix(fit)[, names(b), drop = FALSE]
  w <- if (is.null(weights(fit))) rep(1, n) else weights(fit)
  shift <- function(kept) lm.wfit(X[kept, , drop = FALSE], resid(fit)[kept], w[kept], tol = 1e-10)$coefficients
  shifts <- do.call(rbind, lapply(unique(cluster), function(g) shift(cluster != g)))
  crossprod(replace(shifts, is.na(shifts), 0)) * (1 - 1 / nrow(shifts))
}`;

/** sandwich works from the unrestricted residuals only. */
function robustCall({ hc, residuals, reference }: TestResult, clustered: boolean): string | undefined {
  if (residuals === "restricted") return undefined;
  const byCluster = `sandwich::vcovCL(fit, cluster = cluster, type = "HC${hc}"${hc === 1 ? "" : ", cadjust = FALSE"})`;
  const covariance = !clustered ? `sandwich::vcovHC(fit, type = "HC${hc}")` : hc === 3 ? "jackknife()" : byCluster;
  if (reference === "chi2") return `chi2_test(wald(${covariance}))`;
  return `f_test(wald(${covariance}) / r, ${clustered ? "length(unique(cluster)) - 1" : "d"})`;
}

function fitLines({ text, functions }: RFormula, spec: Spec, report: Report): string[] {
  const { weightBy } = spec;
  const [clusterBy] = clusterColumns(spec);
  const column = (name: string): string => `data[[${rString(name)}]]`;
  const conditions = [weightBy && `${column(weightBy)} > 0`, clusterBy && `!is.na(${column(clusterBy)})`].filter(
    Boolean,
  );
  const lines = ['invisible(Sys.setlocale("LC_COLLATE", "C")) # sorts the levels of factors as manyreg does'];
  if (functions.has("lag")) lines.push("lag <- function(x, k = 1) x[ifelse(seq_along(x) > k, seq_along(x) - k, NA)]");
  lines.push(`model <- ${text}`);
  const gaps = functions.has("poly") && report.droppedRows > 0;
  if (gaps) lines.push("poly <- function(x, degree) x # at first, only to find the complete rows");
  const complete = "complete.cases(model.frame(model, data, na.action = na.pass))";
  lines.push(`.used <- which(${[complete, ...conditions].join(" & ")})`);
  if (gaps) lines.push("poly <- function(x, degree) stats::poly(x[.used], degree)[match(seq_along(x), .used), ]");
  if (weightBy) lines.push(`.weights <- ${column(weightBy)}`);
  lines.push(`fit <- lm(model, data, subset = .used, ${weightBy ? "weights = .weights, " : ""}tol = 1e-10)`);
  if (clusterBy) lines.push(`cluster <- ${column(clusterBy)}[.used]`);
  const estimates = rVector(report.coefficients.map(({ estimate }) => estimate));
  return [
    ...lines,
    "b <- coef(fit, complete = FALSE)",
    `manyreg_b <- ${estimates}`,
    "if (!isTRUE(all.equal(unname(b), manyreg_b, tolerance = 1e-6))) warning(\"R's fit differs from manyreg's: check the data.\")",
  ];
}

function hypothesisLines({ restrictionMatrix, coefficients }: Report): string[] {
  const position = new Map(coefficients.map(({ name }, at) => [name, at + 1]));
  const rows = restrictionMatrix.map(({ terms }, row) => {
    const columns = rVector(terms.map(({ coefficient }) => position.get(coefficient)!));
    const names = terms.slice(0, 5).map(({ coefficient }) => rString(coefficient));
    return `R[${row + 1}, ${columns}] <- ${rVector(terms.map(({ weight }) => weight))} # ${names.join(", ")}`;
  });
  const values = rVector(restrictionMatrix.map(({ value }) => value));
  return ["# The hypothesis, R b = q.", `R <- matrix(0, ${rows.length}, length(b))`, ...rows, `q <- ${values}`];
}

function resultLines(report: Report): string[] {
  const clustered = isClustered(report);
  const tests = report.tests.map((test) => ({
    label: testLabel(test, report.errors.kind),
    pValue: test.pValue,
    call: test.method === "robust" ? robustCall(test, clustered) : CLOSED_FORMS[test.method],
  }));
  const reproduced = tests.filter(({ call, pValue }) => call && pValue !== null);
  const rows = reproduced.map(({ label, call, pValue }) => `  ${rString(label)} = c(${call}, ${rValue(pValue)})`);
  if (rows.length === 0) rows.push(`  "F" = c(${CLOSED_FORMS.f}, NA)`);
  return [
    ...(rows.some((row) => row.includes("jackknife()")) ? [JACKKNIFE] : []),
    "results <- rbind(",
    rows.join(",\n"),
    ")",
    'colnames(results) <- c("statistic", "p_value", "manyreg_p_value")',
    "print(results, digits = 10)",
    ...tests.filter((test) => !reproduced.includes(test)).map(({ label }) => `# Not computed here: ${label}`),
  ];
}

export function rScript(report: Report, spec: Spec, table: Table, fileName = "data.csv"): string {
  const formula = rFormula(spec.model, table.columns);
  const used = new Set(formula.columns);
  const columns = table.columns.filter(
    (column) => used.has(column) || [spec.weightBy, spec.clusterBy].includes(column.name),
  );
  const sections = [
    [`# Written by manyreg for ${rString(fileName)}. It needs R 4 and, for robust tests, the sandwich package.`],
    rData(table, columns, fileName),
    fitLines(formula, spec, report),
    hypothesisLines(report),
    [STATISTICS],
    resultLines(report),
  ];
  return `${sections.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}
