// The lines of an R script that fit the model. They leave n, m, d and rss; an lm called fit; and b, the estimates at
// the places `shown` of that fit.
import type { Estimator } from "../../../engine/spec.ts";
import { modelRank } from "../model-parts.ts";
import { KEPT_BESIDE_ADOPTION } from "./r-adoption.ts";
import { canScore, scoreLines } from "./r-centred.ts";
import type { CovarianceSetting } from "./r-covariance.ts";
import { weightedFitLines } from "./r-estimators.ts";
import { termOf, type Result, type RModel } from "./r-model.ts";
import { rVector } from "./r-syntax.ts";

const MOST_DENSE_CELLS = 25e6;
const MOST_SHOWN_OF_A_TERM = 200;

export interface FitPlan {
  /** Whether the fit holds every dummy as a column, and so knows the leverages. */
  isDense: boolean;
  /** The places, among the result's coefficients, of those that the script estimates. */
  shown: number[];
  /** The places of the coefficients of a large factor that is tested by fitting the model without it. */
  omitted: number[];
  /** Absent for least squares. */
  estimator?: Estimator | "imputation";
  /** Whether the script defines the centred score. */
  hasScore?: boolean;
  /** Why the script cannot compute the estimates. */
  obstacle?: string;
}

function restrictedPlaces(result: Result): number[] {
  if (!("restrictionMatrix" in result)) return [];
  const placeOf = new Map(result.coefficients.map(({ name }, place) => [name, place]));
  return result.restrictionMatrix.flatMap(({ terms }) => terms.map(({ coefficient }) => placeOf.get(coefficient)!));
}

const onlyZeroes = (result: Result): boolean =>
  "restrictionMatrix" in result &&
  result.restrictionMatrix.every(({ terms, value }) => terms.length === 1 && value === 0);

function planEstimator(result: Result, estimator: Estimator | "imputation"): Partial<FitPlan> {
  const isReport = "tests" in result;
  const instruments = isReport ? 0 : (result.instruments?.count ?? 0);
  if (result.n * (result.m + instruments) > MOST_DENSE_CELLS)
    return { obstacle: "This estimator needs every column written out, and the model is too large for that." };
  if (estimator === "centred" && !canScore(result))
    return { obstacle: "The script cannot centre on two ways of clustering, or on units as large as these." };
  const isScored = isReport && result.tests.some(({ method, pValue }) => method === "centred-score" && pValue !== null);
  return { estimator, hasScore: (estimator === "centred" || isScored) && canScore(result) };
}

export function planFit(result: Result, { estimator }: RModel): FitPlan {
  const { n, m, coefficients } = result;
  const all = coefficients.map((_, place) => place);
  if (estimator) return { isDense: true, shown: all, omitted: [], ...planEstimator(result, estimator) };
  if (n * m <= MOST_DENSE_CELLS) return { isDense: true, shown: all, omitted: [] };
  const terms = coefficients.map(({ name }) => termOf(name));
  const sizes = new Map<string, number>();
  for (const term of terms) sizes.set(term, (sizes.get(term) ?? 0) + 1);
  const isSmall = (place: number): boolean =>
    sizes.get(terms[place]!)! <= Math.min(MOST_SHOWN_OF_A_TERM, MOST_DENSE_CELLS / n);
  const tested = new Set(restrictedPlaces(result));
  const shown = all.filter((place) => isSmall(place) || tested.has(place));
  if (n * shown.length <= MOST_DENSE_CELLS || !onlyZeroes(result)) return { isDense: false, shown, omitted: [] };
  return { isDense: false, shown: all.filter(isSmall), omitted: [...tested] };
}

const WITH_BASES = `for (at in which(vapply(frame, function(x) !is.null(attr(x, "base")), TRUE))) {
  contrasts(frame[[at]]) <- contr.treatment(levels(frame[[at]]), match(attr(frame[[at]], "base"), levels(frame[[at]])))
}`;

const ENDOGENOUS_FIRST = "shown <- shown[order(term_of[kept][shown] > 0, !shown %in% special)] # as manyreg lists them";

function denseLines({ estimator, hasScore }: FitPlan, setting: CovarianceSetting): string[] {
  const { hasEffects } = setting;
  const dummies = 'do.call(cbind, lapply(effects, function(group) outer(group, seq_len(max(group)), "==")))';
  return [
    "# Weights multiply each row by their square root.",
    WITH_BASES,
    ...(hasEffects ? [`D <- root_weight * ${dummies}`] : []),
    "X <- root_weight * model.matrix(model, frame)",
    `term_of <- ${hasEffects ? 'c(rep(NA, ncol(D)), attr(X, "assign"))' : 'attr(X, "assign")'}`,
    ...(hasEffects ? ["X <- cbind(D, X)"] : []),
    estimator === "imputation" ? KEPT_BESIDE_ADOPTION : "kept <- which(!is.na(lm.fit(X, y, tol = 1e-10)$coefficients))",
    "X <- X[, kept, drop = FALSE]",
    ...(estimator
      ? weightedFitLines(estimator, hasScore ? scoreLines(setting) : [])
      : ["fit <- lm(I(root_weight * y) ~ 0 + X, tol = 1e-10)"]),
    `shown <- ${hasEffects ? "which(kept > ncol(D))" : "seq_along(kept)"}`,
    ...(estimator && estimator !== "imputation" ? [ENDOGENOUS_FIRST] : []),
    "b <- unname(coef(fit)[shown])",
    "residuals_on <- function(X) lm.fit(X, root_weight * y, tol = 1e-10)$residuals",
    "rss <- deviance(fit)",
    "m <- ncol(X)",
  ];
}

