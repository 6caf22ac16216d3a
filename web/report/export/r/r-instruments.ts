// The lines of an R script that test a regression's instruments, and print manyreg's figures beside their own.
import type { Regression } from "../../../engine/regression-result.ts";
import { CLASSICAL, robustCovariance, type CovarianceSetting } from "./r-covariance.ts";
import { RESTATE } from "./r-estimators.ts";
import { rString, rValue } from "./r-syntax.ts";

const SARGAN = `overidentification <- function() {
  e <- beside_controls %*% c(1, -qr.solve((beside_controls - unexplained)[, -1], beside_controls[, 1]))
  n * (1 - sum(left_by(cbind(controls, instruments), e)^2) / sum(e^2))
}`;

const hansen = (
  covariance: string,
): string => `# Hansen's J weighs the instruments by their covariance under the residuals of two-stage least squares.
overidentification <- function() {
  e <- drop(beside_controls %*% c(1, -qr.solve((beside_controls - unexplained)[, -1], beside_controls[, 1])))
  restate(e, controls, instruments)
  fit$residuals <<- e
  root <- t(chol(${covariance}))
  slopes <- qr.coef(fit$qr, Y[, -1, drop = FALSE])[shown, , drop = FALSE]
  sum(left_by(solve(root, slopes), solve(root, b))^2)
}`;

/** They replace the fit, so they come last. */
export function instrumentTestLines(regression: Regression, setting: CovarianceSetting): string[] {
  const { instruments, standardErrors } = regression;
  if (!instruments) return [];
  const { method, hc = 1 } = standardErrors;
  const covarianceWith = (rule: typeof hc): string =>
    method === "classical" ? CLASSICAL : robustCovariance({ hc: rule }, setting)!.matrix;
  const { firstStage, overidentification, endogeneity } = instruments;
  const row = (name: string, call: string, value?: number | null): string[] =>
    value == null ? [] : [`  ${rString(name)} = c(${call}, ${rValue(value)})`];
  const rows = [
    ...firstStage.flatMap(({ name, f, effectiveF }, place) => [
      ...row(`F for ${name}`, `first_stage(${place + 1}, ${CLASSICAL})`, f),
      ...row(`Effective F for ${name}`, `first_stage(${place + 1}, ${covarianceWith(hc)})`, effectiveF),
    ]),
    ...row("Overidentification", "overidentification()", overidentification?.statistic),
    ...row("Endogeneity", `endogeneity(${covarianceWith(hc)})`, endogeneity?.statistic),
  ];
  return [
    RESTATE,
    `# Montiel Olea and Pflueger's effective F. With the classical covariance it is the usual F.
first_stage <- function(j, V) {
  restate(Y[, 1 + j], controls, instruments)
  spread <- crossprod(left_by(controls, instruments))
  sum(b * spread %*% b) / sum(V * spread)
}`,
    ...(overidentification ? [method === "classical" ? SARGAN : hansen(covarianceWith(0))] : []),
    `# Wu and Hausman's F, for adding the first stage's residuals to least squares.
endogeneity <- function(V) {
  added <- qr(unexplained[, -1, drop = FALSE])
  restate(Y[, 1], true_X, qr.Q(added)[, seq_len(added$rank), drop = FALSE])
  sum(b * solve(V, b, tol = 0)) / r
}`,
    `instrument_tests <- rbind(\n${rows.join(",\n")}\n)`,
    'colnames(instrument_tests) <- c("R", "manyreg")',
    "print(instrument_tests, digits = 10)",
  ];
}
