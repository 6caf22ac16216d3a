// The lines of an R script that estimate with instruments or by imputation, and restate a hypothesis about such
// estimates as one of least squares. `special` are the places in X of the endogenous or the treatment's columns.
import type { Estimator } from "../../../engine/spec.ts";
import type { HypothesisForm } from "../../../engine/report.ts";
import { IMPUTATION_WEIGHTS } from "./r-adoption.ts";

const FIRST_STAGE = `# The instruments are what their columns add to the controls.
special <- which(term_of[kept] %in% which(labels(model) %in% labels(endogenous)))
controls <- X[, -special, drop = FALSE]
attr(instruments, "intercept") <- attr(model, "intercept")
attr(instruments, "predvars") <- as.call(c(quote(list), lapply(instrument_values, on_used_rows)))
instruments <- cbind(controls, root_weight * model.matrix(instruments, model.frame(instruments)))
is_added <- !is.na(lm.fit(instruments, y, tol = 1e-10)$coefficients) & seq_len(ncol(instruments)) > ncol(controls)
instruments <- instruments[, is_added, drop = FALSE]
Y <- cbind(root_weight * y, X[, special])
beside_controls <- left_by(controls, Y)
unexplained <- left_by(cbind(controls, instruments), Y)`;

const INSTRUMENT_WEIGHTS: Record<Estimator, string> = {
  "2sls": "A <- (beside_controls - unexplained)[, -1, drop = FALSE]",
  liml: `kappa <- min(Re(eigen(solve(crossprod(unexplained), crossprod(beside_controls)))$values))
A <- (beside_controls - kappa * unexplained)[, -1, drop = FALSE]`,
  centred: "A <- score$weights",
};

const LEFT_BY =
  "left_by <- function(columns, Y) if (ncol(columns) > 0) qr.resid(qr(columns, tol = 1e-10), as.matrix(Y)) else as.matrix(Y)";

const BY_WEIGHTS = "estimates <- lm.fit(X, root_weight * y, tol = 1e-10)$coefficients";
const BY_IVREG = `all_instruments <- cbind(controls, instruments)
estimates <- coef(suppressMessages(AER::ivreg(I(root_weight * y) ~ 0 + true_X | 0 + all_instruments, tol = 1e-10)))`;

/** `score` defines the centred score, where that is needed. */
export function weightedFitLines(estimator: Estimator | "imputation", score: string[]): string[] {
  return [
    LEFT_BY,
    ...(estimator === "imputation" ? [IMPUTATION_WEIGHTS] : [FIRST_STAGE, ...score, INSTRUMENT_WEIGHTS[estimator]]),
    "# The estimates are sums of the rows with the weights A. X keeps only what those and the other columns span.",
    "true_X <- X",
    "X[, special] <- X[, special] - left_by(cbind(X[, -special, drop = FALSE], A), X[, special])",
    estimator === "2sls" ? BY_IVREG : BY_WEIGHTS,
    "# This lm has those estimates, and the residuals of the true columns, so any sandwich of it is theirs.",
    "fit <- lm(I(root_weight * y + (X - true_X) %*% estimates) ~ 0 + X, tol = 1e-10)",
  ];
}

export const RESTATE = `# From here on, the fit is least squares of a response on some free and some tested columns, and R b = q says that
# the tested ones have no part in it.
restate <- function(response, free, tested) {
  X <- cbind(free, tested)
  fit <- lm(response ~ 0 + X, tol = 1e-10)
  shown <- ncol(free) + seq_len(ncol(tested))
  r <- length(shown)
  list2env(envir = globalenv(), list(
    X = X, fit = fit, shown = shown, b = unname(coef(fit)[shown]), rss = deviance(fit),
    m = ncol(X), d = n - ncol(X), r = r, R = diag(r), q = numeric(r)
  ))
  invisible()
}`;

const ANDERSON_RUBIN = `# Anderson and Rubin's test: less the effects that the hypothesis fixes, the response owes nothing to the instruments.
theta <- solve(R[, match(special, shown), drop = FALSE], q)
restate(drop(Y %*% c(1, -theta)), controls, instruments)`;

const ON_TRUE_COLUMNS = `# The tested columns are the weights of R b on the rows, and the free ones are what the hypothesis allows.
on_all <- t(R %*% diag(m)[shown, , drop = FALSE])
restate(
  drop(root_weight * y - true_X %*% on_all %*% solve(crossprod(on_all), q)),
  true_X %*% qr.Q(qr(on_all), complete = TRUE)[, -seq_len(r), drop = FALSE],
  X %*% summary(fit)$cov.unscaled %*% on_all
)`;

export function restatingLines(form: HypothesisForm): string[] {
  if (form === "least-squares" || form === "wald") return [];
  return [RESTATE, form === "imputation" ? ON_TRUE_COLUMNS : ANDERSON_RUBIN];
}

export const OWN_FIT = `# A row's jackknife is of the fit on its weights and the other true columns, to the response less its own part.
own_fit <- function(j) {
  columns <- true_X
  weights <- X %*% summary(fit)$cov.unscaled[, j]
  columns[, j] <- weights / sum(weights^2)
  lm(I(root_weight * y - true_X[, j] * estimates[j]) ~ 0 + columns, tol = 1e-10)
}`;