// Matrix's own sparse.model.matrix cannot take a colon in a variable, as in lag(x, 1:4).
const SPARSE_COLUMNS = `# The model is too large for lm, so its columns are kept sparse. They are coded as model.matrix would.
library(Matrix)
coding <- attr(model, "factors")
first_factor <- which(coding > 0 & vapply(frame, is.factor, TRUE))[1]
if (!attr(model, "intercept") && !is.na(first_factor)) coding[first_factor] <- 2
rows_of <- function(variable, term) {
  x <- frame[[variable]]
  part <- if (is.factor(x)) fac2sparse(x) else as(t(x), "CsparseMatrix")
  if (is.factor(x) && coding[variable, term] == 1) part <- part[-match(c(attr(x, "base"), levels(x))[1], levels(x)), , drop = FALSE]
  rownames(part) <- paste0(rownames(coding)[variable], rownames(part))
  part
}
crossed <- function(a, b) {
  part <- KhatriRao(b, a)
  rownames(part) <- c(outer(rownames(a), rownames(b), paste, sep = ":"))
  part
}
parts <- lapply(seq_along(attr(model, "term.labels")), function(term) Reduce(crossed, lapply(which(coding[, term] > 0), rows_of, term)))`;

const SPARSE_SOLVER = `# Least squares by the normal equations. A tiny ridge allows collinear dummies, and refinement takes its effect out again.
solver <- function(X) {
  scale <- 1 / sqrt(colSums(X^2))
  cholesky <- Cholesky(crossprod(X %*% Diagonal(x = scale)), Imult = 1e-11)
  function(unsolved) {
    x <- 0 * as.matrix(unsolved(matrix(0, ncol(X))))
    for (pass in 1:8) x <- x + scale * as.matrix(solve(cholesky, scale * as.matrix(unsolved(x))))
    x
  }
}
estimates_on <- function(X, refine = solver(X)) drop(refine(function(x) crossprod(X, root_weight * y - X %*% x)))
residuals_on <- function(X, b = estimates_on(X)) root_weight * y - as.vector(X %*% b)
refine <- solver(X)
estimates <- estimates_on(X, refine)
residuals <- residuals_on(X, estimates)
rss <- sum(residuals^2)`;

const PARTIAL_FIT = `# The regression on these columns' residuals has the same estimates and residuals (Frisch and Waugh).
picks <- as.matrix(sparseMatrix(places, seq_along(places), x = 1, dims = c(ncol(X), length(places))))
inverse <- refine(function(x) picks - as.vector(crossprod(X, X %*% x)))
Z <- as.matrix(X %*% inverse) %*% solve(inverse[places, , drop = FALSE], tol = 0)
fit <- lm(I(Z %*% b + residuals) ~ 0 + Z, tol = 1e-12)
shown <- seq_along(places)`;

/** 1, 2, 3, 7 as c(1:3, 7), counted from 1. */
export function rPlaces(places: number[]): string {
  const runs: [number, number][] = [];
  for (const place of places) {
    if (runs.at(-1)?.[1] === place) runs.at(-1)![1]++;
    else runs.push([place + 1, place + 1]);
  }
  return `c(${runs.map(([from, to]) => (from === to ? from : `${from}:${to}`)).join(", ")})`;
}

function sparseLines(result: Result, plan: FitPlan, hasEffects: boolean): string[] {
  return [
    SPARSE_COLUMNS,
    `has_intercept <- ${hasEffects ? "0" : 'attr(model, "intercept")'}`,
    'if (has_intercept) parts <- c(Matrix(1, 1, n, sparse = TRUE, dimnames = list("(Intercept)", NULL)), parts)',
    "X <- t(do.call(rbind, c(Matrix(0, 0, n, sparse = TRUE), parts)))",
    "# The collinear columns, and the rank m, are manyreg's.",
    String.raw`bare <- function(names) gsub("[][ \\\\\x60\"]", "", names)`,
    `is_kept <- !bare(colnames(X)) %in% bare(${rVector(result.droppedColumns)})`,
    "X <- root_weight * X[, is_kept, drop = FALSE]",
    `if (ncol(X) != ${result.coefficients.length}) stop("R has other names for the collinear columns. Remove them from the model.")`,
    `m <- ${result.m}`,
    ...(hasEffects ? ["D <- root_weight * t(do.call(rbind, lapply(effects, fac2sparse)))", "X <- cbind(X, D)"] : []),
    SPARSE_SOLVER,
    `places <- ${rPlaces(plan.shown)}`,
    "b <- unname(estimates[places])",
    ...(plan.omitted.length === 0 && plan.shown.length > 0 ? [PARTIAL_FIT] : []),
  ];
}

export function fitLines(result: Result, plan: FitPlan, setting: CovarianceSetting): string[] {
  return [
    ...(plan.isDense ? denseLines(plan, setting) : sparseLines(result, plan, setting.hasEffects)),
    "d <- n - m",
    `manyreg_b <- as.numeric(${rVector(plan.shown.map((place) => result.coefficients[place]!.estimate))})`,
    `if (n != ${result.n} || m != ${modelRank(result)} || !isTRUE(all.equal(b, manyreg_b, tolerance = 1e-6))) {`,
    `  warning("R's fit differs from manyreg's: check the data.")`,
    "}",
  ];
}
