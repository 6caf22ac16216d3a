// The jackknife in R, for rows, clusters and stretches of time.
import { errorKindOf, hasClusters, isSerial } from "../../../engine/error-structure.ts";
import type { MethodOptions, ModelSpec } from "../../../engine/spec.ts";

export const JACKKNIFE_SOURCES = {
  jackknife_of: `# The standard error of a contrast and its degrees of freedom. Of two ways, those of the wider interval.
# On a large design manyreg may use a lower bound for the degrees, and then has a slightly larger p-value.
jackknife_of <- function(fit, contrast, ways, alpha) {
  each <- vapply(ways, function(unit) leave_out(fit, contrast, unit), numeric(2))
  each[, which.max(replace(qt(1 - alpha / 2, each[2, ]) * each[1, ], is.na(each[1, ]), Inf))]
}`,
  leave_out: `# This is CR3 with Satterthwaite's degrees. clubSandwich cannot take a unit that has a coefficient of its own, and is
# slow with many units, so then it is computed from its definition. It is NA where the estimate needs one unit.
leave_out <- function(fit, contrast, unit) {
  Q <- qr.Q(fit$qr)
  p <- z <- drop(Q %*% backsolve(qr.R(fit$qr), contrast, transpose = TRUE))
  is_regular <- TRUE
  for (at in split(seq_len(n), unit)) {
    block <- svd(Q[at, , drop = FALSE], nv = 0)
    is_own <- block$d^2 > 1 - 1e-10
    along <- crossprod(block$u, z[at])
    if (sum(along[is_own]^2) > 1e-10 * sum(z^2)) return(c(NA, NA))
    is_regular <- is_regular && !any(is_own)
    p[at] <- z[at] + block$u %*% (along * ifelse(is_own, -1, 1 / (1 - block$d^2) - 1))
  }
  if (is_regular && max(unit) <= 500) {
    found <- suppressMessages(clubSandwich::linear_contrast(fit, "CR3", t(contrast), cluster = unit, test = "Satterthwaite"))
    return(c(found$SE, found$df))
  }
  A <- rowsum(Q * p, unit)
  own <- drop(rowsum(p^2, unit))
  degrees <- (sum(own) - sum(A^2))^2 / (sum(own^2) - 2 * sum(own * A^2) + sum(crossprod(A)^2))
  c(sqrt(sum(rowsum(p * resid(fit), unit)^2)), degrees)
}`,
  stretches: `# Each row's stretch of time. The periods are cut into equal runs.
stretches <- function(time, count = NULL) {
  place <- match(time, sort(unique(time))) - 1
  periods <- max(place) + 1
  if (is.null(count)) count <- min(max(floor(0.4 * periods^(2 / 3) + 1e-9) + 1, 6), 20)
  (place * min(count, periods)) %/% periods + 1
}`,
};

export const stretchesCall = ({ blocks }: MethodOptions, spec: ModelSpec): string =>
  `stretches(${spec.panel?.time === undefined ? "seq_len(n)" : "period"}${blocks === undefined ? "" : `, ${blocks}`})`;

/** The list of each way's units. */
export function jackknifeWays(options: MethodOptions, spec: ModelSpec): string {
  const kind = errorKindOf(spec);
  if (hasClusters(kind)) return "clusters";
  return `list(${isSerial(kind) ? stretchesCall(options, spec) : "seq_len(n)"})`;
}
