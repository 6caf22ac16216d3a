// Each covariance of the estimates b as an R expression, with the definitions that such expressions call.
import type { ErrorStructure } from "../../../engine/error-structure.ts";
import type { MethodOptions, ModelSpec } from "../../../engine/spec.ts";
import { JACKKNIFE_SOURCES } from "./r-jackknife.ts";

export const CLASSICAL = "classical()";

export interface RCovariance {
  matrix: string;
  /** Where these two are more than the matrix's Wald statistic and its diagonal. */
  wald?: string;
  variances?: string;
  /** The denominator degrees of freedom, unless they are Satterthwaite's. */
  degrees: string;
}

const SOURCES = {
  ...JACKKNIFE_SOURCES,
  classical: "classical <- function() rss / d * summary(fit)$cov.unscaled[shown, shown, drop = FALSE]",
  by_row: `# HC0, or with a power HC2 and HC3. A row of leverage 1 contributes nothing.
by_row <- function(power = 0) {
  omega <- function(e, h, df) ifelse(h > 1 - 1e-10, 0, e^2 / (1 - h)^power)
  sandwich::vcovHC(fit, omega = omega)[shown, shown, drop = FALSE]
}`,
  two_way_wald: `# Where the tested block is not positive definite, the one-way covariance with the smaller statistic stands in.
two_way_wald <- function(factor) {
  V <- two_way(factor)
  block <- R %*% V %*% t(R)
  if (all(diag(block) > 0) && all(eigen(cov2cor(block), symmetric = TRUE)$values > 1e-12)) return(wald(V))
  min(vapply(clusters, function(by) wald(by_cluster(by) * factor(max(by))), 0))
}`,
  two_way_variances: `# Where a variance is not positive, the larger of the one-way variances stands in.
two_way_variances <- function(factor) {
  both <- diag(two_way(factor))
  ifelse(both > 0, both, do.call(pmax, lapply(clusters, function(by) diag(by_cluster(by)) * factor(max(by)))))
}`,
  two_way: `two_way <- function(factor) {
  (by_cluster(clusters[[1]]) + by_cluster(clusters[[2]]) - by_cluster(clusters[[1]] + as.numeric(n) * clusters[[2]])) * factor(G)
}`,
  by_cluster: `by_cluster <- function(cluster) {
  sandwich::vcovCL(fit, cluster = match(cluster, unique(cluster)), type = "HC0", cadjust = FALSE)[shown, shown, drop = FALSE]
}`,
  cv1: "cv1 <- function(G, k = m) G / (G - 1) * (n - 1) / (n - k)",
  nested_rank: `# The effects after the bar that are nested in the clusters count as one constant.
nested_rank <- function() {
  nested <- Filter(function(group) is_nested(group), effects)
  if (length(nested) < 2) return(max(unlist(nested), 1) - 1)
  dummies <- do.call(rbind, lapply(nested, Matrix::fac2sparse))
  dummies <- dummies / sqrt(Matrix::rowSums(dummies))
  pivots <- Matrix::solve(Matrix::Cholesky(Matrix::tcrossprod(dummies), Imult = 1e-13, super = FALSE), rep(1, nrow(dummies)), system = "D")
  sum(abs(1 / as.vector(pivots)) > 1e-6) - 1
}`,
  is_nested:
    "is_nested <- function(group) any(vapply(clusters, function(by) all(by == by[match(group, group)]), TRUE))",
  cv3: `# By refitting, because sandwich's clustered HC3 stops where a cluster has a coefficient of its own.
cv3 <- function() {
  shift <- function(kept) lm.fit(X[kept, , drop = FALSE], resid(fit)[kept], tol = 1e-10)$coefficients[shown]
  shifts <- do.call(rbind, lapply(seq_len(G), function(group) shift(clusters[[1]] != group)))
  crossprod(replace(shifts, is.na(shifts), 0)) * (1 - 1 / G)
}`,
  satterthwaite: `# The degrees of freedom of Pustejovsky and Tipton's test of the rows of R, with CR2.
satterthwaite <- function(R) {
  clubSandwich::Wald_test(fit, R %*% diag(m)[shown, , drop = FALSE], cr2, test = "HTZ")$df_denom
}`,
  over_time: `# The scores are summed by period, and weighted by 1 - lag / (lags + 1).
over_time <- function(lags) {
  scores <- rowsum(sandwich::estfun(fit), period)
  times <- sort(unique(period))
  meat <- crossprod(scores)
  for (lag in seq_len(lags)) {
    earlier <- match(times - lag, times)
    both <- crossprod(scores[!is.na(earlier), , drop = FALSE], scores[na.omit(earlier), , drop = FALSE])
    meat <- meat + (1 - lag / (lags + 1)) * (both + t(both))
  }
  sandwich::sandwich(fit, meat. = meat / n)[shown, shown, drop = FALSE]
}`,
};

