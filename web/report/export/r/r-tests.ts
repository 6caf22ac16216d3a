// The lines of an R script that compute a report's tests again, and print manyreg's p-values beside their own.
import type { Report, TestResult } from "../../../engine/report.ts";
import type { TestMethod } from "../../../engine/spec.ts";
import { testLabel } from "../../format.ts";
import { canCentre, centredCall, centredLines } from "./r-centred.ts";
import { CLASSICAL, covarianceLines, robustCovariance, type CovarianceSetting } from "./r-covariance.ts";
import { restatingLines } from "./r-estimators.ts";
import { rPlaces, type FitPlan } from "./r-fit.ts";
import { jackknifeWays } from "./r-jackknife.ts";
import { rString, rValue, rVector } from "./r-syntax.ts";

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

const STATISTICS = `lambda <- r / d
LR <- n * log1p(W / d)
LM <- n * W / (d + W)

# Each gives the statistic and its p-value.
f_test <- function(x, df) c(x, pf(x, r, df, lower.tail = FALSE))
chi2_test <- function(x) c(x, pchisq(x, r, lower.tail = FALSE))
normal_test <- function(x) c(x, pnorm(x, lower.tail = FALSE))
t_test <- function(t, df) c(t^2, 2 * pt(-abs(t), df))
htz_test <- function(x, df) f_test(df / (df + r - 1) * x / r, df)
corrected_test <- function(x, scale, k) {
  c(x, pnorm(qnorm(pchisq(x / scale, r, lower.tail = FALSE, log.p = TRUE), log.p = TRUE) / k))
}`;

function hypothesisLines({ restrictionMatrix, coefficients, form }: Report, { shown, omitted }: FitPlan): string[] {
  if (omitted.length > 0)
    return [
      "# The hypothesis sets these columns' coefficients to zero.",
      `tested <- ${rPlaces(omitted)}`,
      "r <- length(tested)",
      "W <- (sum(residuals_on(X[, -tested, drop = FALSE])^2) - rss) / (rss / d)",
    ];
  const position = new Map(shown.map((place, at) => [coefficients[place]!.name, at + 1]));
  const rows = restrictionMatrix.map(({ terms }, row) => {
    const columns = rVector(terms.map(({ coefficient }) => position.get(coefficient)!));
    const names = terms.slice(0, 5).map(({ coefficient }) => rString(coefficient));
    return `R[${row + 1}, ${columns}] <- ${rVector(terms.map(({ weight }) => weight))} # ${names.join(", ")}`;
  });
  return [
    "# The hypothesis, R b = q.",
    `r <- ${rows.length}`,
    "R <- matrix(0, r, length(b))",
    ...rows,
    `q <- ${rVector(restrictionMatrix.map(({ value }) => value))}`,
    ...restatingLines(form),
    "wald <- function(V) drop(crossprod(R %*% b - q, solve(R %*% V %*% t(R), R %*% b - q, tol = 0)))",
    `W <- wald(${CLASSICAL})`,
  ];
}

function robustCall(test: TestResult, setting: CovarianceSetting): string | undefined {
  const covariance = robustCovariance(test, setting);
  if (!covariance) return undefined;
  const { wald = `wald(${covariance.matrix})` } = covariance;
  if (test.reference === "satterthwaite") return `htz_test(${wald}, satterthwaite(R))`;
  return test.reference === "chi2" ? `chi2_test(${wald})` : `f_test(${wald} / r, ${covariance.degrees})`;
}

const jackknifeCall = (test: TestResult, { alpha }: Report, setting: CovarianceSetting): string =>
  `local({
    found <- jackknife_of(fit, drop(R %*% diag(m)[shown, , drop = FALSE]), ${jackknifeWays(test, setting.spec)}, ${rValue(alpha)})
    t_test(drop(R %*% b - q) / found[1], found[2])
  })`;

export function testSections(report: Report, plan: FitPlan, setting: CovarianceSetting): string[][] {
  // The script centres on one set of units: those of the first centred bootstrap.
  const centred = report.tests.find(({ method, pValue }) => method === "wild-centred" && pValue !== null);
  const callOf = (test: TestResult): string | undefined => {
    if (test.pValue === null) return undefined;
    if (test.method === "robust") return plan.omitted.length === 0 ? robustCall(test, setting) : undefined;
    if (test.method === "jackknife") return plan.isDense ? jackknifeCall(test, report, setting) : undefined;
    if (test.method === "centred-score") return plan.hasScore ? "t_test(score$t(theta), score$degrees)" : undefined;
    if (test.method === "wild-centred")
      return plan.isDense && test.blocks === centred?.blocks && canCentre(test, report) ? centredCall(test) : undefined;
    return CLOSED_FORMS[test.method];
  };
  const tests = report.tests.map((test) => ({
    ...test,
    label: testLabel(test, report.errors.kind),
    call: callOf(test),
  }));
  const computed = tests.filter(({ call }) => call);
  const rows = computed.map(({ label, call, pValue }) => `  ${rString(label)} = c(${call}, ${rValue(pValue)})`);
  if (rows.length === 0) rows.push(`  "F" = c(${CLOSED_FORMS.f}, ${rValue(report.f?.pValue ?? null)})`);
  const hypothesis = hypothesisLines(report, plan);
  return [
    covarianceLines([...hypothesis, ...rows].join("\n"), report.errors),
    [...hypothesis, STATISTICS],
    computed.some(({ method }) => method === "wild-centred") ? centredLines(centred!, setting) : [],
    [
      "results <- rbind(",
      rows.join(",\n"),
      ")",
      'colnames(results) <- c("statistic", "p_value", "manyreg_p_value")',
      "print(results, digits = 10)",
      ...tests.filter(({ call }) => !call).map(({ label }) => `# Not computed here: ${label}`),
    ],
  ];
}