/** The definitions that this code calls, and those that they call. */
export function covarianceLines(code: string, { kind }: ErrorStructure): string[] {
  const lines: string[] = [];
  for (const [name, source] of Object.entries(SOURCES))
    if ([code, ...lines].some((text) => text.includes(`${name}(`))) lines.push(source);
  if (kind === "clustered" || kind === "two-way") lines.push("G <- min(vapply(clusters, max, 0))");
  if (kind === "driscoll-kraay") lines.push("G <- length(unique(period))");
  const cluster = kind === "clustered" ? "clusters[[1]]" : "seq_len(n)";
  if ([code, ...lines].some((text) => /\bcr2\b/.test(text)))
    lines.push(`cr2 <- suppressMessages(clubSandwich::vcovCR(fit, cluster = ${cluster}, type = "CR2"))`);
  return lines;
}

export interface CovarianceSetting {
  errors: ErrorStructure;
  spec: ModelSpec;
  hasEffects: boolean;
  hasLeverages: boolean;
}

/** Nothing for what the script cannot compute: sandwich works from the unrestricted residuals only. */
export function robustCovariance(
  { hc, residuals }: MethodOptions,
  setting: CovarianceSetting,
): RCovariance | undefined {
  const { errors, spec, hasEffects, hasLeverages } = setting;
  if (residuals === "restricted" || (!hasLeverages && (hc === 2 || hc === 3))) return undefined;
  const scaled = (matrix: string, factor: string): string => (hc === 1 ? `${matrix} * ${factor}` : matrix);
  const cv1 = hasEffects ? "cv1(G, m - nested_rank())" : "cv1(G)";
  switch (errors.kind) {
    case "independent":
      return { matrix: scaled(`by_row(${hc === 2 || hc === 3 ? hc - 1 : ""})`, "n / d"), degrees: "d" };
    case "clustered": {
      const withLeverages = hc === 2 ? "as.matrix(cr2)[shown, shown, drop = FALSE]" : hc === 3 && "cv3()";
      return { matrix: withLeverages || scaled("by_cluster(clusters[[1]])", cv1), degrees: "G - 1" };
    }
    case "two-way": {
      const call = (name: string): string => `${name}(function(G) ${hc === 1 ? cv1 : "1"})`;
      return {
        matrix: call("two_way"),
        wald: call("two_way_wald"),
        variances: call("two_way_variances"),
        degrees: "G - 1",
      };
    }
    case "newey-west": {
      const byRows = `sandwich::NeweyWest(fit, lag = ${errors.lags}, prewhite = FALSE)[shown, shown, drop = FALSE]`;
      return {
        matrix: scaled(spec.panel?.time === undefined ? byRows : `over_time(${errors.lags})`, "n / d"),
        degrees: "d",
      };
    }
    case "driscoll-kraay":
      return { matrix: scaled(`over_time(${errors.lags})`, "cv1(G)"), degrees: "G - 1" };
  }
}
